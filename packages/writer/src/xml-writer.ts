import {
  type Attribute,
  type ContentHandler,
  NamespaceContext,
  type QName,
  type Result,
  type Sink,
  type Source,
} from '@xml/core';
import { fatalError, isSource, quote, splitExpandedName } from '@xml/core/internal';
import type { DoctypeOptions } from './options.js';
import { stringResult } from './results/memory-results.js';
import { structureError } from './serializer/serializer.js';

/**
 * A name to write: a QName, `{namespace}local`, or a name as it stands in a tag, whose prefix (or, for an element,
 * the default namespace) is looked up among those declared with `namespace` or an `xmlns` attribute.
 */
export type WritableName = QName | string;

/** What can be written as text. */
export type WritableValue = string | number | bigint | boolean;

/** Attributes by name; `xmlns` and `xmlns:prefix` declare namespaces, and `undefined` values are left out. */
export type WritableAttributes = Readonly<Record<string, WritableValue | undefined>>;

/**
 * Writes a document call by call, as XMLStreamWriter does. A call that would make it malformed throws an `XmlError`
 * with a `write-` code, at the latest when the start tag is complete. The result is then aborted, and every later
 * call throws the same error.
 */
export interface XmlWriter<T> {
  /** Writes the DOCTYPE, before the root element. */
  doctype(doctype: DoctypeOptions & { readonly name: string }): this;
  startElement(name: WritableName, attributes?: WritableAttributes): this;
  /** Declares a prefix on the element just started; `''` is the default namespace. */
  namespace(prefix: string, namespace: string): this;
  /** Adds an attribute to the element just started. */
  attribute(name: WritableName, value: WritableValue): this;
  text(text: WritableValue): this;
  cdata(text: string): this;
  comment(text: string): this;
  processingInstruction(target: string, data?: string): this;
  /** Writes a whole element that holds only text, or nothing. */
  element(name: WritableName, text?: WritableValue, attributes?: WritableAttributes): this;
  /** Writes the content of a source here: a DOM node, the element under a pull reader, a bound object. */
  copy(source: Source): this;
  endElement(): this;
  /** Resolves when a stream can take more. Await it now and then to keep memory flat. */
  ready(): Promise<void>;
  /** Ends the open elements and the document, and returns what the result built. */
  close(): T;
  /** Gives up on the document and releases the result. */
  abort(reason?: unknown): void;
}

/** Starts a document in a result, by default a `stringResult()`. Indenting, encoding and the like are its options. */
export function createWriter(): XmlWriter<string>;
export function createWriter<T>(result: Result<T>): XmlWriter<T>;
export function createWriter(result: Result<unknown> = stringResult()): XmlWriter<unknown> {
  return new EventWriter(result.open());
}

interface PendingTag {
  readonly name: WritableName;
  readonly attributes: [WritableName, string][];
  readonly declarations: Map<string, string>;
}

class EventWriter<T> implements XmlWriter<T> {
  readonly #sink: Sink<T>;
  readonly #handler: ContentHandler;
  readonly #open: { readonly name: QName; readonly namespaces: NamespaceContext }[] = [];
  #pending: PendingTag | undefined;
  #ended: { readonly error: unknown } | undefined;

  constructor(sink: Sink<T>) {
    this.#sink = sink;
    this.#handler = sink.handler;
    this.#attempt(() => sink.handler.startDocument?.());
  }

  doctype({ name, publicId, systemId }: DoctypeOptions & { readonly name: string }): this {
    const doctype = { name, ...(publicId !== undefined && { publicId }), ...(systemId !== undefined && { systemId }) };
    return this.#emit((handler) => handler.doctype?.(doctype));
  }

