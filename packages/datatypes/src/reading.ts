import { quote } from '@xml/core/internal';
import { type Datatype, type Facets, Invalid, type SimpleValue } from './datatype.js';
import { facetChecks } from './facets/checks.js';
import { literalText } from './literal.js';

type Parse = Datatype['parse'];

/** The most digits that are always exact as a number. */
const SAFE_DIGITS = 15;

export function isInteger(type: Datatype): boolean {
  return type.space.kind === 'bigint';
}

/** The least and greatest integers that the bounds and `totalDigits` allow, rounded where they are not safe. */
function integerRange(facets: Facets): [number, number] {
  const widest = facets.totalDigits ? Number(`1e${facets.totalDigits}`) - 1 : Infinity;
  const bound = (text: string | undefined, step: bigint, none: number) => (text ? Number(BigInt(text) + step) : none);
  return [
    Math.max(bound(facets.minInclusive, 0n, -widest), bound(facets.minExclusive, 1n, -widest), -widest),
    Math.min(bound(facets.maxInclusive, 0n, widest), bound(facets.maxExclusive, -1n, widest), widest),
  ];
}

/** Whether it is an integer type whose facets keep every value exact as a number. */
export function isSafeInteger(type: Datatype): boolean {
  const isSafe = (value: number) => Number.isSafeInteger(value);
  const { effective } = type;
  return (
    isInteger(type) &&
    (integerRange(effective).every(isSafe) || !!effective.enumeration?.map(literalText).map(Number).every(isSafe))
  );
}

/** The value of a few digits with at most so many of them after a point, or NaN. With -1 no point is allowed. */
function plainDecimal(text: string, fractionDigits: number): number {
  let value = text.length <= SAFE_DIGITS ? 0 : NaN;
  let scale = 0;
  for (let index = 0; index < text.length && value >= 0; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    scale *= 10;
    if (digit >= 0 && digit <= 9) value = value * 10 + digit;
    else if (digit === -2 && !scale && index > 0 && text.length - index - 1 <= fractionDigits) scale = 1;
    else value = NaN;
  }
  // Both are exact, so the quotient is rounded as `Number` would round the text.
  return text === '' ? NaN : value / (scale || 1);
}

/** The whole of Datatype Valid (XSD 1.0 Part 2 §4.1.4). */
function generalParser(type: Datatype): Parse {
  const { normalize, space, builtin } = type;
  const checks = facetChecks(type);
  // Adding zero turns -0 into 0.
  const convert = type.holdsNumbers ? (text: string) => Number(text) + 0 : isInteger(type) ? BigInt : undefined;
  const malformed = (text: string) =>
    new Invalid(
      'cvc-datatype-valid.1.2.1',
      () => `${quote(text)} is not a valid ${builtin}; expected ${space.expected?.(text)}.`,
    );
  return (raw, namespaces) => {
    const text = normalize(raw, namespaces);
    const value = space.read(text, namespaces);
    if (value === undefined) return malformed(text);
    if (typeof value === 'object' && value instanceof Invalid) return value;
    for (const check of checks) {
      const invalid = check(text, namespaces);
      if (invalid) return invalid;
    }
    return convert ? convert(text) : value;
  };
}

/** The `parse` of a type: a short cut for its usual texts, where it has one, in front of the general way. */
export function parserFor(type: Datatype): Parse {
  const general = generalParser(type);
  const { effective, patterns, assertions, space } = type;
  if (effective.enumeration) {
    if (type.usesNamespaces || assertions.length > 0) return general;
    // The schema's own spellings are checked once, and give the schema's strings, which hold on to no input.
    let known: Map<string, SimpleValue | Invalid> | undefined;
    const texts = effective.enumeration.map(literalText);
    return (text, namespaces) => {
      known ??= new Map(texts.map((literal) => [literal, general(literal, namespaces)]));
      const value = known.get(text);
      return value === undefined || typeof value === 'object' ? general(text, namespaces) : value;
    };
  }
  if (assertions.length > 0) return general;
  if (space.length && (type.builtin === 'string' || type.variety === 'any') && type.whiteSpace === 'preserve') {
    const shortest = (effective.length ?? effective.minLength ?? 0) * 2 - 1;
    const longest = effective.length ?? effective.maxLength ?? Infinity;
    return (text, namespaces) => {
      let fits = text.length >= shortest && text.length <= longest;
      for (const pattern of patterns) fits &&= pattern.run(text).accepts;
      return fits ? text : general(text, namespaces);
    };
  }
  if (patterns.length > 0) return general;
  if (isInteger(type)) {
    const [least, greatest] = integerRange(effective);
    const safe = type.holdsNumbers;
    return (text, namespaces) => {
      const value = plainDecimal(text, -1);
      return value >= least && value <= greatest ? (safe ? value : BigInt(value)) : general(text, namespaces);
    };
  }
  if (type.primitive === 'decimal') {
    const { totalDigits = Infinity, fractionDigits = Infinity } = effective;
    const bounds = (...texts: (string | undefined)[]) => texts.flatMap((text) => (text ? Number(text) : []));
    // Rounding keeps the order, so a value strictly between the rounded bounds is within the exact ones.
    const above = Math.max(...bounds(effective.minInclusive, effective.minExclusive));
    const below = Math.min(...bounds(effective.maxInclusive, effective.maxExclusive));
    return (text, namespaces) => {
      const value = plainDecimal(text, fractionDigits);
      return value > above && value < below && text.length <= totalDigits ? text : general(text, namespaces);
    };
  }
  return general;
}
