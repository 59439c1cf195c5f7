import type { AsyncSource, ContentHandler, OutputFormat, Result, Source } from '@xml/core';
import { withPrefixMappings } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import { parseAsync } from '@xml/parser';
import { parseQuickly } from '@xml/parser/internal';
import { Serializer, textBuilder } from '@xml/writer/internal';
import type { Mapping } from '../mapping/mapping.js';
import { type ElementHandle, isQName } from '../model/handles.js';
import { type AnyElement, isData } from '../model/values.js';
import type { AsyncMarshalOptions, MarshalOptions, Streamed } from './options.js';
import { type Root, Traversal } from './traversal.js';

/**
 * Writes values as XML, and validates them on the way. It keeps nothing between calls, so it can be used again after
 * an error and by concurrent calls. Every method throws an `XmlError` that lists each problem with its property path.
 */
export interface Marshaller {
  /** The text of a document whose root is this element. */
  marshal<Value>(value: NoInfer<Value>, element: ElementHandle<Value>, options?: MarshalOptions): string;
  marshalAsync<Value>(
    value: NoInfer<Streamed<Value>>,
    element: ElementHandle<Value>,
    options?: AsyncMarshalOptions,
  ): Promise<string>;
  /** The same for an element that brings its name, as `unmarshalAny` gives it. */
  marshalAny(element: AnyElement, options?: MarshalOptions): string;
  marshalAnyAsync(element: AnyElement, options?: AsyncMarshalOptions): Promise<string>;
  /**
   * Writes into a result, such as bytes, a stream, a DOM, a handler or Canonical XML, and returns what that built.
   * At an error the result gets no more events and is aborted.
   */
  marshalTo<Built, Value>(
    result: Result<Built>,
    value: NoInfer<Value>,
    element: ElementHandle<Value>,
    options?: MarshalOptions,
  ): Built;
  /** As `marshalTo`, with back-pressure. Records are taken from the value's iterables one at a time. */
  marshalToAsync<Built, Value>(
    result: Result<Built>,
    value: NoInfer<Streamed<Value>>,
    element: ElementHandle<Value>,
    options?: AsyncMarshalOptions,
  ): Promise<Awaited<Built>>;
  /** The value as an input for anything that reads XML. It is validated each time that it is played. */
  source<Value>(value: NoInfer<Value>, element: ElementHandle<Value>): Source & AsyncSource;
  /** The same for an element that brings its name. */
  source(element: AnyElement): Source & AsyncSource;
}

const TEXT: Result<string> = {
  open(format) {
    const { write, text } = textBuilder();
    return { handler: format?.createSerializer(write, format) ?? {}, close: text };
  },
};

/** An idle traversal for each context. See "Specimens" in docs/architecture.md. */
const specimens = /* @__PURE__ */ new WeakMap<Mapping, Traversal>();

function keepSpecimen(mapping: Mapping, { use }: Root): void {
  if (specimens.has(mapping)) return;
  const serializer = new Serializer(() => {});
  serializer.startDocument();
  specimens.set(mapping, new Traversal(mapping, {}, { use, value: undefined }, serializer));
}

export function rootOf(mapping: Mapping, value: unknown, element: ElementHandle): Root {
  const use = mapping.useOfHandle(element);
  if (use.name.local) return { use, value };
  throw fatalError('bind-unknown-element', 'A type has no name to write. Give it one with its method `element`.');
}

export function namedRoot(mapping: Mapping, element: unknown): Root {
  if (!isData(element) || !isQName(element.name)) {
    throw fatalError('bind-unknown-element', 'Expected { name, value } with a QName, or a value and its element.');
  }
  if (!('value' in element)) return { use: mapping.treeUse(element.name), value: element };
  return { use: mapping.useNamed(element.name), value: element.value, details: element };
}

export function createMarshaller(mapping: Mapping, defaults: MarshalOptions = {}): Marshaller {
  const sourceOf = (
    root: Root,
    options: MarshalOptions,
    serializer?: () => Serializer | undefined,
  ): Source & AsyncSource => {
    const traversal = (handler: ContentHandler) =>
      new Traversal(mapping, options, root, serializer ? handler : withPrefixMappings(handler), serializer);
    return { emit: (handler) => traversal(handler).run(), emitAsync: (handler) => traversal(handler).runAsync() };
  };

  const connect = <Built>(result: Result<Built>, root: Root, overrides: MarshalOptions | undefined) => {
    keepSpecimen(mapping, root);
    const options = { ...defaults, ...overrides };
    const { indent, version, standalone, doctype, declaration = !options.fragment, encoding = 'UTF-8' } = options;
    let serializer: Serializer | undefined;
    const format: OutputFormat = {
      encoding,
      createSerializer(write, settings) {
        if (typeof options.canonical === 'function') return options.canonical(write, { ...options, ...settings });
        if (options.canonical) throw fatalError('write-invalid-option', 'Expected canonical: canonicalForm().');
        serializer = new Serializer(write, {
          indent,
          version,
          standalone,
          doctype,
          declaration,
          indentLookahead: 0,
          ...settings,
        });
        return serializer;
      },
    };
    return { sink: result.open(format), source: sourceOf(root, options, () => serializer) };
  };

  const write = <Built>(result: Result<Built>, root: Root, options?: MarshalOptions): Built => {
    const { sink, source } = connect(result, root, options);
    try {
      parseQuickly(source, sink.handler);
    } catch (error) {
      sink.abort?.(error);
      throw error;
    }
    return sink.close();
  };

  const writeAsync = async <Built>(
    result: Result<Built>,
    root: Root,
    options?: AsyncMarshalOptions,
  ): Promise<Awaited<Built>> => {
    const { sink, source } = connect(result, root, options);
    try {
      await parseAsync(source, sink.handler, { signal: options?.signal });
    } catch (error) {
      sink.abort?.(error);
      throw error;
    }
    return await sink.close();
  };

  return {
    marshal: (value, element, options) => write(TEXT, rootOf(mapping, value, element), options),
    marshalAsync: async (value, element, options) => writeAsync(TEXT, rootOf(mapping, value, element), options),
    marshalAny: (element, options) => write(TEXT, namedRoot(mapping, element), options),
    marshalAnyAsync: async (element, options) => writeAsync(TEXT, namedRoot(mapping, element), options),
    marshalTo: (result, value, element, options) => write(result, rootOf(mapping, value, element), options),
    marshalToAsync: async <Built>(
      result: Result<Built>,
      value: unknown,
      element: ElementHandle,
      options?: AsyncMarshalOptions,
    ): Promise<Awaited<Built>> => await writeAsync(result, rootOf(mapping, value, element), options),
    source: (value: unknown, element?: ElementHandle) =>
      sourceOf(element ? rootOf(mapping, value, element) : namedRoot(mapping, value), defaults),
  };
}
