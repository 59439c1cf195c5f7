import type { XmlDeclaration } from '@xml/core';
import { type Encoding, HIGHEST_CODE_POINT, US_ASCII } from '../encoding.js';
import type { WriteOptions } from '../options.js';
import { Escaper } from './escaping.js';

/** The XML declaration to write, or `''`, and the escaping that goes with it. */
export function declare(
  options: WriteOptions,
  encoding: Encoding,
  source?: XmlDeclaration,
): { declaration: string; escaper: Escaper } {
  const version11 = (options.version ?? source?.version) === '1.1';
  const standalone = options.standalone ?? source?.standalone;
  const needed = version11 || encoding.name !== 'UTF-8';
  if (!(options.declaration ?? (needed || (!options.fragment && (source !== undefined || standalone !== undefined))))) {
    // A reader takes a document without a declaration for XML 1.0 in Unicode.
    const readable = encoding.highest === HIGHEST_CODE_POINT ? encoding : US_ASCII;
    return { declaration: '', escaper: new Escaper(readable, false) };
  }
  const last = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
  return {
    declaration: `<?xml version="${version11 ? '1.1' : '1.0'}" encoding="${encoding.name}"${last}?>`,
    escaper: new Escaper(encoding, version11),
  };
}
