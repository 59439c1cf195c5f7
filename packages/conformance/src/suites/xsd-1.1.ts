import type { Suite } from '../harness/suite.js';
import { readGroups, verdictCase } from '../xsd/groups.js';

/** The W3C XML Schema test suite, for XSD 1.1. */
export const suite: Suite = {
  cases: () => readGroups('1.1').map(verdictCase),
  verdicts: 14_563,
  minimum: 0.995,
  timeout: 20,
};
