// The whole of the built-in types and of derivation. Validation against XSD 1.0 gets by with the plain forms that
// these build on, and so bundles neither XSD 1.1 nor what only binding needs.
import { NamespaceContext } from '@xml/core';
import { fatalError, quote } from '@xml/core/internal';
import { anySimpleType, commonType, derivedParts, plainUnionOf } from './builtins.js';
import { type AssertionFacetCompiler, type Datatype, type Facets, Invalid, type XsdVersion } from './datatype.js';
import { zoneChecks } from './facets/checks.js';
import { durationSpace } from './primitives/duration.js';
import { plainRestriction } from './simple-type.js';
import { isAmbiguous, type Parts, unionParts } from './varieties.js';

function addedIn11(local: string, version: XsdVersion): Parts | undefined {
  if (version === '1.0') return undefined;
  switch (local) {
    case 'error': {
      const union = unionParts([]);
      const read = (text: string) =>
        new Invalid('cvc-datatype-valid.1.2.3', `${quote(text)} has the type xs:error, which allows no value.`);
      return { ...union, space: { ...union.space, read }, base: anySimpleType(version) };
    }
    case 'dateTimeStamp': {
      const facets = { explicitTimezone: 'required' } as const;
      const parts = derivedParts(commonType('dateTime', version), facets);
      return parts && { ...parts, assertions: zoneChecks(facets) };
    }
    case 'yearMonthDuration':
      return derivedParts(commonType('duration', version), {}, durationSpace('P1Y2M', /[DT]/));
    case 'dayTimeDuration':
      return derivedParts(commonType('duration', version), {}, durationSpace('P3DT4H5M6S', /^[^T]*[YM]/));
    default:
      return undefined;
  }
}

/** The built-in simple type of a local name. It is made on first use and is the same object from then on. */
export function builtinType(local: 'anySimpleType' | 'string', version: XsdVersion): Datatype;
export function builtinType(local: string, version: XsdVersion): Datatype | undefined;
export function builtinType(local: string, version: XsdVersion): Datatype | undefined {
  return commonType(local, version) ?? commonType(local, version, addedIn11);
}

/** Throws `union-limit` for more than 10,000 members, those of nested unions included. */
export function unionOf(members: readonly Datatype[], name?: string, version = members[0]?.version ?? '1.1'): Datatype {
  return plainUnionOf(members, name, version, isAmbiguous(members));
}

/**
 * Derives a type by restriction. It trusts the facets: `checkRestriction` is for those that come from a user.
 * Throws an `XmlError` for a bound that is not a value of the base, and for assertions without a compiler.
 */
export function restrict(
  base: Datatype,
  facets: Facets,
  name?: string,
  compileAssertion?: AssertionFacetCompiler,
): Datatype {
  const { assertions = [], minInclusive, minExclusive, maxInclusive, maxExclusive } = facets;
  for (const bound of [minInclusive, minExclusive, maxInclusive, maxExclusive]) {
    if (bound !== undefined && base.space.read(base.normalize(bound), NamespaceContext.empty) === undefined) {
      throw fatalError('invalid-facet', `The bound ${bound} is not a valid ${base.builtin}.`);
    }
  }
  const checks = assertions.map((assertion) => {
    if (compileAssertion) return compileAssertion(assertion, base);
    throw fatalError('assertions-unavailable', `The assertion ${assertion.test} needs an XPath engine.`);
  });
  return plainRestriction(base, facets, name, [...zoneChecks(facets), ...checks]);
}
