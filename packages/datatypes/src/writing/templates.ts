import type { Datatype } from '../datatype.js';

/** The spellings that one gets by taking one text from each slot in turn. */
type Template = readonly (readonly string[])[];

/** In a template, this slot stands for any number of zeros. */
export const ZEROS: readonly string[] = [];

/** How far from the first digit a pattern may want the point of a number that has an exponent. */
const FARTHEST_POINT = 20;

function signs(text: string): string[] {
  return text[0] === '-' ? ['-'] : ['', '+'];
}

function floatingTemplates(text: string, thorough: boolean): Template[] {
  if (text === 'NaN') return [[[text]]];
  if (text.endsWith('INF')) return [[signs(text), ['INF', '1E999']]];
  const [mantissa = '', power] = Math.abs(Number(text)).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const plain = Number(power) + 1;
  const points = [plain, 1];
  for (let point = 0; thorough && point < FARTHEST_POINT; point++) points.push(-point, point + 2);
  return points.flatMap((point) => {
    const whole = point > 0 ? digits.padEnd(point, '0').slice(0, point) : '';
    const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
    const exponent = digits === '0' ? 0 : plain - point;
    const start = [signs(text), ZEROS, whole ? [whole] : ['0', '']];
    const mantissas = [...(fraction ? [] : [start]), [...start, [`.${fraction || 0}`, `.${fraction}`], ZEROS]];
    const ending = [['E', 'e'], exponent ? signs(`${exponent}`) : ['', '+', '-'], ZEROS, [`${Math.abs(exponent)}`]];
    return [...(exponent ? [] : mantissas), ...mantissas.map((slots) => [...slots, ...ending])];
  });
}

/** All the ways to write the atomic value whose usual text is given. */
export function templatesFor({ space, primitive }: Datatype, text: string, thorough: boolean): Template[] {
  if (space.kind === 'number') return floatingTemplates(text, thorough);
  if (space.kind === 'bigint') return [[text === '0' ? ['', '+', '-'] : signs(text), ZEROS, [text.replace('-', '')]]];
  if (space.kind === 'boolean') return [[[text, text === 'true' ? '1' : '0']]];
  if (space.kind !== 'bytes') return [[[text]]];
  if (primitive === 'hexBinary') return [(thorough ? [...text] : [text]).map((part) => [part, part.toLowerCase()])];
  return [[...text].map((digit, index) => (index > 0 ? [digit, ` ${digit}`] : [digit]))];
}
