import type { Doctype } from '../events.js';

/** The part of a W3C DOM node that xmlkit reads. The nodes of browsers, xmldom, jsdom and slimdom all have it. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly parentNode: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
}

/** A document, a fragment or an element of a W3C DOM, to which nodes can be added. */
export interface DomParent extends DomNode {
  readonly ownerDocument: DomNode | null;
  appendChild(node: never): unknown;
  removeChild(node: never): unknown;
}

/** What only some kinds of node have, and what xmlkit and xmldom note on the nodes that they make. */
export interface DetailedNode extends DomNode {
  readonly ownerDocument?: DetailedNode | null;
  readonly namespaceURI?: string | null;
  readonly prefix?: string | null;
  readonly localName?: string | null;
  readonly attributes?: ArrayLike<DetailedNode>;
  readonly value?: string;
  readonly specified?: boolean;
  readonly publicId?: string | null;
  readonly systemId?: string | null;
  readonly internalSubset?: string | null;
  readonly documentURI?: string | null;
  readonly xmlVersion?: string | null;
  readonly xmlEncoding?: string | null;
  readonly xmlStandalone?: boolean;
  lineNumber?: number;
  columnNumber?: number;
  /** On an attribute, the type that the DTD declares. */
  declaredType?: string;
  /** On a document type, the event that it was made from, with its notations and unparsed entities. */
  declared?: Doctype;
}

export const ELEMENT_NODE = 1;
export const TEXT_NODE = 3;
export const CDATA_SECTION_NODE = 4;
export const ENTITY_REFERENCE_NODE = 5;
export const PROCESSING_INSTRUCTION_NODE = 7;
export const COMMENT_NODE = 8;
export const DOCUMENT_NODE = 9;
export const DOCUMENT_TYPE_NODE = 10;
export const DOCUMENT_FRAGMENT_NODE = 11;
