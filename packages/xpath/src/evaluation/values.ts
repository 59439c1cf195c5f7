import { fatalError, quote, remember } from '@xml/core/internal';
import type { Node } from '../model/node.js';

/** Distinct nodes in document order. It is never changed, so it can be shared and cached. */
export interface NodeSet extends ReadonlyArray<Node> {
  /** Marks XSLT's result tree fragment, which converts and compares as a node-set but is not one. */
  readonly isFragment?: true;
}

export type Value = string | number | boolean | NodeSet;

const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;

export function stringOf(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'object') return value[0]?.stringValue ?? '';
  return typeof value === 'number' ? numberToString(value) : String(value);
}

export function numberOf(value: Value): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return value ? 1 : 0;
  const text = stringOf(value);
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}

export function booleanOf(value: Value): boolean {
  return typeof value === 'object' ? value.length > 0 : Boolean(value);
}

export function nodeSetOf(value: Value): NodeSet {
  if (typeof value === 'object' && !value.isFragment) return value;
  const found =
    typeof value === 'object'
      ? 'a result tree fragment, which exsl:node-set() can convert'
      : `the ${typeof value} ${typeof value === 'string' ? quote(value) : stringOf(value)}`;
  throw fatalError('xpath-type', `Expected a node-set but found ${found}.`);
}

/** What is found out about a larger set is worth keeping. */
export const MANY_NODES = 32;

/**
 * A predicate may ask the same of one large set for each of its nodes, as in `$items[not(@n < $items/@n)]`. The answer
 * must not depend on the environment, and is worked out whole even if only its first nodes are `wanted`.
 */
export function oncePerSet<T, E = void>(
  compute: (nodes: NodeSet, environment: E, wanted?: number) => T,
): (nodes: NodeSet, environment: E, wanted?: number) => T {
  const results = new WeakMap<NodeSet, T>();
  return (nodes, environment, wanted) =>
    nodes.length > MANY_NODES
      ? remember(results, nodes, () => compute(nodes, environment))
      : compute(nodes, environment, wanted);
}

/** The shortest digits that identify the number, never with an exponent (§4.2). */
export function numberToString(number: number): string {
  const text = String(number);
  if (!text.includes('e')) return text;
  const [mantissa = '', exponent] = text.split('e');
  const sign = number < 0 ? '-' : '';
  const digits = mantissa.replace(/[-.]/g, '');
  const power = Number(exponent);
  return sign + (power < 0 ? `0.${'0'.repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, '0'));
}
