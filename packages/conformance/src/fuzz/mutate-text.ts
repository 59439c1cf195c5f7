import type { Random } from './random.js';

/** Values at the edges of XML's and XSD's types, and names that mean something to JavaScript. */
export const AWKWARD_TEXTS = [
  ...['', ' ', '\t\n', ' a  b ', '0', '-0', '1', '-1', '+1', '2', '00', '.5', '1.', '1,5', '1e3', '1E400', '0x10'],
  ...['255', '256', '2147483648', '9007199254740993', '1'.repeat(40), `0.${'0'.repeat(30)}1`, 'NaN', 'INF', '-INF'],
  ...['true', 'false', 'unbounded', '#all', '##any', '##other', 'a:b', ':', 'xml', 'xmlns', 'xml:lang', 'xs:anyType'],
  ...['__proto__', 'constructor', 'toString', 'value', 'content', 'class', 'name', '$type', 'é', '😀', '\u00a0', '%'],
  ...['2023-02-29', '0000-01-01', '999999999999-12-31T24:00:00-14:00', '12:00:60', 'P', 'PT0S', `P${'9'.repeat(25)}Y`],
];

const TOKEN = /[\p{L}_][\p{L}\d_.-]*|\d+|\s+|./gsu;
const MARKUP = [
  ...['<', '>', '&', '"', "'", ']]>', '<![CDATA[', '<!--', '-->', '--', '<?', '?>', '</', '/>', '%', ';', '=', ':'],
  ...['&#0;', '&#xD800;', '&#x110000;', '&#13;', '&amp;', '&none;', '\r', '\r\n', '\0', '\x85', '\u2028', '\ufffe'],
];

/** Changes words, signs or bracketed parts: the structure of an expression, a pattern or a DTD. */
export function mutateText(text: string, donors: readonly string[], random: Random): string {
  let result = text;
  for (let left = random.few(); left > 0; left--) {
    const donor = random.pick(donors);
    result = random.oneIn(2) ? changeOperand(result, donor, random) : changeToken(result, donor, random);
  }
  return result;
}

function changeToken(text: string, donor: string, random: Random): string {
  const tokens: string[] = text.match(TOKEN) ?? [];
  const foreign = donor.match(TOKEN) ?? [''];
  const place = random.below(tokens.length);
  const token = tokens[place] ?? '';
  const isWord = (candidate: string) => /^\p{L}/u.test(candidate);
  const alike = foreign.filter((candidate) => isWord(candidate) === isWord(token));
  tokens[place] = random.pick([
    () => '',
    () => token.repeat(random.pick([2, 2, 3, 300])),
    () => random.pick([token, ...alike]),
    () => random.pick([token, ...alike]),
    () => token + random.pick(foreign),
    () => random.pick(AWKWARD_TEXTS),
    () => `${random.below(10 ** random.below(7))}`,
  ])();
  return tokens.join('');
}

function changeOperand(text: string, donor: string, random: Random): string {
  const [start, end] = random.pick(operandsOf(text));
  const operand = text.slice(start, end);
  const depth = random.pick([1, 1, 1, 90, 250, 5000]);
  const replacement = random.pick([
    () => donor.slice(...random.pick(operandsOf(donor))),
    () => donor.slice(...random.pick(operandsOf(donor))),
    () => random.pick(AWKWARD_TEXTS),
    () => `'${random.pick(AWKWARD_TEXTS)}'`,
    () => '('.repeat(depth) + operand + ')'.repeat(depth),
  ])();
  return text.slice(0, start) + replacement + text.slice(end);
}

/** The whole text, and each stretch between brackets, commas or bars. */
function operandsOf(text: string): [start: number, end: number][] {
  const operands: [number, number][] = [[0, text.length]];
  const starts: number[] = [];
  for (const { 0: sign, index } of text.matchAll(/[()[\]{},|]/g)) {
    const start = '([{'.includes(sign) ? undefined : starts.pop();
    if (start !== undefined) operands.push([start, index]);
    if ('([{'.includes(sign) || (start !== undefined && ',|'.includes(sign))) starts.push(index + 1);
  }
  return operands;
}

/** Damages bytes with no regard for what they mean. */
export function mutateBytes(bytes: Uint8Array, random: Random): Uint8Array {
  let result = Buffer.from(bytes);
  for (let left = random.few(); left > 0; left--) {
    const place = random.below(result.length + 1);
    const from = random.below(result.length);
    const [removed, inserted] = random.pick<() => [number, Uint8Array]>([
      () => [1, Uint8Array.of(random.below(256))],
      () => [1, Uint8Array.of((result[place] ?? 0) ^ (1 << random.below(8)))],
      () => [random.pick([1, 1, 2, 8, 40, result.length]), Uint8Array.of()],
      () => [0, result.subarray(from, from + random.below(60))],
      () => [random.below(2), Buffer.from(random.pick(MARKUP))],
      () => [0, Buffer.from(random.pick(MARKUP))],
    ])();
    result = Buffer.concat([result.subarray(0, place), inserted, result.subarray(place + removed)]);
  }
  return result;
}
