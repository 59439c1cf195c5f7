import type { ValueSpace } from '../datatype.js';
import { daysBeforeMonth } from './calendar.js';
import { order, trimZeros } from './numbers.js';
import { textual } from './textual.js';

export const DURATION =
  /^-?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** The four months from which durations are compared (XSD 1.0 §3.2.6.2): 1696-09, 1697-02, 1903-03 and 1903-07. */
const REFERENCE_MONTHS = [20360n, 20365n, 22838n, 22842n];

/** A duration as months and as seconds, the latter in units of 10 to the power of minus `scale`. */
export function measureDuration(text: string): [months: bigint, seconds: bigint, scale: bigint] {
  const match = DURATION.exec(text) ?? [];
  const field = (index: number) => BigInt(match[index] ?? 0);
  const fraction = trimZeros(match[7] ?? '');
  const sign = text[0] === '-' ? -1n : 1n;
  const seconds = ((field(3) * 24n + field(4)) * 60n + field(5)) * 60n + field(6);
  return [sign * (field(1) * 12n + field(2)), sign * BigInt(seconds + fraction), BigInt(fraction.length)];
}

/** `excluded` finds the fields that a derived type does not have. */
export function durationSpace(example: string, excluded?: RegExp): ValueSpace {
  return {
    ...textual('duration', (text) => DURATION.test(text) && !excluded?.test(text), `a form such as ${example}`),
    key: (text) => `duration ${measureDuration(text)}`,
    comparer(bound) {
      const [limitMonths, limitSeconds, limitScale] = measureDuration(bound);
      return (text) => {
        const [months, seconds, scale] = measureDuration(text);
        const [unit, limitUnit] = [10n ** scale, 10n ** limitScale];
        return REFERENCE_MONTHS.map((start) => {
          const days = daysBeforeMonth(start + months) - daysBeforeMonth(start + limitMonths);
          return order((days * 86400n * unit + seconds) * limitUnit, limitSeconds * unit);
        }).reduce((a, b) => (a === b ? a : NaN));
      };
    },
  };
}
