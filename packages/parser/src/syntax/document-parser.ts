import type { Chunk, ContentHandler } from '@xml/core';
import type { Resolving } from '@xml/core/internal';
import { createDecoder } from '../encoding/entity-decoder.js';
import type { ParseOptions } from '../sax/options.js';
import { AMPLIFICATION } from './bounds.js';
import { countLines } from './line-counter.js';
import { ParseState } from './parse-state.js';
import type { Tokenizer } from './tokenizer.js';

/** Parses the next chunk of a document. Without one, the input has ended. */
export type DocumentParser = (chunk?: Chunk) => Resolving<void>;

/**
 * The parser of one document. It makes no generator function of its own:
 * one for each document tripled the time of a small message.
 */
export function createParser(
  Kind: typeof Tokenizer,
  handler: ContentHandler,
  systemId: string | undefined,
  options: Omit<ParseOptions, 'resolver'>,
): DocumentParser {
  const state = new ParseState(options, handler);
  const decode = createDecoder(options.encoding);
  const tokenizer = new Kind(state, countLines(systemId), 0);
  Kind.specimen ??= new Kind(new ParseState({}, {}), countLines(''), 0);

  return (chunk) => {
    const [text, fault, declaration] = decode(chunk);
    if (text && !state.version) {
      state.version = declaration?.version ?? '1.0';
      state.standalone = declaration?.standalone;
      if (/^\s*<(!doctype )?html\b(?![^>]*xhtml)/i.test(text))
        state.likelyCause = ' The input looks like an HTML page.';
      handler.setLocator?.(state);
      handler.startDocument?.(declaration);
    }
    state.expansion -= text.length * AMPLIFICATION;
    return tokenizer.read(text, declaration ? text.indexOf('>') + 1 : 0, !chunk, fault);
  };
}
