import {
  type Attribute,
  type ContentHandler,
  type Doctype,
  type Location,
  type Locator,
  NamespaceContext,
  type QName,
  type XmlDeclaration,
} from '@xml/core';
import { locate } from '@xml/core/internal';
import type { XmlEvent } from './events.js';

/** Holds the events of the slice that was parsed last until the cursor takes them. */
export class EventQueue implements ContentHandler {
  /** Whether the producer has nothing more to give. */
  ended = false;
  /** The version that the document declares. */
  version: string | undefined;
  #failure: { readonly error: unknown } | undefined;
  #events: XmlEvent[] = [];
  #taken = 0;
  #locator: Locator | undefined;
  #namespaces = NamespaceContext.empty;
  readonly #outerNamespaces: NamespaceContext[] = [];
  #text = '';
  #textLocation: Location | undefined;
  #inCdata = false;

  /** The next event, or `undefined` if there is none yet. An error comes after the events that preceded it. */
  take(): XmlEvent | undefined {
    const event = this.#events[this.#taken];
    if (!event) {
      if (this.#failure) throw this.#failure.error;
      return undefined;
    }
    if (++this.#taken === this.#events.length) this.discard();
    return event;
  }

  discard(): void {
    this.#events = [];
    this.#taken = 0;
  }

  fail(error: unknown): void {
    this.#failure ??= { error };
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
  }

  startDocument(declaration?: XmlDeclaration): void {
    this.version = declaration?.version;
    this.#events.push({ type: 'startDocument', declaration, ...this.#place() });
  }

  endDocument(): void {
    this.#endText();
    this.#events.push({ type: 'endDocument', ...this.#place() });
  }

  doctype(doctype: Doctype): void {
    this.#events.push({ type: 'doctype', doctype, ...this.#place() });
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.#endText();
    const depth = this.#outerNamespaces.push(this.#namespaces);
    this.#namespaces = namespaces;
    this.#events.push({ type: 'startElement', name, attributes, depth, namespaces, location: locate(this.#locator) });
  }

  endElement(name: QName): void {
    this.#endText();
    const depth = this.#outerNamespaces.length;
    const namespaces = this.#namespaces;
    this.#events.push({ type: 'endElement', name, depth, namespaces, location: locate(this.#locator) });
    this.#namespaces = this.#outerNamespaces.pop() ?? namespaces;
  }

  characters(text: string): void {
    if (this.#text === '' && !this.#inCdata) this.#textLocation = locate(this.#locator);
    this.#text += text;
  }

  startCdata(): void {
    this.#endText();
    this.#inCdata = true;
    this.#textLocation = locate(this.#locator);
  }

  endCdata(): void {
    this.#endText();
  }

  comment(text: string): void {
    this.#endText();
    this.#events.push({ type: 'comment', text, ...this.#place() });
  }

  processingInstruction(target: string, data: string): void {
    this.#endText();
    this.#events.push({ type: 'processingInstruction', target, data, ...this.#place() });
  }

  #place(): Pick<XmlEvent, 'depth' | 'namespaces' | 'location'> {
    return { depth: this.#outerNamespaces.length, namespaces: this.#namespaces, location: locate(this.#locator) };
  }

  #endText(): void {
    if (this.#text === '' && !this.#inCdata) return;
    this.#events.push({
      type: this.#inCdata ? 'cdata' : 'characters',
      text: this.#text,
      depth: this.#outerNamespaces.length,
      namespaces: this.#namespaces,
      location: this.#textLocation,
    });
    this.#text = '';
    this.#inCdata = false;
  }
}
