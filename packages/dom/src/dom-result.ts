import type { Result } from '@xml/core';
import { type DomParent, domSink } from '@xml/core/internal';
import { DOMImplementation, type Document } from '@xmldom/xmldom';
import { CompactBuilder } from './compact-nodes.js';

/**
 * A result that builds a new xmldom document or, given a document, fragment or element of any W3C DOM, appends to
 * that and returns it. If the producer fails, what was appended is removed. Nodes get `lineNumber` and
 * `columnNumber` where the producer knows them.
 *
 * @throws XmlError `dom-refused`, from the producer, for what the DOM cannot hold, such as a second root element.
 */
export function domResult(): Result<Document>;
export function domResult<T extends DomParent>(parent: T): Result<T>;
export function domResult(parent?: DomParent): Result<DomParent> {
  return {
    open() {
      if (parent !== undefined) return domSink(parent);
      const document = new DOMImplementation().createDocument(null, '');
      return domSink(document, CompactBuilder.for(document));
    },
  };
}