  startElement(name: WritableName, attributes: WritableAttributes = {}): this {
    this.#emit(() => {
      this.#pending = { name, attributes: [], declarations: new Map() };
    });
    for (const [key, value] of Object.entries(attributes)) if (value !== undefined) this.attribute(key, value);
    return this;
  }

  namespace(prefix: string, namespace: string): this {
    return this.#attempt(() => {
      const { declarations } = this.#startTag('A namespace declaration');
      if ((declarations.get(prefix) ?? namespace) !== namespace || (prefix !== '' && namespace === '')) {
        throw fatalError(
          'write-invalid-namespace',
          `The prefix ${quote(prefix)} cannot be bound to ${quote(namespace)}.`,
        );
      }
      declarations.set(prefix, textOf(namespace));
    });
  }

  attribute(name: WritableName, value: WritableValue): this {
    return this.#attempt(() => {
      if (typeof name === 'string' && /^xmlns($|:.)/.test(name)) this.namespace(name.slice(6), textOf(value));
      else this.#startTag('An attribute').attributes.push([name, textOf(value)]);
    });
  }

  text(text: WritableValue): this {
    return this.#emit((handler) => handler.characters?.(textOf(text)));
  }

  cdata(text: string): this {
    return this.#emit((handler) => {
      handler.startCdata?.();
      handler.characters?.(textOf(text));
      handler.endCdata?.();
    });
  }

  comment(text: string): this {
    return this.#emit((handler) => handler.comment?.(textOf(text)));
  }

  processingInstruction(target: string, data = ''): this {
    return this.#emit((handler) => handler.processingInstruction?.(target, textOf(data)));
  }

  element(name: WritableName, text: WritableValue = '', attributes?: WritableAttributes): this {
    this.startElement(name, attributes);
    return (text === '' ? this : this.text(text)).endElement();
  }

  copy(source: Source): this {
    return this.#emit((handler) => {
      if (!isSource(source)) throw fatalError('invalid-input', 'Expected a Source, such as domSource(node), to copy.');
      source.emit({
        startElement: (name, attributes, namespaces) => handler.startElement?.(name, attributes, namespaces),
        endElement: (name) => handler.endElement?.(name),
        characters: (text) => handler.characters?.(text),
        startCdata: () => handler.startCdata?.(),
        endCdata: () => handler.endCdata?.(),
        comment: (text) => handler.comment?.(text),
        processingInstruction: (target, data) => handler.processingInstruction?.(target, data),
      });
    });
  }

  endElement(): this {
    return this.#emit((handler) => {
      const element = this.#open.pop();
      if (!element) throw structureError('There is no open element to end.');
      handler.endElement?.(element.name);
    });
  }

  async ready(): Promise<void> {
    if (this.#ended) throw this.#ended.error;
    try {
      await this.#handler.ready?.();
    } catch (error) {
      this.abort(error);
      throw error;
    }
  }

  close(): T {
    while (this.#pending || this.#open.length > 0) this.endElement();
    this.#emit((handler) => handler.endDocument?.());
    this.#ended = { error: structureError('The writer is closed.') };
    return this.#sink.close();
  }

  abort(reason: unknown = structureError('The writer was aborted.')): void {
    if (this.#ended) return;
    this.#ended = { error: reason };
    this.#sink.abort?.(reason);
  }

  #startTag(what: string): PendingTag {
    if (!this.#pending) throw structureError(`${what} must come directly after startElement, before any content.`);
    return this.#pending;
  }

  /** Completes the pending start tag, then sends an event. */
  #emit(send: (handler: ContentHandler) => void): this {
    return this.#attempt(() => {
      const pending = this.#pending;
      this.#pending = undefined;
      if (pending) {
        const namespaces = (this.#open.at(-1)?.namespaces ?? NamespaceContext.empty).declare(pending.declarations);
        const name = resolveName(pending.name, namespaces, true);
        const attributes = pending.attributes.map(
          ([key, value]): Attribute => ({ name: resolveName(key, namespaces, false), value }),
        );
        this.#open.push({ name, namespaces });
        this.#handler.startElement?.(name, attributes, namespaces);
      }
      send(this.#handler);
    });
  }

  #attempt(action: () => void): this {
    if (this.#ended) throw this.#ended.error;
    try {
      action();
    } catch (error) {
      this.abort(error);
      throw error;
    }
    return this;
  }
}

function resolveName(name: WritableName, namespaces: NamespaceContext, isElement: boolean): QName {
  if (typeof name !== 'string') {
    if (typeof name?.local === 'string' && typeof name.namespace === 'string') return name;
    throw fatalError('write-invalid-name', 'Expected a name: a string, or an object with `namespace` and `local`.');
  }
  if (/^\{.*\}/s.test(name)) return splitExpandedName(name);
  const colon = name.indexOf(':');
  if (colon < 1) return { namespace: (isElement && namespaces.namespaceOf('')) || '', local: name };
  const prefix = name.slice(0, colon);
  const namespace = namespaces.namespaceOf(prefix);
  if (namespace !== undefined) return { namespace, local: name.slice(colon + 1), prefix };
  const message = `The prefix of ${quote(name)} is not declared. Declare it with namespace(), or pass a QName.`;
  throw fatalError('write-invalid-namespace', message);
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  const found = value === null ? 'null' : typeof value;
  throw fatalError('write-invalid-value', `Expected a string, a number or a boolean to write, found ${found}.`);
}
