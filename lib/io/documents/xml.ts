import type * as Sax from 'sax';
import { breathe } from '../../runtime/slices.js';
import { inertJson } from '../inert.js';
import type { Builder } from './builder.js';

/** As kMaxNesting in native/formats/bytes/file_limits.h. */
const MAX_NESTING = 64;
/** Of one tag or text, all of which is held at once. */
const MAX_CHARACTERS = 2 ** 24;
/** The most of the parser's own message that an error quotes. */
const LONGEST_FAULT = 80;
const SAX_CHARACTERS = 2 ** 16;
// A millisecond or two of parsing, and some ten before the parser has been compiled.
const CHARACTERS_PER_TURN = 8192;

export type Attributes = Record<string, string | undefined>;

/** What to do with an element: with each of its children, and at its end. */
export interface Element {
  /** Takes the name without its prefix. It returns nothing to pass over all that is inside. */
  child?(name: string, attributes: Attributes): Element | undefined;
  /** Takes the text that lies directly within it. */
  text?(text: string): void;
  end?(): void;
}

/** What a format makes of the children of its root: the one `<graph>`, and each `<key>`. */
export interface Vocabulary {
  graph(attributes: Attributes): Element;
  key?(attributes: Attributes): Element;
}

/** An element of which only the children of one name matter. */
export function listOf(
  wanted: string,
  each: (attributes: Attributes) => Element | undefined,
): Element {
  return { child: (name, attributes) => (name === wanted ? each(attributes) : undefined) };
}

/** An element whose text is the value of a field. */
export function textInto<Field extends string>(
  record: { [_ in Field]?: string },
  field: Field,
): Element {
  const text = (value: string): void => {
    record[field] = value;
  };
  return { text };
}

/**
 * Reads XML whose root has this name. Only XML's own five entities and numbered characters are
 * known, and a DOCTYPE is passed over, so a file can neither swell nor refer to anything outside.
 */
export async function parseXml(
  texts: AsyncIterable<string>,
  builder: Builder,
  rootName: string,
  vocabulary: Vocabulary,
): Promise<void> {
  const sax: typeof Sax = require('sax');
  const parser = sax.parser(true, { strictEntities: true } as Sax.SAXOptions);
  const open: { element: Element | undefined; text: string }[] = [];
  let hasRoot = false;
  let hasGraph = false;
  let sinceLastTag = 0;

  const failLimit = (what: string, most: number, units = 'characters'): never =>
    builder.fail(`${what} is past the limit of ${most} ${units}`, 'LIMIT_EXCEEDED');
  const inRoot: Element['child'] = (name, attributes) => {
    if (name !== 'graph') return name === 'key' ? vocabulary.key?.(attributes) : undefined;
    if (hasGraph) builder.fail('a second graph; give one graph to a file');
    hasGraph = true;
    return vocabulary.graph(attributes);
  };
  const enterRoot = (name: string): Element => {
    if (hasRoot) builder.fail('a second document; give one graph to a file');
    if (name !== rootName) builder.fail(`expected <${rootName}>, got ${inertJson(name)}`);
    hasRoot = true;
    return { child: inRoot, end: () => hasGraph || builder.fail('there is no <graph>') };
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
    const { element, text } = open.pop() as (typeof open)[number];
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

  for await (const text of texts) {
    for (let begin = 0, end = 0; begin < text.length; begin = end) {
      end = Math.min(text.length, begin + CHARACTERS_PER_TURN);
      // A pair of surrogates stays together.
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
      await breathe(builder.options.signal);
      parser.write(text.slice(begin, end));
      sinceLastTag += end - begin;
      if (sinceLastTag > MAX_CHARACTERS) failLimit('a tag or a text', MAX_CHARACTERS);
    }
    await builder.flush();
  }
  parser.close();
  if (!hasRoot) builder.fail(`expected <${rootName}>`);
}
