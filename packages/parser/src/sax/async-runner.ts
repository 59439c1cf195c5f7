import type { AsyncInput, AsyncResolver, ContentHandler, Result } from '@xml/core';
import { Cancellation } from './cancellation.js';
import type { AsyncParseOptions } from './options.js';
import { parseAsync } from './parse-async.js';

/** What an asynchronous run reads and waits with, all of it under the caller's signal. */
export type AsyncTools = readonly [
  parse: (input: AsyncInput, handler: ContentHandler) => Promise<void>,
  resolver: AsyncResolver | undefined,
  wait: <T>(work: Promise<T> | T) => Promise<T> | T,
];

/**
 * A stage that can run asynchronously if it is lent the tools, which a bundle that never does so then lacks. It asks
 * for them with its own resolver, which serves unless the options have one.
 */
export type AsyncRunner = <T>(
  input: AsyncInput,
  result: Result<T>,
  options: AsyncParseOptions,
  toolsFor: (resolver: AsyncResolver | undefined) => AsyncTools,
) => Promise<Awaited<T>>;

/** The key of a stylesheet's `AsyncRunner`. */
export const ASYNC_RUNNER = /* @__PURE__ */ Symbol.for('xmlkit.runAsync');

export function runAsync<T>(stage: object, input: AsyncInput, result: Result<T>, options: AsyncParseOptions = {}) {
  const run: AsyncRunner = Reflect.get(stage, ASYNC_RUNNER);
  return run(input, result, options, (own) => {
    const { limits, signal } = options;
    const cancellation = new Cancellation(signal);
    const resolver = cancellation.guard(options.resolver ?? own);
    return [
      (document, handler) => parseAsync(document, handler, { resolver, limits, signal }),
      resolver,
      (work) => cancellation.race(work),
    ];
  });
}
