import { NamespaceContext, XmlError } from '@xml/core';
import { quote } from '@xml/core/internal';
import { type Datatype, type Facets, Invalid } from '../datatype.js';
import { literalNamespaces, literalText } from '../literal.js';
import { MOST_OPEN_ROUNDS, openRounds } from '../pattern/cost.js';
import { parsePattern } from '../pattern/syntax.js';
import { isCalendarType } from '../primitives/calendar.js';

/** Why a derivation is not allowed. */
export interface FacetProblem {
  readonly code: string;
  readonly message: string;
  /** The facet at fault, unless it is the derivation as a whole. */
  readonly facet?: keyof Facets | undefined;
  /** Which of the patterns or enumerated values. */
  readonly index?: number | undefined;
}

type Facet = Exclude<keyof Facets, 'fixed' | 'blocks'>;
type Report = (facet: Facet | undefined, code: string, message: string, index?: number) => void;

const COUNTS = ['length', 'minLength', 'maxLength', 'totalDigits', 'fractionDigits'] as const;
const BOUNDS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'] as const;
const FACETS = ['pattern', 'enumeration', 'assertions', ...COUNTS, ...BOUNDS, 'whiteSpace'] as const;

function applies(facet: Facet, { variety, primitive, space, usesNamespaces, version }: Datatype): boolean {
  switch (facet) {
    case 'pattern':
      return true;

    case 'assertions':
      return version === '1.1';
    case 'enumeration':
      return primitive !== 'boolean';
    case 'whiteSpace':
      return variety !== 'union';
    case 'length':
    case 'minLength':
    case 'maxLength':
      return !!space.length || (variety === 'atomic' && usesNamespaces);
    case 'totalDigits':
    case 'fractionDigits':
      return primitive === 'decimal';

    default:
      return !!space.comparer;
  }
}

function describeType({ variety, builtin }: Datatype): string {
  return variety === 'list' || variety === 'union' ? `a ${variety}` : `the type ${builtin}`;
}

function checkLists(base: Datatype, { pattern, enumeration, blocks }: Facets, report: Report): void {
  pattern?.forEach((source, index) => {
    try {
      const rounds = openRounds(parsePattern(source, base.version, blocks));
      if (rounds > MOST_OPEN_ROUNDS) {
        report(
          'pattern',
          'pattern-limit',
          `The pattern ${quote(source)} has ${rounds} rounds of counted repeats at once; the limit is ${MOST_OPEN_ROUNDS}.`,
          index,
        );
      }
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      report('pattern', error.code, error.message, index);
    }
  });
  enumeration?.forEach((literal, index) => {
    const value = base.parse(literalText(literal), literalNamespaces(literal));
    if (value instanceof Invalid) {
      report(
        'enumeration',
        'enumeration-valid-restriction',
        `The enumeration must be valid for the base type. ${value.message}`,
        index,
      );
    }
  });
}

function checkNarrowing(base: Datatype, facets: Facets, report: Report): void {
  for (const facet of [...COUNTS, 'whiteSpace'] as const) {
    const [value, before] = [facets[facet], base.effective[facet]];
    if (value === undefined || before === undefined || value === before) continue;
    const loosens =
      facet === 'whiteSpace'
        ? value === 'preserve' || before === 'collapse'
        : facet === 'length' || value < before === (facet === 'minLength');
    if (loosens) {
      report(
        facet,
        `${facet}-valid-restriction`,
        `The ${facet} ${value} does not restrict the base type, which has ${before}.`,
      );
    }
  }
}

function checkCounts({ effective }: Datatype, facets: Facets, report: Report): void {
  const all = { ...effective, ...facets };
  for (const [lower, upper, code] of [
    ['minLength', 'maxLength', 'minLength-less-than-equal-to-maxLength'],
    ['minLength', 'length', 'length-minLength-maxLength'],
    ['length', 'maxLength', 'length-minLength-maxLength'],
    ['fractionDigits', 'totalDigits', 'fractionDigits-totalDigits'],
  ] as const) {
    const facet = [lower, upper].find((name) => facets[name] !== undefined);
    const other = lower === 'length' ? upper : lower;
    if (!facet) continue;
    if ((all[lower] ?? 0) > (all[upper] ?? Infinity)) {
      report(facet, code, `The ${lower} ${all[lower]} must be at most the ${upper} ${all[upper]}.`);
    } else if (code.startsWith('length') && all.length !== undefined && all[other] !== effective[other]) {
      report(other, code, `A type cannot have both length and ${other}.`);
    }
  }
}

