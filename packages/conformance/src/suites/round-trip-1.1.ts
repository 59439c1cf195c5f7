import type { Suite } from '../harness/suite.js';
import { roundTripCases } from '../round-trip/xsd-instances.js';

/** The valid XSD 1.1 instances of the W3C suite, through `bindingsFromSchema` to objects and back. */
export const suite: Suite = {
  cases: () => roundTripCases('1.1'),
  verdicts: 3_145,
  minimum: 0.99,
  timeout: 20,
};
