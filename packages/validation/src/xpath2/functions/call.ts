import {
  asInteger,
  asNode,
  asNumeric,
  atMostOne,
  atomize,
  CHARACTERS_PER_STEP,
  type Context,
  contextItem,
  type Item,
  type Run,
  type Sequence,
  stringValue,
} from '../context.js';
import { raise } from '../errors.js';
import { Node } from '../tree.js';
import {
  type Atomic,
  type AtomicOf,
  derivesFrom,
  type Kind,
  type Numeric,
  toNumber,
  wrongType,
} from '../values/atomic.js';
import { stringOf, typedAs } from '../values/casting.js';

export const CODEPOINT_COLLATION = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

/** A function: its least and greatest number of arguments, and its body. A plain string or boolean is one item. */
export type Definition = readonly [
  min: number,
  max: number,
  body: (call: Call) => Sequence | Item | string | boolean | undefined,
];

export type Library = Readonly<Record<string, Definition>>;

function isOfKind<K extends Kind>(value: Atomic, kind: K): value is AtomicOf<K> {
  return value.kind === kind;
}

export function required<T>(value: T | undefined): T {
  return value ?? raise('XPTY0004', 'Found an empty sequence; expected one value.');
}

/** The arguments of a call, read by the function conversion rules (XPath 2.0 §3.1.5). */
export class Call {
  readonly run: Run;

  constructor(
    readonly context: Context,
    readonly operands: readonly Sequence[],
    readonly staticBaseUri: string | undefined,
  ) {
    this.run = context.run;
  }

  has(index: number): boolean {
    return index < this.operands.length;
  }

  /** An argument that is left out is the context item. */
  items(index: number): Sequence {
    return this.operands[index] ?? [contextItem(this.context)];
  }

  values(index: number): Atomic[] {
    return atomize(this.items(index), this.run);
  }

  value(index: number): Atomic | undefined {
    return atMostOne(this.values(index));
  }

  node(index: number): Node | undefined {
    const item = atMostOne(this.items(index));
    return item && asNode(item);
  }

  typed<K extends Kind>(index: number, kind: K, type: string): AtomicOf<K> | undefined {
    const given = this.value(index);
    const value = given && typedAs(given, type);
    if (!value || (isOfKind(value, kind) && derivesFrom(value.type, type))) return value;
    return wrongType(value, `xs:${type}`);
  }

  strings(index: number): string[] {
    return this.values(index).map((value) => {
      if (value.kind !== 'string' && value.kind !== 'untyped') return wrongType(value, 'xs:string');
      this.run.budget.spend(value.value.length / CHARACTERS_PER_STEP);
      return value.value;
    });
  }

  optionalString(index: number): string | undefined {
    return atMostOne(this.strings(index));
  }

  /** An empty sequence counts as the empty string. */
  string(index: number): string {
    return this.optionalString(index) ?? '';
  }

  requiredString(index: number): string {
    return required(this.optionalString(index));
  }

  /** What `string()` gives for the argument. */
  stringValue(index: number): string {
    const item = atMostOne(this.items(index));
    return item instanceof Node ? stringValue(item, this.run) : item ? stringOf(item) : '';
  }

  numeric(index: number): Numeric | undefined {
    const value = this.value(index);
    return value && asNumeric(value);
  }

  integer(index: number): number {
    return Number(asInteger(required(this.value(index))));
  }

  /** The part of a sequence or string that a start and an optional length, the arguments from `index` on, pick. */
  slice<T>(items: readonly T[], index: number): T[] {
    const rounded = (at: number) => Math.round(toNumber(required(this.numeric(at))));
    const start = rounded(index);
    const end = this.has(index + 1) ? start + rounded(index + 1) : Number.POSITIVE_INFINITY;
    return start < end ? items.slice(Math.max(start - 1, 0), Math.max(end - 1, 0)) : [];
  }

  /** Refuses any collation but that of code points. */
  collation(index: number): void {
    const uri = this.has(index) ? this.requiredString(index) : CODEPOINT_COLLATION;
    if (uri !== CODEPOINT_COLLATION) raise('FOCH0002', `The collation ${uri} is not supported.`);
  }
}
