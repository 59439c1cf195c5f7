import assert from 'node:assert/strict';
import { type Suite, singleCase } from '../harness/suite.js';
import { CONSUMERS } from '../limits/consumers.js';
import { PAST_A_LIMIT, WITHIN_THE_LIMITS } from '../limits/documents.js';
import { LINEAR, RUNAWAY } from '../limits/programs.js';

/** The other consumers meet each limit in one way only. */
const TRY_EVERY_VARIANT = ['parse', 'dom', 'bind'];

/** The clock counts other processes and the processor time counts other threads, so the lesser is nearer the truth. */
function secondsOf(work: () => unknown): number {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  work();
  const { user, system } = process.cpuUsage(usage);
  return Math.min(performance.now() - start, (user + system) / 1000) / 1000;
}

/** Eight times the input may take 24 times as long, where a square would take 64. A busy machine gets three tries. */
function assertLinear(prepare: (share: number) => () => unknown): void {
  const [small, large] = [prepare(1 / 8), prepare(1)];
  let report = '';
  for (let tries = 0; tries < 3; tries++) {
    const [short, long] = [secondsOf(small), secondsOf(large)];
    if (long < Math.max(24 * short, 0.25)) return;
    report = `an eighth took ${short.toFixed(2)} s and the whole ${long.toFixed(2)} s`;
  }
  assert.fail(report);
}

function assertRefusal(work: () => unknown, expected: object, seconds: number): void {
  const taken: number[] = [];
  while (taken.length < 3 && taken.every((time) => time > seconds))
    taken.push(secondsOf(() => assert.throws(work, expected)));
  assert(Math.min(...taken) <= seconds, `the refusal took ${Math.min(...taken).toFixed(1)} s`);
}

/** In a small heap and the default stack: what is past a limit is refused soon, and what is not takes linear time. */
export const suite: Suite = {
  heap: 256,
  timeout: 120,
  cases: () => [
    ...Object.entries(CONSUMERS).flatMap(([consumer, read]) => [
      ...Object.entries(PAST_A_LIMIT)
        .filter(([name]) => !name.includes(',') || TRY_EVERY_VARIANT.includes(consumer))
        .map(([name, input]) =>
          singleCase(`past/${name}/${consumer}`, () => {
            const message = new RegExp(name.replace(/,.*/, ''));
            assertRefusal(() => read(input()), { code: 'limit-exceeded', message }, 1);
          }),
        ),
      ...Object.entries(WITHIN_THE_LIMITS).map(([name, document]) =>
        singleCase(`within/${name}/${consumer}`, () => assertLinear((share) => read.bind(undefined, document(share)))),
      ),
    ]),
    ...Object.entries(LINEAR).map(([name, work]) =>
      singleCase(`linear/${name}`, () => assertLinear((share) => () => work(share))),
    ),
    ...Object.entries(RUNAWAY).map(([name, [code, work]]) =>
      singleCase(`runaway/${name}`, () => assertRefusal(work, { code }, 10)),
    ),
  ],
};
