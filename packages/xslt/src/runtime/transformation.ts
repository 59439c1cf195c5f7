import type { Result, Sink } from '@xml/core';
import type { Cancellation } from '@xml/parser/internal';
import type { Node } from '@xml/xpath/internal';
import type { AsyncRunOptions } from '../api.js';
import { placed } from '../errors.js';
import { openOutput } from '../output/format.js';
import type { Documents } from './documents.js';
import { Run } from './run.js';

/** Runs a stylesheet into a result, from opening that to closing or aborting it. */
export class Transformation<T> {
  readonly #run: Run;
  readonly #sink: Sink<T>;

  constructor(
    documents: Documents,
    options: AsyncRunOptions,
    source: Node,
    result: Result<T>,
    settings = documents.program.output,
  ) {
    const { sink, output } = openOutput(result, settings);
    this.#sink = sink;
    this.#run = new Run(documents.program, options, documents, source, output);
    this.#run.openSinks.add(sink);
  }

  finish(): T {
    try {
      for (const _pause of this.#steps());
    } catch (error) {
      throw this.#abort(error);
    }
    return this.#sink.close();
  }

  async finishAsync(cancellation: Cancellation): Promise<Awaited<T>> {
    const { scheduler, documents, openSinks, closed, program } = this.#run;
    try {
      for (const _pause of this.#steps()) {
        for (const request of scheduler.needed?.requests ?? []) await documents.fetch(request);
        scheduler.needed = undefined;
        for (const { handler } of openSinks) await cancellation.race(handler.ready?.());
        await cancellation.race(Promise.all(closed.splice(0)));
      }
    } catch (error) {
      throw this.#abort(placed(error, scheduler.needed?.element ?? program.principal));
    }
    return await cancellation.race(this.#sink.close());
  }

  *#steps(): Generator<void, void> {
    const run = this.#run;
    const { handler } = this.#sink;
    try {
      handler.startDocument?.();
      yield* run.scheduler.drive(() => run.start());
      yield;
      handler.endDocument?.();
    } catch (error) {
      throw placed(error, run.program.principal);
    }
  }

  #abort(error: unknown): unknown {
    for (const sink of this.#run.openSinks) sink.abort?.(error);
    // The caller gets this error, so one from a further document must not go unhandled beside it.
    void Promise.allSettled(this.#run.closed);
    return error;
  }
}
