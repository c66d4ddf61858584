// Graphs in JSON, as three families of programs write them:
//   NetworkX and d3  { nodes: [{ id }], links: [{ source, target }] }
//   graphology       { nodes: [{ key, attributes }], edges: [{ source, target, attributes }] }
//   Cytoscape        { elements: { nodes: [{ data: { id } }], edges: [{ data: { source, target } }] } }
import { isRecord } from '../../options.js';
import type { Builder, DocumentParser } from './builder.js';
import { type JsonVisitor, jsonValues } from './json-values.js';

type Fields = Record<string, unknown>;

const NODE_LISTS = new Set(['nodes', 'elements.nodes']);
const EDGE_LISTS = new Set(['links', 'edges', 'elements.edges']);
const MIXED_LISTS = new Set(['elements', '']);

/** NetworkX writes a tuple that names a node as an array. */
function textOf(value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

/** An item's own fields, over those that Cytoscape or graphology keep a level down. */
function fieldsOf(item: Fields): Fields {
  const inner = isRecord(item.data) ? item.data : item.attributes;
  return isRecord(inner) ? { ...inner, ...item } : item;
}

/** d3 replaces an edge's ends by the nodes themselves. */
function endOf(end: unknown): string | undefined {
  return textOf(isRecord(end) ? (end.id ?? end.index) : end);
}

class JsonGraph implements JsonVisitor {
  readonly #builder: Builder;
  #nodes = 0;
  #listsEdges = false;

  constructor(builder: Builder) {
    this.#builder = builder;
    builder.traits.directed = true;
    builder.traits.linksByPlace = true;
  }

  item(list: string, value: unknown): void {
    if (NODE_LISTS.has(list)) this.#node(isRecord(value) ? value : { id: value });
    else if (EDGE_LISTS.has(list)) this.#edge(value);
    else if (MIXED_LISTS.has(list) && isRecord(value)) this.#element(value);
    else if (MIXED_LISTS.has(list)) this.#builder.fail('expected a node or an edge, as an object');
  }

  member(path: string, value: unknown): void {
    const isUndirected = path === 'directed' ? value === false : value === 'undirected';
    if (path === 'directed' || path === 'options.type')
      this.#builder.traits.directed = !isUndirected;
    const isList = NODE_LISTS.has(path) || EDGE_LISTS.has(path);
    if (isList && !Array.isArray(value)) this.#builder.fail(`expected ${path} to be an array`);
    // Cytoscape leaves out a list that is empty.
    if (EDGE_LISTS.has(path) || path === 'elements') this.#listsEdges = true;
  }

  end(): void {
    if (!this.#listsEdges) this.#builder.fail('this JSON has no "links", "edges" or "elements"');
  }

  #element(item: Fields): void {
    const { source, target, group, id } = fieldsOf(item);
    const isEdge = group === 'edges' || (source !== undefined && target !== undefined);
    if (isEdge && group !== 'nodes') this.#edge(item);
    else if (isRecord(item.data) && id !== undefined) this.#node(item);
    else this.#builder.fail('expected an edge with a source and a target, or a node with data');
    this.#listsEdges = true;
  }

  #node(item: Fields): void {
    const { weightName, traits } = this.#builder;
    const fields = fieldsOf(item);
    // An older d3 knows a node by its place in the list.
    const id = item.id ?? item.key ?? fields.id ?? this.#nodes;
    this.#nodes++;
    // Cytoscape turns every id into a string. The others keep "1" apart from 1.
    if (typeof id === 'string' && !isRecord(item.data)) traits.keepsText = true;
    const hasWeight = weightName !== undefined && Object.hasOwn(fields, weightName);
    this.#builder.addNode({
      id: textOf(id),
      name: textOf(fields.name),
      otherName: textOf(fields.label),
      weight: hasWeight ? textOf(fields[weightName]) : undefined,
    });
  }

  #edge(item: unknown): void {
    const isPair = Array.isArray(item) && (item.length === 2 || item.length === 3);
    if (!isPair && !isRecord(item)) this.#builder.fail('expected an edge, as an object or a pair');
    const fields: Fields = isRecord(item)
      ? fieldsOf(item)
      : { source: item[0], target: item[1], weight: item[2] };
    this.#builder.addEdge({
      source: endOf(fields.source),
      target: endOf(fields.target),
      weight: textOf(fields.weight ?? fields.value),
      undirected: fields.undirected === true,
    });
  }
}

export function jsonParser(builder: Builder): DocumentParser {
  return jsonValues(builder, new JsonGraph(builder));
}
