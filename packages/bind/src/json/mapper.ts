import type { AbortSignalLike } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import { indentUnit } from '@xml/writer/internal';
import { type Context, mappingOf } from '../context/context.js';
import { namedRoot, rootOf } from '../marshal/marshaller.js';
import type { MarshalOptions } from '../marshal/options.js';
import { writable } from '../marshal/writable.js';
import { type ElementHandle, isQName } from '../model/handles.js';
import { type AnyElement, type BoundElement, type Data, isData } from '../model/values.js';
import { plainContextOf } from './plain-context.js';
import { Respelling } from './respelling.js';
import { parseJson } from './syntax.js';
import { type AsyncJsonInput, decode, gather, type JsonInput } from './text.js';

/** The options of a JSON mapper. `version` says which characters a string may hold. */
export interface JsonOptions extends Pick<MarshalOptions, 'fragment' | 'version' | 'maxErrors'> {
  /** `true` for two spaces, a number of spaces up to 10, or a string. Default: none. */
  readonly indent?: boolean | number | string | undefined;
}

/** The options of a call that awaits its input. */
export interface AsyncJsonOptions {
  /** Aborting it releases the input and rejects with the signal's reason. */
  readonly signal?: AbortSignalLike | undefined;
}

/**
 * Writes values as JSON and reads them back, validating both ways. Every method throws an `XmlError` that lists each
 * problem with its property path; a `json-syntax` error has a line and column too.
 */
export interface JsonMapper {
  /** The JSON of a value of this element. */
  stringify<Value>(value: NoInfer<Value>, element: ElementHandle<Value>): string;
  /** The JSON of an element that brings its name: `{ "name": ..., "value": ... }`. */
  stringifyAny(element: AnyElement): string;
  /** The value that unmarshalling the same document as XML would give. */
  parse<Value>(input: JsonInput, element: ElementHandle<Value>): Value;
  parseAsync<Value>(input: AsyncJsonInput, element: ElementHandle<Value>, options?: AsyncJsonOptions): Promise<Value>;
  /** As `parse`, for what `JSON.parse` gave. That may have rounded, so a decimal or big integer has to be a string. */
  revive<Value>(json: unknown, element: ElementHandle<Value>): Value;
  /** Reads what `stringifyAny` writes. */
  parseAny(input: JsonInput): BoundElement;
  parseAnyAsync(input: AsyncJsonInput, options?: AsyncJsonOptions): Promise<BoundElement>;
}

/** Makes a mapper between the values of a context and JSON. It keeps nothing between calls. */
export function createJsonMapper(context: Context, options: JsonOptions = {}): JsonMapper {
  // Values pass between the two contexts as events, so the binder alone deals with adapters, classes and references.
  const plain = plainContextOf(context);
  const mapping = mappingOf(plain);
  const { indent = false, fragment, version, maxErrors } = options;
  const writing = { fragment, version, maxErrors };
  const reading = { fragment, maxErrors, filter: writable(version) };
  const plainReader = plain.createUnmarshaller({ ...reading, locations: mapping.grammar.version === '1.1' });
  const plainWriter = plain.createMarshaller(writing);
  const reader = context.createUnmarshaller(reading);
  const writer = context.createMarshaller(writing);

  const print = (json: unknown) => {
    try {
      return JSON.stringify(json, undefined, indentUnit(indent)) ?? '';
    } catch (error) {
      if (!(error instanceof RangeError)) throw fatalError('invalid-input', `Expected what JSON.parse gives. ${error}`);
      throw fatalError('json-limit', 'The value is too deep or too large for one JSON text.', undefined, error);
    }
  };

  const parse = <Value>(input: JsonInput, element: ElementHandle<Value>) => toValue(read(input), element);

  const toValue = <Value>(json: unknown, element: ElementHandle<Value>): Value => {
    const root = { value: json };
    new Respelling(mapping, 'from JSON').run(rootOf(mapping, root.value, element).use, root);
    return reader.unmarshal(plainWriter.source<unknown>(root.value, element), element);
  };

  const parseAny = (input: JsonInput): BoundElement => {
    const root = read(input);
    if (!isNamed(root)) {
      const form = '{ "name": { "namespace": ..., "local": ... }, "value": ... }';
      throw fatalError('json-root', `Expected ${form}. A bare value needs its element to be given.`);
    }
    new Respelling(mapping, 'from JSON').run(namedRoot(mapping, root).use, root);
    return reader.unmarshalAny(plainWriter.source(root));
  };

  return {
    stringify(value, element) {
      const root = { value: plainReader.unmarshal(writer.source(value, element), element) };
      new Respelling(mapping, 'to JSON').run(mapping.useOfHandle(element), root);
      return print(root.value);
    },
    stringifyAny(element) {
      const root = plainReader.unmarshalAny(writer.source(element));
      new Respelling(mapping, 'to JSON').run(mapping.useNamed(root.name), Object(root));
      return print(root);
    },
    parse,
    revive: (json, element) => toValue(parseJson(print(json ?? null), undefined, false), element),
    parseAny,
    parseAsync: async (input, element, { signal } = {}) => parse(await gather(input, signal), element),
    parseAnyAsync: async (input, { signal } = {}) => parseAny(await gather(input, signal)),
  };
}

function read(input: JsonInput): unknown {
  const { text, systemId } = decode(input);
  return parseJson(text, systemId);
}

function isNamed(root: unknown): root is Data & BoundElement {
  return isData(root) && isQName(root.name) && 'value' in root;
}
