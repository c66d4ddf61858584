import type * as Json from '@streamparser/json';
import { RepliqueError } from '../../errors.js';
import { printable } from '../inert.js';
import {
  type Builder,
  type DocumentParser,
  LONGEST_FAULT,
  MAX_NESTING,
  MAX_RECORD_CHARACTERS,
} from './builder.js';

/** A path is the names that lead to a value, such as "elements.nodes". */
export interface JsonVisitor {
  /** Each item of an array that is in no other array, whole. */
  item(pathOfArray: string, value: unknown): void;
  /** Each member of an object that is in no array. An array or an object arrives emptied. */
  member(path: string, value: unknown): void;
  end(): void;
}

/** Ids past 2⁵³ would be rounded, and two could become one, so their digits are kept as text. */
function exactTokenizer(Tokenizer: typeof Json.Tokenizer): Json.Tokenizer {
  return new (class extends Tokenizer {
    protected override parseNumber(text: string): number {
      const isRounded = /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text));
      return (isRounded ? text : Number(text)) as number;
    }
  })();
}

/** Reads JSON as a stream. What has been visited is forgotten, so that memory stays level. */
export function jsonValues(builder: Builder, visitor: JsonVisitor): DocumentParser {
  const { Tokenizer, TokenParser, TokenType }: typeof Json = require('@streamparser/json');
  const tokenizer = exactTokenizer(Tokenizer);
  const parser = new TokenParser({ keepStack: true });
  let depth = 0;
  let held = 0;

  tokenizer.onToken = (token) => {
    if (token.token === TokenType.LEFT_BRACE || token.token === TokenType.LEFT_BRACKET) depth++;
    if (token.token === TokenType.RIGHT_BRACE || token.token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > MAX_NESTING) builder.failLimit('the nesting', MAX_NESTING, 'levels');
    parser.write(token);
  };
  parser.onValue = ({ value, key, parent, stack }) => {
    if (!parent || stack.some((level) => typeof level.key === 'number')) return;
    held = 0;
    const names = stack.slice(1).map((level) => level.key);
    if (Array.isArray(parent)) {
      visitor.item(names.join('.'), parent.pop());
    } else {
      visitor.member([...names, key].join('.'), value);
      delete parent[key as string];
    }
  };
  const fail = (error: Error): never => {
    if (error instanceof RepliqueError) throw error;
    // The rest of the message is about the parser's state.
    const fault = error.message.replace(/ (at chunk|in state).*/s, '').slice(0, LONGEST_FAULT);
    return builder.fail(`bad JSON: ${printable(fault)}`);
  };
  tokenizer.onError = fail;
  parser.onError = fail;

  return {
    write(text) {
      for (const [i, line] of text.split('\n').entries()) {
        if (i > 0) tokenizer.write('\n');
        if (i > 0) builder.line++;
        tokenizer.write(line);
      }
      held += text.length;
      if (held > MAX_RECORD_CHARACTERS) {
        builder.failLimit('a node, an edge or a value', MAX_RECORD_CHARACTERS, 'characters');
      }
    },
    end() {
      if (!parser.isEnded) builder.fail('the JSON ends early; it may be cut off');
      tokenizer.end();
      visitor.end();
    },
  };
}
