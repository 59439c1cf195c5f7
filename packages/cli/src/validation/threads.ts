import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { sizeOf } from '../files/inputs.js';
import { countOf } from '../frame/command.js';
import type { FileReport } from './file-checker.js';
import type { ValidateSettings } from './settings.js';

/** What a worker thread is started with. */
export interface Assignment {
  readonly files: readonly string[];
  readonly settings: ValidateSettings;
  /** Shared by all threads: the index of the first file that none has taken. */
  readonly counter: Int32Array;
}

/** A thread has to load the schema and warm up, which takes about as long as checking this many bytes. */
const BYTES_FOR_A_THREAD = 8_000_000;
const BYTES_TO_OPEN_A_FILE = 4000;
const MOST_THREADS = 8;

/** Checks the files that no other thread has taken. */
export async function takeFiles(
  { files, counter }: Assignment,
  check: (file: string) => Promise<FileReport>,
  deliver: (index: number, report: FileReport) => unknown,
): Promise<void> {
  for (;;) {
    const index = Atomics.add(counter, 0, 1);
    const file = files[index];
    if (file === undefined) return;
    await deliver(index, await check(file));
  }
}

/** Checks all files, with the help of worker threads where that pays, and reports on them in the order given. */
export async function checkFiles(
  files: readonly string[],
  settings: ValidateSettings,
  check: (file: string) => Promise<FileReport>,
  report: (report: FileReport) => void,
): Promise<void> {
  const assignment: Assignment = { files, settings, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = Array.from(
    { length: threadsFor(files, settings) - 1 },
    () => new Worker(new URL('./worker.js', import.meta.url), { workerData: assignment }),
  );
  const early = new Map<number, FileReport>();
  let next = 0;
  try {
    await new Promise<void>((done, fail) => {
      const deliver = (index: number, arrived: FileReport) => {
        early.set(index, arrived);
        for (let due = early.get(next); due; due = early.get(next)) {
          early.delete(next++);
          report(due);
        }
        if (next === files.length) done();
      };
      for (const worker of workers) worker.on('error', fail).on('message', ([index, sent]) => deliver(index, sent));
      takeFiles(assignment, check, (index, own) => {
        deliver(index, own);
        // The workers' messages need a turn of the event loop.
        return workers.length > 0 ? setImmediate() : undefined;
      }).catch(fail);
    });
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

function threadsFor(files: readonly string[], settings: ValidateSettings): number {
  const asked = countOf('jobs', settings.jobs);
  const shared = [...settings.schema, ...settings.catalog, ...(settings.dtdvalid ? [settings.dtdvalid] : [])];
  // A pipe can be read only once, and standard input only by the main thread.
  if (files.includes('-') || shared.some((path) => sizeOf(path) === undefined)) return 1;
  if (asked !== undefined) return Math.min(asked, files.length);
  const bytes = files.reduce((sum, file) => sum + (sizeOf(file) ?? 0) + BYTES_TO_OPEN_A_FILE, 0);
  return Math.min(availableParallelism(), MOST_THREADS, files.length, Math.ceil(bytes / BYTES_FOR_A_THREAD));
}
