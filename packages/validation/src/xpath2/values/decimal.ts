import { floorDivide, order, trimZeros } from '@xml/datatypes/internal';
import { raise } from '../errors.js';

/** How many more fraction digits a quotient has than its operands. */
const QUOTIENT_DIGITS = 30;
const MOST_PRODUCT_DIGITS = 10_000;

const powerOfTen = (exponent: number) => 10n ** BigInt(exponent);
let largestProduct: bigint | undefined;

export type Rounding = 'floor' | 'ceiling' | 'half-up' | 'half-even';

/** An exact decimal number: `units` divided by ten to the power of `scale`. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {}

  /** Reads a decimal, or a finite number as JavaScript writes it. */
  static parse(text: string): Decimal {
    const [mantissa = '', exponent = '0'] = text.split('e');
    const [whole = '', fraction = ''] = mantissa.split('.');
    const units = BigInt(whole + fraction);
    const scale = fraction.length - Number(exponent);
    return scale < 0 ? new Decimal(units * powerOfTen(-scale)) : new Decimal(units, scale);
  }

  /** The number's exact value, which is what rounding has to go by: 0.15 is a little less than it looks. */
  static exactly(value: number): Decimal {
    let scale = 0;
    let whole = value;
    for (; !Number.isInteger(whole); scale++) whole *= 2;
    return new Decimal(BigInt(whole) * 5n ** BigInt(scale), scale);
  }

  #unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * powerOfTen(scale - this.scale);
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.#unitsAt(scale) + other.#unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negated() : this;
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale).#bounded();
  }

  dividedBy(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale) + QUOTIENT_DIGITS + `${other.truncated()}`.length;
    return new Decimal(new Decimal(this.#unitsAt(scale)).quotient(other), scale).#bounded();
  }

  /** Repeated squaring would otherwise fill the memory in a few steps. */
  #bounded(): Decimal {
    largestProduct ??= powerOfTen(MOST_PRODUCT_DIGITS);
    if (this.scale <= MOST_PRODUCT_DIGITS && this.abs().units < largestProduct) return this;
    return raise('FOAR0002', `A result has more than ${MOST_PRODUCT_DIGITS} digits.`);
  }

  /** The quotient, cut towards zero. */
  quotient(other: Decimal): bigint {
    if (other.units === 0n) raise('FOAR0001', 'Division by zero.');
    const scale = Math.max(this.scale, other.scale);
    return this.#unitsAt(scale) / other.#unitsAt(scale);
  }

  remainder(other: Decimal): Decimal {
    return this.minus(new Decimal(other.units * this.quotient(other), other.scale));
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    return order(this.#unitsAt(scale), other.#unitsAt(scale));
  }

  truncated(): bigint {
    return this.units / powerOfTen(this.scale);
  }

  /** Rounds to `places` fraction digits, or to tens, hundreds and so on if that is negative. */
  rounded(mode: Rounding, places = 0): Decimal {
    if (places >= this.scale) return this;
    if (-places > `${this.units}`.length) return new Decimal(0n);
    const unit = powerOfTen(this.scale - places);
    const below = floorDivide(this.units, unit);
    const twiceRest = (this.units - below * unit) * 2n;
    const tieGoesUp = mode === 'half-up' || below % 2n !== 0n;
    const up =
      mode === 'ceiling' ? twiceRest > 0n : mode !== 'floor' && (twiceRest === unit ? tieGoesUp : twiceRest > unit);
    const units = up ? below + 1n : below;
    return places < 0 ? new Decimal(units * powerOfTen(-places)) : new Decimal(units, places);
  }

  toNumber(): number {
    return this.scale === 0 ? Number(this.units) : Number(`${this.units}e-${this.scale}`);
  }

  toString(): string {
    const digits = `${this.abs().units}`.padStart(this.scale + 1, '0');
    const point = digits.length - this.scale;
    const fraction = trimZeros(digits.slice(point));
    return `${this.units < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}`;
  }
}
