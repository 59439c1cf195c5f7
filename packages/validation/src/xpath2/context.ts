import { type Budget, raise } from './errors.js';
import { Node, type Tree } from './tree.js';
import { type Atomic, derivesFrom, isNumeric, type Numeric, untyped, wrongType } from './values/atomic.js';
import { typedAs, typedValue } from './values/casting.js';

export type Item = Node | Atomic;
export type Sequence = readonly Item[];

/** What stays the same during one evaluation. */
export interface Run extends Tree {
  readonly budget: Budget;
  /** By slot. The first is `$value`. */
  readonly variables: Sequence[];
  readonly baseUri: string | undefined;
  /** The time in milliseconds, from when it is first asked for. */
  now?: number;
}

/** The dynamic context. */
export interface Context {
  readonly run: Run;
  readonly item: Item | undefined;
  readonly position: number;
  readonly size: number;
}

export interface Expression {
  (context: Context): Sequence;
  /** The value of an integer literal, which as a predicate picks one position. */
  readonly position?: number;
}

/** Reading this many characters costs one step. */
export const CHARACTERS_PER_STEP = 4;

export function contextItem({ item }: Context): Item {
  return item ?? raise('XPDY0002', 'There is no context item here; the value is in $value.');
}

export function asNode(item: Item, code = 'XPTY0004'): Node {
  return item instanceof Node ? item : raise(code, `Found a value of type xs:${item.type}; expected a node.`);
}

export function stringValue(node: Node, run: Run): string {
  if (node.kind !== 'element') return node.text;
  if (node.datatype) return node.datatype.normalize(node.text, node.namespaces);
  let text = '';
  for (let index = node.index + 1; index < node.end; index++) {
    const below = run.nodes[index];
    if (below?.kind === 'text') text += below.text;
  }
  run.budget.spend(node.end - node.index + text.length / CHARACTERS_PER_STEP);
  return text;
}

function typedValueOf(node: Node, run: Run): readonly Atomic[] {
  if (node.nilled || node.content === 'empty') return [];
  if (node.content) raise('FOTY0012', `The element ${node.name?.local} has only elements in it, and so no value.`);
  if (!node.datatype) return [untyped(stringValue(node, run))];
  node.typedValue ??= typedValue(node.datatype, node.text, node.namespaces);
  return node.typedValue;
}

export function atomize(items: Sequence, run: Run): Atomic[] {
  const values: Atomic[] = [];
  for (const item of items) {
    if (item instanceof Node) for (const value of typedValueOf(item, run)) values.push(value);
    else values.push(item);
  }
  run.budget.spend(values.length);
  return values;
}

export function atMostOne<T>(items: readonly T[]): T | undefined {
  return items.length > 1 ? raise('XPTY0004', `Found ${items.length} items; expected at most one.`) : items[0];
}

export function optionalValue(items: Sequence, run: Run): Atomic | undefined {
  return atMostOne(atomize(items, run));
}

export function optional(item: Item | undefined): Sequence {
  return item ? [item] : [];
}

export function asNumeric(value: Atomic): Numeric {
  const typed = typedAs(value, 'double');
  return isNumeric(typed) ? typed : wrongType(typed, 'a number');
}

export function asInteger(value: Atomic): bigint {
  const typed = typedAs(value, 'integer');
  if (typed.kind === 'decimal' && derivesFrom(typed.type, 'integer')) return typed.value.truncated();
  return wrongType(typed, 'xs:integer');
}

/** The effective boolean value (XPath 2.0 §2.4.3). */
export function isTrue(items: Sequence): boolean {
  const [first] = items;
  if (!first || first instanceof Node) return first !== undefined;
  if (items.length === 1) {
    if (first.kind === 'decimal') return first.value.units !== 0n;
    if (typeof first.value !== 'object') return !!first.value;
  }
  const found = items.length > 1 ? `A sequence of ${items.length} values` : `A value of type xs:${first.type}`;
  return raise('FORG0006', `${found} is neither true nor false.`);
}
