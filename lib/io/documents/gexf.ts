// Gephi's GEXF: a <graph> of <attributes>, <nodes> and <edges>.
import type { Builder } from './builder.js';
import { type Attributes, type Element, listOf, textInto, type Vocabulary } from './xml.js';

/** Gephi leaves out each edge's weight that is this one. */
const USUAL_EDGE_WEIGHT = '1';

/** The attribute that weighs the nodes, or the edges: its title, its id and its default. */
class Weighing {
  #id: string | undefined;
  usual: string | undefined;

  constructor(private readonly title: string | undefined) {
    this.#id = title;
  }

  declarations(): Element {
    return listOf('attribute', ({ id, title = id }) => {
      if (title === undefined || title !== this.title) return undefined;
      this.#id = id;
      return listOf('default', () => textInto(this, 'usual'));
    });
  }

  values(record: { weight?: string | undefined }): Element {
    return listOf('attvalue', ({ id: olderKey, for: key = olderKey, value }): undefined => {
      if (key !== undefined && key === this.#id) record.weight = value;
    });
  }
}

export class Gexf implements Vocabulary {
  readonly #nodes: Weighing;
  readonly #edges = new Weighing('weight');
  #edgeType: string | undefined;

  constructor(private readonly builder: Builder) {
    this.#nodes = new Weighing(builder.options.weight);
  }

  graph({ defaultedgetype }: Attributes): Element {
    this.#edgeType = defaultedgetype;
    return {
      child: (name, attributes) => {
        if (name !== 'attributes') return this.#list(name);
        return (attributes.class === 'node' ? this.#nodes : this.#edges).declarations();
      },
    };
  }

  /** A node may hold more nodes and edges. */
  #list(name: string): Element | undefined {
    if (name === 'nodes') return listOf('node', (attributes) => this.#node(attributes));
    if (name === 'edges') return listOf('edge', (attributes) => this.#edge(attributes));
    return undefined;
  }

  #node({ id, label }: Attributes): Element {
    const { line } = this.builder;
    const node = { id, name: label, weight: this.#nodes.usual };
    return {
      child: (name) => (name === 'attvalues' ? this.#nodes.values(node) : this.#list(name)),
      end: () => this.builder.addNode(node, line),
    };
  }

  #edge({ source, target, weight, type = this.#edgeType }: Attributes): Element {
    const { line } = this.builder;
    const usual = this.#edges.usual ?? USUAL_EDGE_WEIGHT;
    const edge = { source, target, weight: weight ?? usual, directed: type === 'directed' };
    return {
      child: (name) => (name === 'attvalues' && !weight ? this.#edges.values(edge) : undefined),
      end: () => this.builder.addEdge(edge, line),
    };
  }
}
