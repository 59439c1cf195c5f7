import { nearestSpelling, quote } from '@xml/core/internal';
import { type Check, type Datatype, type Facets, Invalid, type Literal } from '../datatype.js';
import { literalNamespaces, literalText } from '../literal.js';
import { ZONE } from '../primitives/calendar.js';
import { decimalParts } from '../primitives/numbers.js';
import { collapse } from '../white-space.js';

const LISTED_VALUES = 10;

/** Each bound, how messages word it, and the orders of a value against it that it allows. */
const BOUNDS = [
  ['minInclusive', 'at least', (order: number) => order >= 0],
  ['minExclusive', 'more than', (order: number) => order > 0],
  ['maxInclusive', 'at most', (order: number) => order <= 0],
  ['maxExclusive', 'less than', (order: number) => order < 0],
] as const;

function broken(facet: string, text: string, problem: () => string): Invalid {
  return new Invalid(`cvc-${facet}-valid`, () => `${quote(text)} ${problem()}.`);
}

/** The base of the step that lists the enumerated values. They are its values, and its white-space handling applies. */
export function enumeratedBase(type: Datatype): Datatype {
  let base = type;
  while (base.base && base.effective.enumeration === type.effective.enumeration) base = base.base;
  return base;
}

function enumerationCheck(type: Datatype, enumeration: readonly Literal[]): Check {
  const base = enumeratedBase(type);
  let keys: Set<string> | undefined;
  return (text, namespaces) => {
    keys ??= new Set(enumeration.map((literal) => base.key(literalText(literal), literalNamespaces(literal))));
    if (keys.has(type.space.key(text, namespaces))) return undefined;
    return broken('enumeration', text, () => {
      const texts = enumeration.map(literalText);
      const more = texts.length > LISTED_VALUES ? ` and ${texts.length - LISTED_VALUES} more` : '';
      const near = texts.find((allowed) => allowed === collapse(text)) ?? nearestSpelling(text, texts);
      const hint = near === text ? '. Its namespace differs' : near ? `. The nearest is ${quote(near)}` : '';
      return `is not one of ${texts.slice(0, LISTED_VALUES).map(quote).join(', ')}${more}${hint}`;
    });
  };
}

function countCheck(facet: string, unit: string, count: (text: string) => number, min: number, max: number): Check {
  const expected = min === max ? min : min > 0 ? `at least ${min}` : `at most ${max}`;
  // Nothing that is counted outnumbers the code units of the text, and none takes more than two if it is a character.
  const surelyEnough = unit === 'character' ? min * 2 - 1 : min && Infinity;
  return (text) => {
    if (text.length <= max && text.length >= surelyEnough) return undefined;
    const found = count(text);
    if (found >= min && found <= max) return undefined;
    return broken(facet, text, () => `has ${found} ${unit}${found === 1 ? '' : 's'}; expected ${expected}`);
  };
}

function fractionDigitsOf(text: string): number {
  const point = text.indexOf('.');
  let last = text.length - 1;
  while (text.charCodeAt(last) === 0x30) last--;
  return point < 0 ? 0 : last - point;
}

/** One test for each facet in force, in the order in which they are reported. */
export function facetChecks(type: Datatype): Check[] {
  const { space, effective } = type;
  const { enumeration, length, minLength, maxLength, totalDigits, fractionDigits } = effective;
  const checks = type.patterns.map((automaton): Check => {
    const problem = () => `does not match the pattern ${automaton.sources.join(' or ')}`;
    return (text) => (automaton.run(text).accepts ? undefined : broken('pattern', text, problem));
  });
  if (enumeration) checks.unshift(enumerationCheck(type, enumeration));
  if (space.length) {
    if (length !== undefined) checks.push(countCheck('length', ...space.length, length, length));
    if (minLength) checks.push(countCheck('minLength', ...space.length, minLength, Infinity));
    if (maxLength !== undefined) checks.push(countCheck('maxLength', ...space.length, 0, maxLength));
  }
  if (fractionDigits !== undefined) {
    checks.push(countCheck('fractionDigits', 'fraction digit', fractionDigitsOf, 0, fractionDigits));
  }
  if (totalDigits) {
    const count = (text: string) => decimalParts(text)[1].length + fractionDigitsOf(text);
    checks.push(countCheck('totalDigits', 'digit', count, 0, totalDigits));
  }
  for (const [facet, wording, allows] of BOUNDS) {
    const bound = effective[facet] && collapse(effective[facet]);
    const compare = bound && space.comparer?.(bound);
    const problem = () => `is out of range; expected ${wording} ${bound}`;
    if (compare) checks.push((text) => (allows(compare(text)) ? undefined : broken(facet, text, problem)));
  }
  return [...checks, ...type.assertions];
}

/** The test for the facet `explicitTimezone`, if it asks for one. */
export function zoneChecks({ explicitTimezone }: Facets): Check[] {
  if (!explicitTimezone || explicitTimezone === 'optional') return [];
  const required = explicitTimezone === 'required';
  const problem = () => `must ${required ? '' : 'not '}have a time zone`;
  return [(text) => (ZONE.test(text) === required ? undefined : broken('explicitTimezone', text, problem))];
}
