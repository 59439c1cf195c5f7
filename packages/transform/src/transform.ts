import type { AsyncInput, AsyncSource, Filter, Input, Result, Sink, Source } from '@xml/core';
import { fatalError, systemIdOf } from '@xml/core/internal';
import { composeFilters, parseAsync } from '@xml/parser';
import { beforeReading, parseQuickly, release, runAsync } from '@xml/parser/internal';
import { handlerResult } from '@xml/writer';
import type { RunOptions, Stylesheet } from '@xml/xslt';
import type { AsyncTransformOptions, TransformOptions } from './options.js';

/** A stylesheet, or a copy, with the filters that its output passes through. */
interface Step {
  readonly stylesheet?: Stylesheet;
  readonly parameters?: RunOptions['parameters'];
  readonly filters: Filter[];
}

/**
 * Sends an input to a result, through any stages and a stylesheet, with no text in between, and returns what the
 * result built. Without a stylesheet nothing is held in memory. A result that makes text follows the `xsl:output`
 * of the last stylesheet. After a failure the result is aborted.
 *
 * @throws XmlError from the input, a stage or the result.
 */
export function transform<T>(input: Input, result: Result<T>, options: TransformOptions = {}): T {
  const run = <U>(from: Input, { stylesheet, parameters, filters }: Step, to: Result<U>): U => {
    const target = filtered(to, filters);
    if (stylesheet) return stylesheet.transformTo(from, target, { ...options, parameters });
    const sink = target.open();
    try {
      parseQuickly(from, sink.handler, options);
    } catch (error) {
      abort(sink, error);
    }
    return sink.close();
  };
  const { earlier, last } = stepsOf(options, result);
  const source = earlier.reduce<Input>(
    (from, step): Source => ({
      systemId: systemIdOf(from),
      emit: (handler) => run(from, step, handlerResult(handler)),
    }),
    input,
  );
  const watched = watch(result);
  try {
    return run(source, last, watched);
  } catch (error) {
    return watched.fail(error);
  }
}

/** Like `transform`, and it also reads streams, heeds the result's back-pressure and waits for what it builds. */
export async function transformAsync<T>(
  input: AsyncInput,
  result: Result<T>,
  options: AsyncTransformOptions = {},
): Promise<Awaited<T>> {
  const run = async <U>(from: AsyncInput, { stylesheet, parameters, filters }: Step, to: Result<U>) => {
    const target = filtered(to, filters);
    const runOptions = { ...options, parameters };
    if (stylesheet) return await runAsync(stylesheet, from, target, runOptions);
    const sink = target.open();
    await parseAsync(from, sink.handler, options).catch((error) => abort(sink, error));
    return await sink.close();
  };
  const { earlier, last } = beforeReading(input, () => stepsOf(options, result));
  const source = earlier.reduce<AsyncInput>(
    (from, step): AsyncSource => ({
      systemId: systemIdOf(from),
      emitAsync: (handler) => run(from, step, handlerResult(handler)),
    }),
    input,
  );
  const watched = watch(result);
  return await run(source, last, watched).catch((error) => {
    // A step that fails before it reads leaves the steps before it unstarted.
    release(input);
    return watched.fail(error);
  });
}

function stepsOf(options: AsyncTransformOptions, result: Result<unknown>): { earlier: Step[]; last: Step } {
  if (typeof result?.open !== 'function') throw invalid('a result, such as stringResult()', result);
  const { stylesheet, stages = [], filter, encoding, namespaces } = options;
  const reading: Step = { filters: [] };
  const steps = [reading];
  for (const stage of stylesheet === undefined ? stages : [...stages, { stylesheet }]) {
    if (typeof stage === 'function') {
      steps.at(-1)?.filters.push(stage);
      continue;
    }
    const own = typeof stage === 'object' && stage && 'stylesheet' in stage ? stage : { stylesheet: stage };
    if (typeof own.stylesheet?.transformTo !== 'function')
      throw invalid('a stylesheet from compileStylesheet', own.stylesheet);
    steps.push({ stylesheet: own.stylesheet, parameters: { ...options.parameters, ...own.parameters }, filters: [] });
  }
  // Where nothing comes between, a stylesheet reads the input itself, with the resolver that it was compiled with.
  const isPlain = reading.filters.length === 0 && !filter && encoding === undefined && namespaces !== false;
  return { earlier: steps.slice(isPlain ? 1 : 0, -1), last: steps.at(-1) ?? reading };
}

function filtered<T>(result: Result<T>, filters: readonly Filter[]): Result<T> {
  if (filters.length === 0) return result;
  return {
    open(format) {
      const sink = result.open(format);
      const handler = composeFilters(...filters)(sink.handler);
      return { handler, close: () => sink.close(), abort: (reason) => sink.abort?.(reason) };
    },
  };
}

/** A stylesheet opens its result only once it has read its input. `fail` aborts a result that it did not get to. */
function watch<T>(result: Result<T>): Result<T> & { fail(error: unknown): never } {
  let isOpened = false;
  return {
    open(format) {
      isOpened = true;
      return result.open(format);
    },
    fail(error) {
      if (!isOpened) result.open().abort?.(error);
      throw error;
    },
  };
}

function abort(sink: Sink<unknown>, error: unknown): never {
  sink.abort?.(error);
  throw error;
}

function invalid(expected: string, found: unknown): Error {
  return fatalError('invalid-input', `Expected ${expected}, found ${found === null ? 'null' : typeof found}.`);
}
