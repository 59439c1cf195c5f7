export { type DomNode, type DomParent, type DomSourceOptions, domSource } from '@xml/core/internal';
export type { Document, Element, Node } from '@xmldom/xmldom';
export { domResult } from './dom-result.js';
export { parseDocument, parseDocumentAsync } from './parse-document.js';
export { serialize } from './serialize.js';
