// GraphML: <key>s declare attributes, which the <data> of each <node> and <edge> then give.
import type { Builder, EdgeRecord, NodeRecord } from './builder.js';
import { type Attributes, type Element, listOf, textInto, type Vocabulary } from './xml.js';

/** The key of the weights that native/formats/xml.cpp writes, which are read unasked. */
const OWN_WEIGHTS = 'replique-weight';

export class Graphml implements Vocabulary {
  /** Which field of a node each key fills, and the keys that weigh an edge. */
  readonly #nodeKeys = new Map<string | undefined, keyof NodeRecord>();
  readonly #edgeKeys = new Set<string | undefined>();
  readonly #usualNode: NodeRecord = {};
  #usualEdgeWeight: string | undefined;

  constructor(private readonly builder: Builder) {}

  key(attributes: Attributes): Element {
    const { id, for: owner = 'all', 'attr.name': name = id } = attributes;
    const nodeField = owner === 'node' || owner === 'all' ? this.#nodeField(id, name) : undefined;
    const weighsEdges = (owner === 'edge' || owner === 'all') && this.#weighsEdges(name);
    if (nodeField) this.#nodeKeys.set(id, nodeField);
    if (weighsEdges) this.#edgeKeys.add(id);
    const text = (value: string): void => {
      if (nodeField) this.#usualNode[nodeField] = value;
      if (weighsEdges) this.#usualEdgeWeight = value;
    };
    return listOf('default', () => ({ text }));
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
    const { options, traits } = this.builder;
    if (options.weight === undefined ? id === OWN_WEIGHTS : name === options.weight) {
      traits.weighted = true;
      return 'weight';
    }
    if (name === 'name') return 'name';
    return name === 'label' ? 'otherName' : undefined;
  }

  #weighsEdges(name: string | undefined): boolean {
    return name === 'weight' || (name === 'value' && this.#edgeKeys.size === 0);
  }

  #node({ id }: Attributes, liesInDirected: boolean): Element {
    const { line } = this.builder;
    const node: NodeRecord = { ...this.#usualNode, id };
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
        const field = this.#nodeKeys.get(attributes.key);
        return field ? textInto(node, field) : drawing;
      },
      end: () => this.builder.addNode(node, line),
    };
  }

  #edge({ source, target, directed: own }: Attributes, byDefault: boolean): Element {
    const { line } = this.builder;
    const directed = own === undefined ? byDefault : /^\s*(true|1)\s*$/i.test(own);
    const edge: EdgeRecord = { source, target, directed, weight: this.#usualEdgeWeight };
    return {
      child: (name, { key }) =>
        name === 'data' && this.#edgeKeys.has(key) ? textInto(edge, 'weight') : undefined,
      end: () => this.builder.addEdge(edge, line),
    };
  }
}
