import type { Workload } from '../workloads/workload.js';

/** One way of doing a job. Only `run` is timed. */
export interface Trial<T> {
  run(): T;
  /** Throws unless the result is right. */
  check(result: T): void;
}

export type Contestant = (workload: Workload) => Trial<unknown> | Promise<Trial<unknown>>;

/** Lets the type of a trial's result be inferred. */
export function trial<T>(run: () => T, check: (result: T) => void): Trial<unknown> {
  return { run, check };
}

export function sum<T>(items: readonly T[], count: (item: T) => number): number {
  return items.reduce((total, item) => total + count(item), 0);
}

/** Runs a job on each document and keeps the last result alone, as a server that handles messages would. */
export function lastOf<D, T>(documents: readonly D[], job: (document: D) => T): T {
  let result: T | undefined;
  for (const document of documents) result = job(document);
  if (result === undefined) throw new Error('The workload is empty.');
  return result;
}

/** The milliseconds of one run, from a collected heap. */
export function time({ run, check }: Trial<unknown>): number {
  globalThis.gc?.();
  const started = performance.now();
  const result = run();
  const elapsed = performance.now() - started;
  check(result);
  return elapsed;
}
