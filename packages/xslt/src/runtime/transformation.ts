import type { AsyncInput, Result, Sink } from '@xml/core';
import type { AsyncTools } from '@xml/parser/internal';
import type { Node } from '@xml/xpath/internal';
import type { AsyncRunOptions } from '../api.js';
import { placed } from '../errors.js';
import { openOutput } from '../output/format.js';
import type { Program } from '../stylesheet/program.js';
import { Documents } from './documents.js';
import { Run } from './run.js';

/** Runs a stylesheet into a result, from opening that to closing or aborting it. */
export function transformTree<T>(
  documents: Documents,
  source: Node,
  result: Result<T>,
  settings = documents.program.outputSettings,
): T {
  const { sink, emitter } = openOutput(result, settings);
  for (const _pause of steps(new Run(documents, source, emitter), sink));
  return sink.close();
}

/** The same, with pauses in which it fetches documents and waits for the results. */
export async function transformAsync<T>(
  program: Program,
  input: AsyncInput,
  result: Result<T>,
  options: AsyncRunOptions,
  [parse, resolver, wait]: AsyncTools,
): Promise<Awaited<T>> {
  const documents = new Documents(program, { ...options, resolver: undefined }, resolver !== undefined);
  const read = async (document: AsyncInput) => {
    if (documents.isReady(document)) return document;
    const builder = documents.builder(document);
    await parse(document, builder);
    return builder.root;
  };
  const source = await read(input);
  const { sink, emitter } = openOutput(result, program.outputSettings);
  const run = new Run(documents, source, emitter);
  const { scheduler } = run;
  const work = steps(run, sink);
  for (const _pause of work) {
    try {
      for (const request of scheduler.needed?.requests ?? []) {
        if (documents.roots.has(request.systemId)) continue;
        const resource = await resolver?.(request);
        documents.roots.set(request.systemId, resource && documents.admit(await read(resource)));
      }
      scheduler.needed = undefined;
      for (const { handler } of run.openSinks) await wait(handler.ready?.());
      await wait(Promise.all(run.closed.splice(0)));
    } catch (error) {
      work.throw(error);
    }
  }
  return await wait(sink.close());
}

function* steps(run: Run, sink: Sink<unknown>): Generator<void, void> {
  const { scheduler, openSinks } = run;
  openSinks.add(sink);
  try {
    sink.handler.startDocument?.();
    yield* scheduler.drive(() => run.start());
    yield;
    sink.handler.endDocument?.();
  } catch (cause) {
    const error = placed(cause, scheduler.needed?.element ?? run.program.principal);
    for (const open of openSinks) open.abort?.(error);
    // The caller gets this error, so one from a further document must not go unhandled beside it.
    void Promise.allSettled(run.closed);
    throw error;
  }
}