function checkBounds(base: Datatype, facets: Facets, report: Report): void {
  const compare = (a: string, b: string) => base.space.comparer?.(base.normalize(b))(base.normalize(a)) ?? NaN;
  const sound: { [facet in Facet]?: string } = {};
  for (const facet of BOUNDS) {
    const [bound, before] = [facets[facet], base.effective[facet]];
    if (bound === undefined) continue;
    const value = base.parse(bound, NamespaceContext.empty);
    // An exclusive bound may be repeated, though it is no value of the base.
    if (value instanceof Invalid && !(value.code === `cvc-${facet}-valid` && before && compare(bound, before) === 0)) {
      report(
        facet,
        value.code.endsWith('clusive-valid') ? `${facet}-valid-restriction` : value.code,
        `The ${facet} must be valid for the base type. ${value.message}`,
      );
    } else {
      sound[facet] = bound;
    }
  }
  for (const end of ['min', 'max'] as const) {
    if (facets[`${end}Inclusive`] && facets[`${end}Exclusive`]) {
      report(
        `${end}Exclusive`,
        `${end}Inclusive-${end}Exclusive`,
        `A type cannot have both ${end}Inclusive and ${end}Exclusive.`,
      );
    }
  }
  for (const lower of ['minInclusive', 'minExclusive'] as const) {
    for (const upper of ['maxInclusive', 'maxExclusive'] as const) {
      const [min, max] = [sound[lower] ?? base.effective[lower], sound[upper] ?? base.effective[upper]];
      const facet = [lower, upper].find((name) => sound[name]);
      const mayMeet = lower.slice(3) === upper.slice(3);
      if (facet && min && max && (mayMeet ? compare(min, max) > 0 : compare(min, max) >= 0)) {
        report(
          facet,
          `${lower}-less-than-${mayMeet ? 'equal-to-' : ''}${upper}`,
          `The ${lower} ${min} must be ${mayMeet ? 'at most' : 'less than'} the ${upper} ${max}.`,
        );
      }
    }
  }
}

function isFixed(facet: Facet, type?: Datatype): boolean {
  return !!type && (!!type.facets?.fixed?.includes(facet) || isFixed(facet, type.base));
}

function checkFixed(base: Datatype, facets: Facets, report: Report): void {
  const key = (text: unknown) => base.key(`${text}`, NamespaceContext.empty);

  for (const facet of FACETS) {
    const [value, before] = [facets[facet], base.effective[facet]];
    if (value === undefined || value === before || !isFixed(facet, base)) continue;
    if (!(facet.endsWith('clusive') && key(value) === key(before))) {
      report(
        facet,
        `${facet}-valid-restriction`,
        `The ${facet} ${value} does not restrict the base type, which fixes it at ${before}.`,
      );
    }
  }
}

function checkTimezone(base: Datatype, { explicitTimezone }: Facets): FacetProblem[] {
  const facet = 'explicitTimezone';
  const problem = (code: string, message: string): FacetProblem[] => [{ code, message, facet }];
  if (!explicitTimezone) return [];
  if (base.version === '1.0' || !isCalendarType(base.primitive ?? '')) {
    return problem('cos-applicable-facets', `The facet ${facet} does not apply to ${describeType(base)}.`);
  }
  const before = base.effective.explicitTimezone ?? 'optional';
  if (explicitTimezone === before) return [];
  const start = `The ${facet} ${explicitTimezone} does not restrict the base type`;
  if (before !== 'optional') return problem('timezone-valid-restriction', `${start}, which has ${before}.`);
  return isFixed(facet, base)
    ? problem('explicitTimezone-valid-restriction', `${start}, which fixes it at ${before}.`)
    : [];
}

/** The constraints on one restriction step (XSD Part 2 §4.3). If there is no problem, `restrict` may be called. */
export function checkRestriction(base: Datatype, facets: Facets): FacetProblem[] {
  const malformed = COUNTS.flatMap((facet) => {
    const least = facet === 'totalDigits' ? 1 : 0;
    const value = facets[facet] ?? least;
    if (value >= least && Math.floor(value) === value) return [];
    return { code: 'invalid-facet', message: `The ${facet} ${value} is not a whole number from ${least}.`, facet };
  });
  if (malformed.length > 0) return malformed;
  return [...checkFacets(base, facets), ...(base.variety === 'any' ? [] : checkTimezone(base, facets))];
}

/** As `checkRestriction` but for `explicitTimezone`, where the counts are known to be whole numbers. */
export function checkFacets(base: Datatype, facets: Facets): FacetProblem[] {
  const problems: FacetProblem[] = [];
  const report: Report = (facet, code, message, index) => problems.push({ code, message, facet, index });
  if (base.variety === 'any') {
    report(undefined, 'cos-st-restricts.1.1', `${base.builtin} cannot be restricted; expected a type such as string.`);
    return problems;
  }
  for (const facet of FACETS) {
    if ([facets[facet] ?? []].flat().length && !applies(facet, base)) {
      report(facet, 'cos-applicable-facets', `The facet ${facet} does not apply to ${describeType(base)}.`);
    }
  }
  if (problems.length) return problems;
  for (const check of [checkLists, checkNarrowing, checkCounts, checkBounds]) check(base, facets, report);
  if (!problems.length) checkFixed(base, facets, report);
  return problems;
}

/** cos-list-of-atomic: the items of a list are atomic, or of a union of atomic types. */
export function checkListItem(item: Datatype): FacetProblem[] {
  const isAtomic = (type: Datatype): boolean => type.variety === 'atomic' || !!type.memberTypes?.every(isAtomic);
  if (isAtomic(item)) return [];
  return [
    {
      code: 'cos-st-restricts.2.1',
      message: `The items of a list must be atomic, but ${describeType(item)} allows others.`,
    },
  ];
}
