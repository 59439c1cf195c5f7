import type { Attribute, ContentHandler, Doctype, Location, NamespaceContext, QName, XmlDeclaration } from '@xml/core';

interface Placed {
  /** How many elements are open. At the start and at the end of an element, that one counts: the root's is 1. */
  readonly depth: number;
  /** The prefixes in scope. At the start and at the end of an element, its own declarations count. */
  readonly namespaces: NamespaceContext;
  /** Where the event's markup starts. A `Source` may not know. */
  readonly location: Location | undefined;
}

/** The start of an element, as a pull reader gives it. */
export interface StartElementEvent extends Placed {
  readonly type: 'startElement';
  readonly name: QName;
  readonly attributes: readonly Attribute[];
}

/** The end of an element, as a pull reader gives it. */
export interface EndElementEvent extends Placed {
  readonly type: 'endElement';
  readonly name: QName;
}

/**
 * One step of a pull reader. It never changes, so it may be kept. All the text between two pieces of markup is
 * one `characters` event, and a CDATA section is one `cdata` event.
 */
export type XmlEvent =
  | StartElementEvent
  | EndElementEvent
  | (Placed &
      (
        | { readonly type: 'startDocument'; readonly declaration: XmlDeclaration | undefined }
        | { readonly type: 'doctype'; readonly doctype: Doctype }
        | { readonly type: 'characters' | 'cdata' | 'comment'; readonly text: string }
        | { readonly type: 'processingInstruction'; readonly target: string; readonly data: string }
        | { readonly type: 'endDocument' }
      ));

/** Gives the handler a locator, and returns the function that passes it an event. */
export function createPlayer(handler: ContentHandler): (event: XmlEvent) => void {
  const locator: { systemId: string | undefined; line: number; column: number } = {
    systemId: undefined,
    line: 0,
    column: 0,
  };
  handler.setLocator?.(locator);
  return (event) => {
    locator.systemId = event.location?.systemId;
    locator.line = event.location?.line ?? 0;
    locator.column = event.location?.column ?? 0;
    dispatch(event, handler);
  };
}

function dispatch(event: XmlEvent, handler: ContentHandler): void {
  switch (event.type) {
    case 'startElement':
      handler.startElement?.(event.name, event.attributes, event.namespaces);
      break;
    case 'endElement':
      handler.endElement?.(event.name);
      break;
    case 'characters':
      handler.characters?.(event.text);
      break;
    case 'cdata':
      handler.startCdata?.();
      if (event.text) handler.characters?.(event.text);
      handler.endCdata?.();
      break;
    case 'comment':
      handler.comment?.(event.text);
      break;
    case 'processingInstruction':
      handler.processingInstruction?.(event.target, event.data);
      break;
    case 'doctype':
      handler.doctype?.(event.doctype);
      break;
    case 'startDocument':
      handler.startDocument?.(event.declaration);
      break;
    case 'endDocument':
      handler.endDocument?.();
      break;
  }
}
