import { parentPort, workerData } from 'node:worker_threads';
import type { Case, Outcome, Suite } from './suite.js';

export interface Assignment {
  readonly suite: string;
  readonly filter: string | undefined;
  /** Holds the index of the next case that no worker has taken. */
  readonly cursor: Int32Array;
}

export type Progress =
  { readonly kind: 'started'; readonly id: string } | { readonly kind: 'finished'; readonly outcome: Outcome };

async function runCase(testCase: Case): Promise<Outcome> {
  const outcome: Outcome = { verdicts: [], notes: [] };
  const fail = (id: string, error: unknown) =>
    outcome.verdicts.push({ id, failure: error instanceof Error ? `${error.name}: ${error.message}` : String(error) });
  try {
    await testCase.run({
      note: (text) => outcome.notes.push(text),
      async check(id, test) {
        try {
          await test();
          outcome.verdicts.push({ id });
          return true;
        } catch (error) {
          fail(id, error);
          return false;
        }
      },
    });
  } catch (error) {
    fail(`${testCase.id} (crash)`, error);
  }
  return outcome;
}

const { suite: name, filter, cursor }: Assignment = workerData;
const { suite }: { suite: Suite } = await import(`../suites/${name}.js`);
const pattern = new RegExp(filter ?? '');
const cases = (await suite.cases()).filter(({ id }) => pattern.test(id));
const report = (progress: Progress) => parentPort?.postMessage(progress);

for (let next = cases[Atomics.add(cursor, 0, 1)]; next; next = cases[Atomics.add(cursor, 0, 1)]) {
  report({ kind: 'started', id: next.id });
  report({ kind: 'finished', outcome: await runCase(next) });
}
process.exit(0);
