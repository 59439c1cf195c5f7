import type { AsyncInput, ContentHandler, Input, Result } from '@xml/core';
import { parseAsync } from '@xml/parser';
import { beforeReading, parseQuickly, parseStepsAsync } from '@xml/parser/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { ElementHandle, TypeHandle } from '../model/handles.js';
import type { BoundElement } from '../model/values.js';
import type { AsyncUnmarshalOptions, UnmarshalOptions } from './options.js';
import { Reading } from './reading.js';
import { Records } from './records.js';

/** An element, or a type that an element of any name is to have. */
type Root<Value> = ElementHandle<Value> | TypeHandle<Value>;

/**
 * Reads XML into values, and validates it on the way. It keeps nothing between calls, so it can be used again after
 * an error and by concurrent calls. Every method throws an `XmlError` that lists each problem with its line, column
 * and path.
 */
export interface Unmarshaller {
  /** Reads a document, or the element that a source stands for, as this element or type. */
  unmarshal<Value>(input: Input, element: Root<Value>, options?: UnmarshalOptions): Value;
  unmarshalAsync<Value>(input: AsyncInput, element: Root<Value>, options?: AsyncUnmarshalOptions): Promise<Value>;
  /** Reads any global element, or an unknown one whose `xsi:type` is known. */
  unmarshalAny(input: Input, options?: UnmarshalOptions): BoundElement;
  unmarshalAnyAsync(input: AsyncInput, options?: AsyncUnmarshalOptions): Promise<BoundElement>;
  /**
   * Yields each occurrence of the element, wherever it stands, and reads on only as values are taken. An invalid
   * record throws after those before it, unless `onDiagnostic` answers `'skip'`.
   */
  stream<Value>(
    input: AsyncInput,
    element: ElementHandle<Value>,
    options?: AsyncUnmarshalOptions,
  ): AsyncGenerator<Value, void>;
  /** A result that validates the events that it is given and builds the value of this element or type. */
  result<Value>(element: Root<Value>): Result<Value>;
  /** A result for any global element. */
  result(): Result<BoundElement>;
}

export function createUnmarshaller(mapping: Mapping, defaults: UnmarshalOptions = {}): Unmarshaller {
  const start = (element: Root<unknown> | null, options: AsyncUnmarshalOptions) =>
    new Reading(mapping, options, { wanted: element === null ? undefined : mapping.useOfHandle(element) });

  const read = (input: Input, element: Root<unknown> | null, overrides?: UnmarshalOptions) => {
    const options = { ...defaults, ...overrides };
    const reading = start(element, options);
    try {
      parseQuickly(input, withAttachments(reading, options), options);
    } catch (error) {
      throw reading.report.including(error);
    }
    return reading.finish();
  };

  const readAsync = async (input: AsyncInput, element: Root<unknown> | null, overrides?: AsyncUnmarshalOptions) => {
    const options = { ...defaults, ...overrides };
    const reading = beforeReading(input, () => start(element, options));
    try {
      await parseAsync(input, withAttachments(reading, options), options);
    } catch (error) {
      throw reading.report.including(error);
    }
    return reading.finish();
  };

  async function* stream(input: AsyncInput, element: ElementHandle, overrides?: AsyncUnmarshalOptions) {
    const options = { ...defaults, ...overrides };
    const records = beforeReading(input, () => new Records(mapping, options, mapping.useOfHandle(element)));
    const { values, report } = records;
    try {
      for await (const _ of parseStepsAsync(input, withAttachments(records, options), options)) {
        for (const value of values.splice(0)) {
          if (options.signal?.aborted) throw options.signal.reason;
          yield value;
        }
      }
    } catch (error) {
      if (!options.signal?.aborted) yield* values;
      throw report.including(error);
    }
  }

  // The handle's type parameter is the promise of its bindings, which the checker holds the document to.
  return {
    unmarshal: (input, element, options) => read(input, element, options).value,
    unmarshalAsync: async (input, element, options) => (await readAsync(input, element, options)).value,
    unmarshalAny: (input, options) => read(input, null, options),
    unmarshalAnyAsync: (input, options) => readAsync(input, null, options),
    stream,
    result: (element?: Root<unknown>) => ({
      open() {
        const reading = start(element ?? null, defaults);
        const handler = withAttachments(reading, defaults);
        return {
          handler: defaults.filter?.(handler) ?? handler,
          close: () => (element ? reading.finish().value : reading.finish()),
        };
      },
    }),
  } as Unmarshaller;
}

function withAttachments(handler: ContentHandler, { attachments }: AsyncUnmarshalOptions): ContentHandler {
  return attachments ? attachments.filter(handler) : handler;
}
