// GraphML: <key>s declare attributes, which the <data> of each <node> and <edge> then give.
import type { Builder, EdgeRecord, NodeRecord } from './builder.js';
import {
  type Attributes,
  type DocumentParser,
  type Element,
  holderOfOneGraph,
  xmlParser,
} from './xml.js';

/** The key of the weights that native/formats/graphml.cpp writes, which are read unasked. */
const OWN_WEIGHTS = 'replique-weight';

/** Which field of a record each key fills, and the fields' defaults. */
class Keys<Fields> {
  readonly fields = new Map<string | undefined, keyof Fields>();
  readonly defaults: Partial<Record<keyof Fields, string>> = {};
}

class Graphml {
  readonly #nodeKeys = new Keys<NodeRecord>();
  readonly #edgeKeys = new Keys<Pick<EdgeRecord, 'weight'>>();

  constructor(private readonly builder: Builder) {}

  key(attributes: Attributes): Element {
    const { id, for: owner = 'all', 'attr.name': name = id } = attributes;
    const nodeField = owner === 'node' || owner === 'all' ? this.#nodeField(id, name) : undefined;
    const weighsEdges = (owner === 'edge' || owner === 'all') && this.#weighsEdges(name);
    if (nodeField) this.#nodeKeys.fields.set(id, nodeField);
    if (weighsEdges) this.#edgeKeys.fields.set(id, 'weight');
    const text = (value: string): void => {
      if (nodeField) this.#nodeKeys.defaults[nodeField] = value;
      if (weighsEdges) this.#edgeKeys.defaults.weight = value;
    };
    return { child: (child) => (child === 'default' ? { text } : undefined) };
  }

  /** The nodes of a graph within a node, as in yEd's groups, are vertices like the others. */
  graph({ edgedefault }: Attributes, liesInDirected = false): Element {
    const isDirected = edgedefault === undefined ? liesInDirected : edgedefault === 'directed';
    return {
      child: (name, attributes) => {
        if (name === 'node') return this.#node(attributes, isDirected);
        if (name === 'edge') return this.#edge(attributes, isDirected);
        if (name === 'hyperedge') this.builder.fail('hyperedges are not read');
        if (name === 'locator') this.builder.fail('a graph in another file is not read');
        return undefined;
      },
    };
  }

  #nodeField(id: string | undefined, name: string | undefined): keyof NodeRecord | undefined {
    const { weightName, traits } = this.builder;
    if (weightName === undefined ? id === OWN_WEIGHTS : name === weightName) {
      traits.weighted = true;
      return 'weight';
    }
    if (name === 'name') return 'name';
    return name === 'label' ? 'otherName' : undefined;
  }

  #weighsEdges(name: string | undefined): boolean {
    return name === 'weight' || (name === 'value' && this.#edgeKeys.fields.size === 0);
  }

  #node({ id }: Attributes, liesInDirected: boolean): Element {
    const { line } = this.builder;
    const node: NodeRecord = { ...this.#nodeKeys.defaults, id };
    const takeLabel = (label: string): void => {
      node.otherName ??= label.trim();
    };
    // yEd keeps a node's label deep within its drawing.
    const drawing: Element = {
      child: (name) => (name === 'NodeLabel' ? { text: takeLabel } : drawing),
    };
    return {
      child: (name, attributes) => {
        if (name === 'graph') return this.graph(attributes, liesInDirected);
        if (name !== 'data') return undefined;
        const field = this.#nodeKeys.fields.get(attributes.key);
        if (!field) return drawing;
        return {
          text(value) {
            node[field] = value;
          },
        };
      },
      end: () => this.builder.addNode(node, line),
    };
  }

  #edge({ source, target, directed: own }: Attributes, byDefault: boolean): Element {
    const { line } = this.builder;
    const directed = own === undefined ? byDefault : /^\s*(true|1)\s*$/i.test(own);
    const edge: EdgeRecord = { source, target, directed, weight: this.#edgeKeys.defaults.weight };
    const text = (value: string): void => {
      edge.weight = value;
    };
    return {
      child: (name, { key }) =>
        name === 'data' && this.#edgeKeys.fields.has(key) ? { text } : undefined,
      end: () => this.builder.addEdge(edge, line),
    };
  }
}

export function graphmlParser(builder: Builder): DocumentParser {
  const graphml = new Graphml(builder);
  const root = holderOfOneGraph(
    builder,
    (attributes) => graphml.graph(attributes),
    (name, attributes) => (name === 'key' ? graphml.key(attributes) : undefined),
  );
  return xmlParser(builder, 'graphml', root);
}
