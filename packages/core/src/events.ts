import type { Location } from './diagnostics.js';
import type { NamespaceContext } from './namespace-context.js';
import type { QName } from './qname.js';

/** An attribute of a start tag. Namespace declarations are not attributes unless namespaces are turned off. */
export interface Attribute {
  readonly name: QName;
  readonly value: string;
  /** `true` if a DTD or a schema supplied the attribute as a default. */
  readonly defaulted?: boolean;
  /** The type that a DTD declares for it, such as `ID`. */
  readonly type?: string;
}

/** A live view of where the current event starts. Copy the values to keep them. A line of 0 means unknown. */
export interface Locator {
  readonly systemId?: string | undefined;
  readonly line: number;
  readonly column: number;
}

/** The XML declaration of a document. */
export interface XmlDeclaration {
  readonly version: string;
  readonly encoding?: string;
  readonly standalone?: boolean;
}

/** A notation declared in a DTD. */
export interface Notation {
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
}

/** An entity that is not XML, declared in a DTD with `NDATA`. Its `systemId` is resolved against the DTD's own. */
export interface UnparsedEntity extends Notation {
  readonly notation: string;
}

/** A document type declaration, reported once all of the DTD has been read. */
export interface Doctype {
  readonly name: string;
  readonly publicId?: string;
  readonly systemId?: string;
  /** The text between the square brackets. */
  readonly internalSubset?: string;
  readonly notations?: readonly Notation[];
  readonly unparsedEntities?: readonly UnparsedEntity[];
  /** The processing instructions within the DTD, which are not events of their own. */
  readonly processingInstructions?: readonly { readonly target: string; readonly data: string }[];
}

/**
 * Receives a document as events. Every method is optional. Names, attribute lists and namespace contexts are
 * never changed afterwards, so a handler may keep them.
 */
export interface ContentHandler {
  /** Comes first, from producers that know positions. */
  setLocator?(locator: Locator): void;
  startDocument?(declaration?: XmlDeclaration): void;
  endDocument?(): void;
  doctype?(doctype: Doctype): void;
  /** Comes before the start of the element that declares the prefix. See also `withPrefixMappings`. */
  startPrefixMapping?(prefix: string, namespace: string): void;
  /** Comes after the end of the element that declared the prefix. */
  endPrefixMapping?(prefix: string): void;
  /** `namespaces` holds every prefix in scope, those that this element declares included. */
  startElement?(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void;
  endElement?(name: QName): void;
  /** One run of text may arrive in several calls. White space outside the root element is not reported. */
  characters?(text: string): void;
  /** The text of a CDATA section arrives through `characters`, between this call and `endCdata`. */
  startCdata?(): void;
  endCdata?(): void;
  comment?(text: string): void;
  processingInstruction?(target: string, data: string): void;
  /** Back-pressure: an asynchronous producer awaits this before it goes on to its next chunk. */
  ready?(): Promise<void> | void;
}

/** A stage in an event stream: given the next handler, it returns the one to put in front of it. */
export type Filter = (next: ContentHandler) => ContentHandler;

/** The locator's current position as a value of its own. */
export function locate(locator: Locator | undefined): Location | undefined {
  if (!locator?.line) return undefined;
  const { systemId, line, column } = locator;
  return systemId === undefined ? { line, column } : { systemId, line, column };
}

/** A handler that passes every event on. A filter spreads it and replaces the methods that it cares about. */
export function forwardTo(next: ContentHandler): Required<ContentHandler> {
  return {
    setLocator: (locator) => next.setLocator?.(locator),
    startDocument: (declaration) => next.startDocument?.(declaration),
    endDocument: () => next.endDocument?.(),
    doctype: (doctype) => next.doctype?.(doctype),
    startPrefixMapping: (prefix, namespace) => next.startPrefixMapping?.(prefix, namespace),
    endPrefixMapping: (prefix) => next.endPrefixMapping?.(prefix),
    startElement: (name, attributes, namespaces) => next.startElement?.(name, attributes, namespaces),
    endElement: (name) => next.endElement?.(name),
    characters: (text) => next.characters?.(text),
    startCdata: () => next.startCdata?.(),
    endCdata: () => next.endCdata?.(),
    comment: (text) => next.comment?.(text),
    processingInstruction: (target, data) => next.processingInstruction?.(target, data),
    ready: () => next.ready?.(),
  };
}
