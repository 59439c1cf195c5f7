import type { XmlDeclaration } from '@xml/core';
import { type Encoding, HIGHEST_CODE_POINT, US_ASCII } from '../encoding.js';
import type { WriteOptions } from '../options.js';
import { Escaper } from './escaping.js';

/** What the XML declaration says, if there is to be one. */
export interface Prolog {
  readonly declaration?: boolean | undefined;
  readonly version?: string | undefined;
  readonly standalone?: boolean | undefined;
}

/** The prolog of a document whose source has this XML declaration, or none. */
export function prologFor(options: WriteOptions, encoding: Encoding, source?: XmlDeclaration): Prolog {
  const version = options.version ?? source?.version;
  const standalone = options.standalone ?? source?.standalone;
  const needed = version === '1.1' || encoding.name !== 'UTF-8';
  const wanted = !options.fragment && (source !== undefined || standalone !== undefined);
  return { declaration: options.declaration ?? (needed || wanted), version, standalone };
}

/** The XML declaration to write, or `''`, and the escaping that goes with it. */
export function declare(
  { declaration, version, standalone }: Prolog,
  encoding: Encoding,
): [declaration: string, escaper: Escaper] {
  const version11 = version === '1.1';
  if (!declaration) {
    // A reader takes a document without a declaration for XML 1.0 in Unicode.
    const readable = encoding.highest === HIGHEST_CODE_POINT ? encoding : US_ASCII;
    return ['', new Escaper(readable, false)];
  }
  const last = standalone === undefined ? '' : ` standalone="${standalone ? 'yes' : 'no'}"`;
  const text = `<?xml version="${version11 ? '1.1' : '1.0'}" encoding="${encoding.name}"${last}?>`;
  return [text, new Escaper(encoding, version11)];
}
