import type { Suite } from '../harness/suite.js';
import { roundTripCases } from '../round-trip/xsd-instances.js';

/** The valid XSD 1.1 instances of the W3C suite, to JSON and back. They reach the forms that real documents do not. */
export const suite: Suite = {
  cases: () => roundTripCases('1.1', 'JSON'),
  verdicts: 3_145,
  minimum: 0.99,
  timeout: 20,
};
