import { isWhiteSpace } from '../characters.js';
import { fatalError, quote } from '../diagnostics.js';
import {
  type Attribute,
  type ContentHandler,
  type Doctype,
  type Locator,
  locate,
  type XmlDeclaration,
} from '../events.js';
import { NamespaceContext, type NamespaceDeclaration } from '../namespace-context.js';
import { declarationsWithin } from '../prefixes.js';
import { prefixedName, type QName, XMLNS_NAMESPACE } from '../qname.js';
import type { Sink } from '../result.js';
import { type DetailedNode, DOCUMENT_NODE, type DomParent } from './nodes.js';

/** A node under construction. */
export interface BuiltNode extends DetailedNode {
  appendChild(node: DetailedNode): unknown;
  removeChild(node: DetailedNode): unknown;
  setAttribute(name: string, value: string): void;
  setAttributeNS(namespace: string | null, name: string, value: string): void;
  getAttributeNode(name: string): DetailedNode | null;
}

interface DomDocument extends BuiltNode {
  readonly implementation: { createDocumentType(name: string, publicId: string, systemId: string): DetailedNode };
  createElement(name: string): BuiltNode;
  createElementNS(namespace: string | null, name: string): BuiltNode;
  createTextNode(text: string): DetailedNode;
  createCDATASection(text: string): DetailedNode;
  createComment(text: string): DetailedNode;
  createProcessingInstruction(target: string, data: string): DetailedNode;
}

/** One document's events on their way into a DOM, under `target`. After a failure the target is as it was. */
export function domSink<T extends DomParent>(target: T, builder = new DomBuilder(target)): Sink<T> {
  return { handler: builder, close: () => target, abort: () => builder.undo() };
}

/** Builds nodes with the standard methods, so it serves any DOM. */
export class DomBuilder implements ContentHandler {
  readonly #document: DomDocument;
  readonly #target: BuiltNode;
  readonly #added: DetailedNode[] = [];
  readonly #outerParents: BuiltNode[] = [];
  readonly #outerScopes: NamespaceContext[] = [];
  #parent: BuiltNode;
  #scope = NamespaceContext.empty;
  #locator: Locator = { line: 0, column: 0 };
  /** One run of text becomes one node, however it arrives. */
  #text = '';
  #textLine = 0;
  #textColumn = 0;
  #inCdata = false;

  constructor(target: DomParent) {
    if (typeof target?.appendChild !== 'function') {
      throw fatalError('dom-unsupported-node', 'Expected a DOM document, fragment or element to build into.');
    }
    // Each DOM has its own node types, so the public type names only what tells a parent from other things.
    this.#document = (target.ownerDocument ?? target) as DomDocument;
    this.#parent = this.#target = target as DetailedNode as BuiltNode;
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
  }

