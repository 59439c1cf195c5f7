import type { Suite } from '../harness/suite.js';
import { readGroups, verdictCase } from '../xsd/groups.js';

/** The W3C XML Schema test suite, for XSD 1.0. */
export const suite: Suite = {
  cases: () => readGroups('1.0').map(verdictCase),
  verdicts: 31_239,
  minimum: 0.998,
  timeout: 20,
};
