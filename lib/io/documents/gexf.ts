// Gephi's GEXF: a <graph> of <attributes>, <nodes> and <edges>.
import type { Builder, NodeRecord } from './builder.js';
import {
  type Attributes,
  type DocumentParser,
  type Element,
  holderOfOneGraph,
  xmlParser,
} from './xml.js';

/** An element of which only the children of one name matter. */
function listOf(wanted: string, each: (attributes: Attributes) => Element | undefined): Element {
  return { child: (name, attributes) => (name === wanted ? each(attributes) : undefined) };
}

class Gexf {
  readonly #builder: Builder;
  /** Of the attribute that weighs the nodes. */
  #weightId: string | undefined;
  #defaultWeight: string | undefined;

  constructor(builder: Builder) {
    this.#builder = builder;
  }

  graph({ defaultedgetype }: Attributes): Element {
    this.#builder.traits.directed = defaultedgetype === 'directed';
    return {
      child: (name, attributes) => {
        if (name !== 'attributes') return this.#list(name);
        if (attributes.class !== 'node') return undefined;
        return listOf('attribute', (attribute) => this.#attribute(attribute));
      },
    };
  }

  #attribute({ id, title = id }: Attributes): Element | undefined {
    if (title === undefined || title !== this.#builder.weightName) return undefined;
    this.#weightId = id;
    const text = (value: string): void => {
      this.#defaultWeight = value;
    };
    return listOf('default', () => ({ text }));
  }

  /** A node may hold more nodes and edges. */
  #list(name: string): Element | undefined {
    if (name === 'nodes') return listOf('node', (attributes) => this.#node(attributes));
    if (name === 'edges') return listOf('edge', (attributes) => this.#edge(attributes));
    return undefined;
  }

  #node({ id, label }: Attributes): Element {
    const { line, weightName } = this.#builder;
    const node: NodeRecord = { id, name: label, weight: this.#defaultWeight };
    const takeValue = ({ id: olderKey, for: key = olderKey, value }: Attributes): undefined => {
      if (weightName !== undefined && key === (this.#weightId ?? weightName)) node.weight = value;
    };
    return {
      child: (name) => (name === 'attvalues' ? listOf('attvalue', takeValue) : this.#list(name)),
      end: () => this.#builder.addNode(node, line),
    };
  }

  #edge({ source, target, weight, type }: Attributes): undefined {
    const undirected = type === 'undirected' || type === 'mutual';
    this.#builder.addEdge({ source, target, weight, undirected });
  }
}

export function gexfParser(builder: Builder): DocumentParser {
  const gexf = new Gexf(builder);
  const root = holderOfOneGraph(builder, (attributes) => gexf.graph(attributes));
  return xmlParser(builder, 'gexf', root);
}