  startDocument(declaration?: XmlDeclaration): void {
    if (this.#target.nodeType !== DOCUMENT_NODE) return;
    const { version, encoding, standalone } = declaration ?? {};
    const documentURI = this.#locator.systemId;
    note(this.#target, { xmlVersion: version, xmlEncoding: encoding, xmlStandalone: standalone, documentURI });
  }

  endDocument(): void {
    this.#endText();
  }

  doctype(doctype: Doctype): void {
    if (this.#parent.nodeType !== DOCUMENT_NODE) return;
    const { name, publicId = '', systemId = '', internalSubset } = doctype;
    this.#add(() => {
      const node = this.#document.implementation.createDocumentType(name, publicId, systemId);
      note(node, { internalSubset, declared: doctype });
      note(this.#document, { doctype: node });
      return node;
    });
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.#endText();
    let element: BuiltNode;
    try {
      const declarations = declarationsWithin(namespaces, this.#scope);
      const all = declarations.length === 0 ? attributes : [...declarations.map(asAttribute), ...attributes];
      element = this.createElement(name, all);
      this.#append(element, this.#locator.line, this.#locator.column);
    } catch (error) {
      throw this.#refusal(error);
    }
    this.#outerParents.push(this.#parent);
    this.#outerScopes.push(this.#scope);
    this.#parent = element;
    this.#scope = namespaces;
  }

  endElement(): void {
    this.#endText();
    this.#parent = this.#outerParents.pop() ?? this.#target;
    this.#scope = this.#outerScopes.pop() ?? NamespaceContext.empty;
  }

  characters(text: string): void {
    if (this.#text === '' && !this.#inCdata) this.#startText();
    this.#text += text;
  }

  startCdata(): void {
    this.#endText();
    this.#startText();
    this.#inCdata = true;
  }

  endCdata(): void {
    const text = this.#text;
    this.#text = '';
    this.#inCdata = false;
    for (const part of text.split(/(?<=\]\])(?=>)/)) {
      // An HTML document has no CDATA sections.
      const html = 'contentType' in this.#document && this.#document.contentType === 'text/html';
      const create = () => (html ? this.#document.createTextNode(part) : this.#document.createCDATASection(part));
      this.#add(create, this.#textLine, this.#textColumn);
    }
  }

  comment(text: string): void {
    this.#add(() => this.#document.createComment(text));
  }

  processingInstruction(target: string, data: string): void {
    this.#add(() => this.#document.createProcessingInstruction(target, data));
  }

  /** Removes what was added to the target. */
  undo(): void {
    for (const node of this.#added.splice(0)) this.#target.removeChild(node);
  }

  protected createElement(name: QName, attributes: readonly Attribute[]): BuiltNode {
    const element = isSpelledOnly(name)
      ? this.#document.createElement(name.local)
      : this.#document.createElementNS(name.namespace || null, prefixedName(name));
    setAttributes(element, attributes);
    return element;
  }

  protected createText(text: string): DetailedNode {
    return this.#document.createTextNode(text);
  }

  protected appendChild(parent: BuiltNode, node: DetailedNode): void {
    parent.appendChild(node);
  }

  #startText(): void {
    this.#textLine = this.#locator.line;
    this.#textColumn = this.#locator.column;
  }

  #endText(): void {
    const text = this.#text;
    if (text === '') return;
    this.#text = '';
    if (this.#parent.nodeType !== DOCUMENT_NODE) this.#append(this.createText(text), this.#textLine, this.#textColumn);
    else if (!isWhiteSpace(text)) throw this.#refusal(`the text ${quote(text)} is outside the root element`);
  }

  #add(create: () => DetailedNode, line = this.#locator.line, column = this.#locator.column): void {
    this.#endText();
    try {
      this.#append(create(), line, column);
    } catch (error) {
      throw this.#refusal(error);
    }
  }

  #append(node: DetailedNode, line: number, column: number): void {
    if (line > 0) {
      node.lineNumber = line;
      node.columnNumber = column;
    }
    if (this.#parent === this.#target) {
      this.#target.appendChild(node);
      this.#added.push(node);
    } else {
      this.appendChild(this.#parent, node);
    }
  }

  #refusal(cause: unknown): Error {
    const reason = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, '');
    const hint = this.#parent.nodeType === DOCUMENT_NODE ? ' A document holds one element; a fragment holds more.' : '';
    return fatalError('dom-refused', `The DOM cannot hold this: ${reason}.${hint}`, locate(this.#locator), cause);
  }
}

export function setAttributes(element: BuiltNode, attributes: readonly Attribute[]): void {
  for (const { name, value, defaulted, type } of attributes) {
    const qualified = name.namespace ? prefixedName(name) : name.local;
    if (isSpelledOnly(name)) element.setAttribute(qualified, value);
    else element.setAttributeNS(name.namespace || null, qualified, value);
    if (defaulted || type)
      note(element.getAttributeNode(qualified) ?? {}, { specified: !defaulted, declaredType: type });
  }
}

function asAttribute([prefix, namespace]: NamespaceDeclaration): Attribute {
  return {
    name: { namespace: XMLNS_NAMESPACE, local: prefix || 'xmlns', prefix: prefix && 'xmlns' },
    value: namespace,
  };
}

/** A name read with namespaces turned off, which the methods that know namespaces would refuse. */
function isSpelledOnly({ namespace, local }: QName): boolean {
  return namespace === '' && (local === 'xmlns' || local.includes(':'));
}

/** Sets what the node allows to be set. In a browser most of these properties are read-only. */
function note(node: object, properties: Readonly<Record<string, unknown>>): void {
  for (const [key, value] of Object.entries(properties)) if (value !== undefined) Reflect.set(node, key, value);
}
