import { type NamespaceContext, XmlError } from '@xml/core';
import {
  asInteger,
  asNode,
  asNumeric,
  atMostOne,
  atomize,
  type Context,
  type Expression,
  type Item,
  isTrue,
  optionalValue,
  type Run,
  type Sequence,
} from '../context.js';
import { ITEM_COST, ROUND_COST, raise } from '../errors.js';
import { inDocumentOrder } from '../tree.js';
import { calculate, type Operator, signed } from '../values/arithmetic.js';
import { boolean, integer } from '../values/atomic.js';
import { cast } from '../values/casting.js';
import { type Comparison, compareGenerally, compareValues } from '../values/comparison.js';

/** A binary operator. It is given its right operand unevaluated, so that `and` and `or` can leave it so. */
export type Binary = (left: Sequence, right: Expression, context: Context) => Sequence;

/** The operators that bind equally tightly, and whether several may follow each other. */
export type Level = readonly [operators: ReadonlyMap<string, Binary>, chains: boolean];

const eager =
  (operate: (left: Sequence, right: Sequence, run: Run) => Sequence): Binary =>
  (left, right, context) =>
    operate(left, right(context), context.run);

const arithmetic = (operator: Operator): [string, Binary] => [
  operator,
  eager((left, right, run) => {
    const [a, b] = [optionalValue(left, run), optionalValue(right, run)];
    return a && b ? [calculate(operator, a, b)] : [];
  }),
];

function comparisons(operator: Comparison, symbol: string): [string, Binary][] {
  const onValues = eager((left, right, run) => {
    const [a, b] = [optionalValue(left, run), optionalValue(right, run)];
    return a && b ? [boolean(compareValues(operator, a, b))] : [];
  });
  const general = eager((left, right, run) => {
    const others = atomize(right, run);
    const found = atomize(left, run).some((a) => {
      run.budget.spend(others.length);
      return others.some((b) => compareGenerally(operator, a, b));
    });
    return [boolean(found)];
  });
  return [
    [operator, onValues],
    [symbol, general],
  ];
}

const nodeComparison = (sign: number) =>
  eager((left, right) => {
    const [a, b] = [atMostOne(left), atMostOne(right)];
    return a && b ? [boolean(Math.sign(asNode(a).index - asNode(b).index) === sign)] : [];
  });

const range = eager((left, right, run) => {
  const [from, to] = [optionalValue(left, run), optionalValue(right, run)];
  if (!from || !to) return [];
  const first = asInteger(from);
  const length = Math.max(Number(asInteger(to) - first) + 1, 0);
  run.budget.spend(length * ITEM_COST);
  return Array.from({ length }, (_, index) => integer(first + BigInt(index)));
});

const nodesOf = (items: Sequence) => items.map((item) => asNode(item));
const union = eager((left, right) => inDocumentOrder(nodesOf([...left, ...right])));
const keeping = (shared: boolean) =>
  eager((left, right) => {
    const others = new Set(nodesOf(right));
    return inDocumentOrder(nodesOf(left).filter((node) => others.has(node) === shared));
  });

const or: Binary = (left, right, context) => [boolean(isTrue(left) || isTrue(right(context)))];
const and: Binary = (left, right, context) => [boolean(isTrue(left) && isTrue(right(context)))];

/** From the loosest to the tightest (XPath 2.0 §A.4). */
export const LEVELS: readonly Level[] = [
  [new Map([['or', or]]), true],
  [new Map([['and', and]]), true],
  [
    new Map([
      ...comparisons('eq', '='),
      ...comparisons('ne', '!='),
      ...comparisons('lt', '<'),
      ...comparisons('le', '<='),
      ...comparisons('gt', '>'),
      ...comparisons('ge', '>='),
      ['is', nodeComparison(0)],
      ['<<', nodeComparison(-1)],
      ['>>', nodeComparison(1)],
    ]),
    false,
  ],
  [new Map([['to', range]]), false],
  [new Map([arithmetic('+'), arithmetic('-')]), true],
  [new Map([arithmetic('*'), arithmetic('div'), arithmetic('idiv'), arithmetic('mod')]), true],
  [
    new Map([
      ['union', union],
      ['|', union],
    ]),
    true,
  ],
  [
    new Map([
      ['intersect', keeping(true)],
      ['except', keeping(false)],
    ]),
    true,
  ],
];

export function unary(operand: Expression, negative: boolean): Expression {
  return (context) => {
    const value = optionalValue(operand(context), context.run);
    return value ? [signed(asNumeric(value), negative)] : [];
  };
}

function append(items: Item[], more: Sequence, run: Run): void {
  run.budget.spend(1 + more.length * ITEM_COST);
  for (const item of more) items.push(item);
}

export function concatenation(parts: readonly Expression[]): Expression {
  return (context) => {
    const items: Item[] = [];
    for (const part of parts) append(items, part(context), context.run);
    return items;
  };
}

/** `for`, `some` or `every` with one variable. */
export function iteration(keyword: string, slot: number, source: Expression, body: Expression): Expression {
  return (context) => {
    const { run } = context;
    const items: Item[] = [];
    for (const item of source(context)) {
      run.variables[slot] = [item];
      run.budget.spend(ROUND_COST);
      if (keyword === 'for') append(items, body(context), run);
      else if (isTrue(body(context)) === (keyword === 'some')) return [boolean(keyword === 'some')];
    }
    return keyword === 'for' ? items : [boolean(keyword === 'every')];
  };
}

/** The target of a cast. */
export interface SingleType {
  readonly type: string;
  readonly optional: boolean;
  readonly namespaces: NamespaceContext;
}

export function castAs(operand: Expression, { type, optional, namespaces }: SingleType): Expression {
  return (context) => {
    const value = optionalValue(operand(context), context.run);
    if (value) return [cast(value, type, namespaces)];
    return optional ? [] : raise('XPTY0004', `An empty sequence cannot be cast to xs:${type}.`);
  };
}

export function castableAs(operand: Expression, { type, optional, namespaces }: SingleType): Expression {
  return (context) => {
    const [value, second] = atomize(operand(context), context.run);
    if (!value || second) return [boolean(optional && !value)];
    try {
      cast(value, type, namespaces);
      return [boolean(true)];
    } catch (error) {
      if (error instanceof XmlError) return [boolean(false)];
      throw error;
    }
  };
}
