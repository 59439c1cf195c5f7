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
  readonly facet: keyof Facets | undefined;
  /** Which of the patterns or enumerated values. */
  readonly index?: number;
}

type Facet = Exclude<keyof Facets, 'fixed' | 'blocks'>;
type Bound = (typeof BOUND_NAMES)[number];
type Problems = Generator<FacetProblem, void>;

const LENGTHS = ['length', 'minLength', 'maxLength'] as const;
const DIGITS = ['totalDigits', 'fractionDigits'] as const;
const BOUND_NAMES = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'] as const;
const SETTINGS = ['whiteSpace', 'explicitTimezone'] as const;
const LISTS = ['pattern', 'enumeration', 'assertions'] as const;

function applies(facet: Facet, { variety, primitive = '', space, usesNamespaces, version }: Datatype): boolean {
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
      return space.length !== undefined || (variety === 'atomic' && usesNamespaces);
    case 'totalDigits':
    case 'fractionDigits':
      return primitive === 'decimal';
    case 'explicitTimezone':
      return version === '1.1' && isCalendarType(primitive);
    default:
      return space.comparer !== undefined;
  }
}

function describeType({ variety, builtin }: Datatype): string {
  return variety === 'list' || variety === 'union' ? `a ${variety}` : `the type ${builtin}`;
}

function* patternProblems(base: Datatype, { pattern = [], blocks }: Facets): Problems {
  for (const [index, source] of pattern.entries()) {
    try {
      const rounds = openRounds(parsePattern(source, base.version, blocks));
      if (rounds <= MOST_OPEN_ROUNDS) continue;
      const message = `The pattern ${quote(source)} may have to follow ${rounds} rounds of its counted repeats at once; the limit is ${MOST_OPEN_ROUNDS}.`;
      yield { code: 'pattern-limit', message, facet: 'pattern', index };
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      yield { code: error.code, message: error.message, facet: 'pattern', index };
    }
  }
}

function* enumerationProblems(base: Datatype, { enumeration = [] }: Facets): Problems {
  for (const [index, literal] of enumeration.entries()) {
    const value = base.parse(literalText(literal), literalNamespaces(literal));
    if (value instanceof Invalid) {
      const message = `An enumerated value must be valid for the base type. ${value.message}`;
      yield { code: 'enumeration-valid-restriction', message, facet: 'enumeration', index };
    }
  }
}

function loosened(facet: Facet, value: unknown, inherited: unknown): FacetProblem {
  const message = `The ${facet} ${value} does not restrict the base type, which has ${inherited}.`;
  return { code: `${facet === 'explicitTimezone' ? 'timezone' : facet}-valid-restriction`, message, facet };
}

function* countProblems({ effective: inherited }: Datatype, facets: Facets): Problems {
  for (const facet of [...LENGTHS, ...DIGITS]) {
    const [value, before] = [facets[facet], inherited[facet]];
    if (value === undefined) continue;
    const least = facet === 'totalDigits' ? 1 : 0;
    if (!(value >= least) || Math.floor(value) !== value) {
      yield { code: 'invalid-facet', message: `The ${facet} ${value} is not a whole number from ${least}.`, facet };
    } else if (before !== undefined && value !== before) {
      if (facet === 'length' || value < before === (facet === 'minLength')) yield loosened(facet, value, before);
    }
  }
  const all = { ...inherited, ...facets };
  for (const [lower, upper, code] of [
    ['minLength', 'maxLength', 'minLength-less-than-equal-to-maxLength'],
    ['minLength', 'length', 'length-minLength-maxLength'],
    ['length', 'maxLength', 'length-minLength-maxLength'],
    ['fractionDigits', 'totalDigits', 'fractionDigits-totalDigits'],
  ] as const) {
    const facet = [lower, upper].find((name) => facets[name] !== undefined);
    if (!facet) continue;
    const other = lower === 'length' ? upper : lower;
    if ((all[lower] ?? 0) > (all[upper] ?? Infinity)) {
      yield { code, message: `The ${lower} ${all[lower]} is greater than the ${upper} ${all[upper]}.`, facet };
    } else if (code.startsWith('length') && all.length !== undefined && all[other] !== inherited[other]) {
      yield { code, message: `A type that has a length cannot be given a ${other} too.`, facet: other };
    }
  }
}

