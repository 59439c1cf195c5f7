import { type Suite, singleCase } from '../harness/suite.js';
import { acceptances, refusals, runaways } from '../limits/trials.js';

/** In a small heap and the default stack: what is past a limit is refused, and what comes up to one is read. */
export const suite: Suite = {
  heap: 256,
  timeout: 120,
  cases: () => [
    ...[...refusals, ...runaways].map(([name, work]) => singleCase(name, work)),
    ...[...acceptances].map(([name, prepare]) => singleCase(name, () => prepare(1)())),
  ],
};
