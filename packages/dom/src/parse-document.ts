import type { AsyncInput, Input } from '@xml/core';
import { type AsyncParseOptions, type ParseOptions, parseAsync } from '@xml/parser';
import { parseQuickly } from '@xml/parser/internal';
import type { Document } from '@xmldom/xmldom';
import { domResult } from './dom-result.js';

/**
 * Reads an input into an xmldom document whose nodes have `lineNumber` and `columnNumber`. The options are those
 * of `parse`; with `filter: schemaFilter(schema)` the document is validated as it is read.
 *
 * @throws XmlError if the document is not well-formed.
 */
export function parseDocument(input: Input, options?: ParseOptions): Document {
  const sink = domResult().open();
  parseQuickly(input, sink.handler, options);
  return sink.close();
}

/** Like `parseDocument`, and it also reads streams. */
export async function parseDocumentAsync(input: AsyncInput, options?: AsyncParseOptions): Promise<Document> {
  const sink = domResult().open();
  await parseAsync(input, sink.handler, options);
  return sink.close();
}
