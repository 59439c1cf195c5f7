import type { AsyncInput, Result } from '@xml/core';
import { Cancellation } from './cancellation.js';
import type { AsyncParseOptions } from './options.js';
import { parseAsync } from './parse-async.js';

/** What an asynchronous run reads and waits with. */
export interface AsyncTools {
  readonly parseAsync: typeof parseAsync;
  readonly cancellation: Cancellation;
}

/** A stage that can run asynchronously if it is lent the tools, which a bundle that never does so then lacks. */
export type AsyncRunner = <T>(
  input: AsyncInput,
  result: Result<T>,
  options: AsyncParseOptions,
  tools: AsyncTools,
) => Promise<Awaited<T>>;

/** The key of a stylesheet's `AsyncRunner`. */
export const ASYNC_RUNNER = /* @__PURE__ */ Symbol.for('xmlkit.runAsync');

export function runAsync<T>(stage: object, input: AsyncInput, result: Result<T>, options: AsyncParseOptions = {}) {
  const run: AsyncRunner = Reflect.get(stage, ASYNC_RUNNER);
  return run(input, result, options, { parseAsync, cancellation: new Cancellation(options.signal) });
}