function* boundProblems(base: Datatype, facets: Facets): Problems {
  const compare = (a: string, b: string) => base.space.comparer?.(base.normalize(b))(base.normalize(a)) ?? Number.NaN;
  const sound: { [facet in Bound]?: string } = {};
  for (const facet of BOUND_NAMES) {
    const [bound, before] = [facets[facet], base.effective[facet]];
    if (bound === undefined) continue;
    const value = base.parse(bound, NamespaceContext.empty);
    // An exclusive bound may be repeated, though it is no value of the base.
    const repeated = (why: Invalid) =>
      why.code === `cvc-${facet}-valid` && before !== undefined && compare(bound, before) === 0;
    if (value instanceof Invalid && !repeated(value)) {
      const message = `The ${facet} must be valid for the base type. ${value.message}`;
      yield { code: value.code.endsWith('clusive-valid') ? `${facet}-valid-restriction` : value.code, message, facet };
    } else {
      sound[facet] = bound;
    }
  }
  for (const end of ['min', 'max'] as const) {
    if (facets[`${end}Inclusive`] !== undefined && facets[`${end}Exclusive`] !== undefined) {
      const message = `One restriction cannot have both ${end}Inclusive and ${end}Exclusive.`;
      yield { code: `${end}Inclusive-${end}Exclusive`, message, facet: `${end}Exclusive` };
    }
  }
  for (const lower of ['minInclusive', 'minExclusive'] as const) {
    for (const upper of ['maxInclusive', 'maxExclusive'] as const) {
      const [min, max] = [sound[lower] ?? base.effective[lower], sound[upper] ?? base.effective[upper]];
      const facet = [lower, upper].find((name) => sound[name] !== undefined);
      if (!facet || min === undefined || max === undefined) continue;
      const mayMeet = lower.slice(3) === upper.slice(3);
      if (mayMeet ? compare(min, max) > 0 : compare(min, max) >= 0) {
        const message = `The ${lower} ${min} must be ${mayMeet ? 'at most' : 'less than'} the ${upper} ${max}.`;
        yield { code: `${lower}-less-than-${mayMeet ? 'equal-to-' : ''}${upper}`, message, facet };
      }
    }
  }
}

function* settingProblems(base: Datatype, { whiteSpace, explicitTimezone }: Facets): Problems {
  const strictness = ['preserve', 'replace', 'collapse'];
  if (whiteSpace && strictness.indexOf(whiteSpace) < strictness.indexOf(base.whiteSpace)) {
    yield loosened('whiteSpace', whiteSpace, base.whiteSpace);
  }
  const zone = base.effective.explicitTimezone ?? 'optional';
  if (explicitTimezone && zone !== 'optional' && explicitTimezone !== zone) {
    yield loosened('explicitTimezone', explicitTimezone, zone);
  }
}

function* fixedProblems(base: Datatype, facets: Facets): Problems {
  for (const facet of [...LENGTHS, ...DIGITS, ...BOUND_NAMES, ...SETTINGS]) {
    const [value, before] = [facets[facet], base.effective[facet]];
    if (value === undefined || value === before) continue;
    let fixer: Datatype | undefined = base;
    while (fixer && !fixer.facets?.fixed?.includes(facet)) fixer = fixer.base;
    const key = (text: unknown) => base.key(`${text}`, NamespaceContext.empty);
    if (fixer && !(facet.endsWith('clusive') && key(value) === key(before))) {
      const message = `The base type fixes ${facet} at ${before}, so it cannot become ${value}.`;
      yield { code: `${facet}-valid-restriction`, message, facet };
    }
  }
}

/** The constraints on one restriction step (XSD Part 2 §4.3). If there is no problem, `restrict` may be called. */
export function checkRestriction(base: Datatype, facets: Facets): FacetProblem[] {
  const given = [...LISTS, ...LENGTHS, ...DIGITS, ...BOUND_NAMES, ...SETTINGS].filter((facet) => {
    const value = facets[facet];
    return Array.isArray(value) ? value.length > 0 : value !== undefined;
  });
  if (base.variety === 'any') {
    const message = `${base.builtin} cannot be restricted; derive from a type such as string.`;
    return [{ code: 'cos-st-restricts.1.1', message, facet: undefined }];
  }
  const misplaced = given.filter((facet) => !applies(facet, base));
  if (misplaced.length > 0) {
    return misplaced.map((facet) => ({
      code: 'cos-applicable-facets',
      message: `The facet ${facet} does not apply to ${describeType(base)}.`,
      facet,
    }));
  }
  const rules = [patternProblems, enumerationProblems, countProblems, boundProblems, settingProblems];
  const problems = rules.flatMap((rule) => [...rule(base, facets)]);
  return problems.length > 0 ? problems : [...fixedProblems(base, facets)];
}

/** cos-list-of-atomic: the items of a list are atomic, or of a union of atomic types. */
export function checkListItem(item: Datatype): FacetProblem[] {
  const isAtomic = (type: Datatype): boolean =>
    type.variety === 'atomic' || (type.memberTypes?.every(isAtomic) ?? false);
  if (isAtomic(item)) return [];
  const found = item.variety === 'union' ? 'a union with a member that is not atomic' : describeType(item);
  const message = `The items of a list must be of an atomic type or a union of such types, not of ${found}.`;
  return [{ code: 'cos-st-restricts.2.1', message, facet: undefined }];
}
