import type { Suite } from '../harness/suite.js';
import { roundTripCases } from '../round-trip/xsd-instances.js';

/** The valid XSD 1.0 instances of the W3C suite, through `bindingsFromSchema` to objects and back. */
export const suite: Suite = {
  cases: () => roundTripCases('1.0'),
  verdicts: 11_089,
  minimum: 0.995,
  timeout: 20,
};
