import { type AsyncInput, type AsyncSource, type ContentHandler, forwardTo } from '@xml/core';
import { isSource, runResolvingAsync, systemIdOf } from '@xml/core/internal';
import { slicesOf } from '../encoding/slices.js';
import { createParser } from '../syntax/document-parser.js';
import { QuickTokenizer } from '../syntax/quick-tokenizer.js';
import { beforeReading, Cancellation } from './cancellation.js';
import type { AsyncParseOptions } from './options.js';
import { hasMember } from './parse.js';

/**
 * Like `parse`, and it also reads Node and web streams and async iterables, in constant memory. It awaits the
 * handler's `ready` between slices of the input. However it ends, the stream is released.
 *
 * @throws XmlError as `parse` does. An error of the stream, or the signal's reason, is passed on as it is.
 */
export async function parseAsync(
  input: AsyncInput,
  handler: ContentHandler,
  options?: AsyncParseOptions,
): Promise<void> {
  for await (const _ of parseStepsAsync(input, handler, options));
}

/** Parses one more slice of the input at each step. Leaving the loop early releases the input. */
export async function* parseStepsAsync(
  input: AsyncInput,
  handler: ContentHandler,
  options: AsyncParseOptions = {},
): AsyncGenerator<void, void> {
  const target = beforeReading(input, () => options.filter?.(handler) ?? handler);
  const cancellation = new Cancellation(options.signal);
  if (hasMember(input, 'emitAsync')) {
    yield* sourceSteps(input, target, cancellation);
  } else if (isSource(input)) {
    cancellation.check();
    input.emit(target);
  } else {
    const write = beforeReading(input, () => createParser(QuickTokenizer, target, systemIdOf(input), options));
    const resolver = cancellation.guard(options.resolver);
    for await (const chunk of cancellation.chunksOf(hasMember(input, 'content') ? input.content : input)) {
      for (const slice of slicesOf(chunk)) {
        await runResolvingAsync(write(slice), resolver);
        yield;
        await cancellation.race(target.ready?.());
      }
    }
    await runResolvingAsync(write(), resolver);
  }
  yield;
  await cancellation.race(target.ready?.());
}

/** Holds an asynchronous source at each of its calls of `ready` until the next step is asked for. */
async function* sourceSteps(
  source: AsyncSource,
  target: ContentHandler,
  cancellation: Cancellation,
): AsyncGenerator<void, void> {
  cancellation.check();
  let arrival = deferred<boolean>();
  let departure = deferred<boolean>();
  const emission = source.emitAsync({
    ...forwardTo(target),
    async ready() {
      arrival.resolve(true);
      if (!(await departure.promise)) throw new Error('The reader of this source has stopped.');
    },
  });
  const settled = () => arrival.resolve(false);
  emission.then(settled, settled);
  try {
    while (await cancellation.race(arrival.promise)) {
      arrival = deferred();
      yield;
      await cancellation.race(target.ready?.());
      departure.resolve(true);
      departure = deferred();
    }
    await emission;
  } finally {
    departure.resolve(false);
  }
}

function deferred<T>(): { promise: Promise<T>; resolve(value: T): void } {
  let resolve: (value: T) => void = () => {};
  const promise = new Promise<T>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
