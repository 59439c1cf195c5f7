import assert from 'node:assert/strict';
import { CONSUMERS } from './consumers.js';
import { PAST_A_LIMIT, WITHIN_THE_LIMITS } from './documents.js';
import { LINEAR, RUNAWAY } from './programs.js';

// The suite `limits` checks the outcomes of these, and the benchmarks time them.

/** The other consumers meet each limit in one way only. */
const TRY_EVERY_VARIANT = ['parse', 'dom', 'bind'];

/** By name, work that throws unless an input past a limit of the parser is refused for that limit. */
export const refusals = new Map<string, () => void>();

/** The same for schemas and stylesheets that ask for work without end. */
export const runaways = new Map<string, () => void>();

/** By name, what prepares work on a share of an input that comes up to a limit. The work throws if it is refused. */
export const acceptances = new Map<string, (share: number) => () => unknown>();

for (const [consumer, read] of Object.entries(CONSUMERS)) {
  for (const [name, input] of Object.entries(PAST_A_LIMIT)) {
    if (name.includes(',') && !TRY_EVERY_VARIANT.includes(consumer)) continue;
    const expected = { code: 'limit-exceeded', message: new RegExp(name.replace(/,.*/, '')) };
    refusals.set(`past/${name}/${consumer}`, () => assert.throws(() => read(input()), expected));
  }
  for (const [name, document] of Object.entries(WITHIN_THE_LIMITS)) {
    acceptances.set(`within/${name}/${consumer}`, (share) => read.bind(undefined, document(share)));
  }
}
for (const [name, work] of Object.entries(LINEAR)) acceptances.set(`long/${name}`, (share) => () => work(share));
for (const [name, [code, work]] of Object.entries(RUNAWAY))
  runaways.set(`runaway/${name}`, () => assert.throws(work, { code }));
