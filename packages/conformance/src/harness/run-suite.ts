import { Worker } from 'node:worker_threads';
import type { Outcome } from './suite.js';
import type { Assignment, Progress } from './worker.js';

interface RunOptions {
  readonly filter: string | undefined;
  readonly jobs: number;
  readonly timeout: number;
  readonly heap: number;
}

/** Runs a suite's cases in workers. A case that hangs or kills its worker fails, and the rest go on. */
export async function runSuite(suite: string, options: RunOptions): Promise<Outcome> {
  const { filter, jobs } = options;
  const outcome: Outcome = { verdicts: [], notes: [] };
  const assignment: Assignment = { suite, filter, cursor: new Int32Array(new SharedArrayBuffer(4)) };
  const lane = async () => {
    while (!(await runWorker(assignment, options, outcome)));
  };
  await Promise.all(Array.from({ length: jobs }, lane));
  return outcome;
}

/** Resolves to whether the worker ran out of cases, as opposed to being lost to one. */
function runWorker(assignment: Assignment, { timeout, heap }: RunOptions, outcome: Outcome): Promise<boolean> {
  return new Promise((resolve, reject) => {
    // The stack is as small as the main thread's, so that an overflow that users would meet shows here.
    const resourceLimits = { maxOldGenerationSizeMb: heap, stackSizeMb: 1.2 };
    const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: assignment, resourceLimits });
    let running: string | undefined;
    let failure: string | undefined;
    let timer: NodeJS.Timeout | undefined;
    worker.on('message', (progress: Progress) => {
      clearTimeout(timer);
      if (progress.kind === 'started') {
        running = progress.id;
        timer = setTimeout(() => {
          failure = `no result within ${timeout} s`;
          void worker.terminate();
        }, timeout * 1000);
      } else {
        running = undefined;
        outcome.verdicts.push(...progress.outcome.verdicts);
        outcome.notes.push(...progress.outcome.notes);
      }
    });
    worker.on('error', (error) => {
      if (running === undefined) reject(error);
      failure = error.message;
    });
    worker.on('exit', () => {
      clearTimeout(timer);
      if (running !== undefined) {
        outcome.verdicts.push({ id: `${running} (crash)`, failure: failure ?? 'the worker ended' });
      }
      resolve(running === undefined);
    });
  });
}
