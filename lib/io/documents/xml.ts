import type * as Sax from 'sax';
import { inertJson } from '../inert.js';
import type { Builder } from './builder.js';

/** As kMaxNesting in native/formats/bytes/file_limits.h. */
const MAX_NESTING = 64;
/** Of one tag or text, all of which is held at once. */
const MAX_CHARACTERS = 2 ** 24;
/** The most of the parser's own message that an error quotes. */
const LONGEST_FAULT = 80;
const SAX_CHARACTERS = 2 ** 16;

/** Takes a document's text in pieces, and gives what it finds to a Builder. */
export interface DocumentParser {
  write(text: string): void;
  end(): void;
}

export type Attributes = Record<string, string | undefined>;

/** What to do with an element: with each of its children, and at its end. */
export interface Element {
  /** Takes the name without its prefix. It returns nothing to pass over all that is inside. */
  child?(name: string, attributes: Attributes): Element | undefined;
  /** Takes the text that lies directly within it. */
  text?(text: string): void;
  end?(): void;
}

interface OpenElement {
  element: Element | undefined;
  text: string;
}

/**
 * Reads XML whose root has this name. Only XML's own five entities and numbered characters are
 * known, and a DOCTYPE is passed over, so a file can neither swell nor refer to anything outside.
 */
export function xmlParser(builder: Builder, rootName: string, root: Element): DocumentParser {
  const sax: typeof Sax = require('sax');
  const parser = sax.parser(true, { strictEntities: true } as Sax.SAXOptions);
  const open: OpenElement[] = [];
  let hasRoot = false;
  let sinceLastTag = 0;

  const failLimit = (what: string, most: number, units = 'characters'): never =>
    builder.fail(`${what} is past the limit of ${most} ${units}`, 'LIMIT_EXCEEDED');
  const enterRoot = (name: string): Element => {
    if (hasRoot) builder.fail('a second document; give one graph to a file');
    if (name !== rootName) builder.fail(`expected <${rootName}>, got ${inertJson(name)}`);
    hasRoot = true;
    return root;
  };
  parser.onopentag = (tag) => {
    builder.line = parser.line + 1;
    sinceLastTag = 0;
    if (open.length === MAX_NESTING) failLimit('the nesting', MAX_NESTING, 'levels');
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const parent = open.at(-1);
    const attributes = tag.attributes as Attributes;
    const element = parent ? parent.element?.child?.(name, attributes) : enterRoot(name);
    open.push({ element, text: '' });
  };
  parser.ontext = (text) => {
    const current = open.at(-1);
    if (!current?.element?.text) return;
    current.text += text;
    if (current.text.length > MAX_CHARACTERS) failLimit('a text', MAX_CHARACTERS);
  };
  parser.oncdata = parser.ontext;
  parser.onclosetag = () => {
    const { element, text } = open.pop() as OpenElement;
    element?.text?.(text);
    element?.end?.();
  };
  parser.onerror = ({ message }) => {
    builder.line = parser.line + 1;
    const fault = message.split('\n')[0] as string;
    if (fault.startsWith('Max buffer')) failLimit('an attribute or a comment', SAX_CHARACTERS);
    if (fault.startsWith('Unclosed root')) builder.fail('the XML ends early; it may be cut off');
    builder.fail(`bad XML: ${inertJson(fault.slice(0, LONGEST_FAULT))}`);
  };

  return {
    write(text) {
      parser.write(text);
      sinceLastTag += text.length;
      if (sinceLastTag > MAX_CHARACTERS) failLimit('a tag or a text', MAX_CHARACTERS);
    },
    end() {
      parser.close();
      if (!hasRoot) builder.fail(`expected <${rootName}>`);
    },
  };
}

/** The root of a document that must hold one `<graph>`. */
export function holderOfOneGraph(
  builder: Builder,
  graph: (attributes: Attributes) => Element,
  other?: Element['child'],
): Element {
  let hasGraph = false;
  return {
    child(name, attributes) {
      if (name !== 'graph') return other?.(name, attributes);
      if (hasGraph) builder.fail('a second graph; give one graph to a file');
      hasGraph = true;
      return graph(attributes);
    },
    end() {
      if (!hasGraph) builder.fail('there is no <graph>');
    },
  };
}
