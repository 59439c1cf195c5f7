import type { Comparison } from '../syntax/expression.js';
import { booleanOf, MANY_NODES, type NodeSet, numberOf, oncePerSet, type Value } from './values.js';

type Atom = Exclude<Value, NodeSet>;

const RELATIONS: Readonly<Record<Comparison, (left: Atom, right: Atom) => boolean>> = {
  '=': equal,
  '!=': (left, right) => !equal(left, right),
  '<': (left, right) => numberOf(left) < numberOf(right),
  '<=': (left, right) => numberOf(left) <= numberOf(right),
  '>': (left, right) => numberOf(left) > numberOf(right),
  '>=': (left, right) => numberOf(left) >= numberOf(right),
};

function equal(left: Atom, right: Atom): boolean {
  if (typeof left === typeof right) return left === right;
  if (typeof left === 'boolean' || typeof right === 'boolean') return booleanOf(left) === booleanOf(right);
  return numberOf(left) === numberOf(right);
}

/** XPath 1.0 §3.4. Two node-sets are compared in linear time. */
export function comparator(operator: Comparison): (left: Value, right: Value) => boolean {
  const holds = RELATIONS[operator];
  const witnessesOf = oncePerSet<Atom[]>(operator === '!=' ? twoValues : extremes);
  return (left, right) => {
    if (typeof left !== 'object') {
      if (typeof right !== 'object') return holds(left, right);
      if (typeof left === 'boolean') return holds(left, right.length > 0);
      if (operator === '=' && typeof left === 'string') return contains(right, left);
      return right.some((node) => holds(left, node.stringValue));
    }
    if (typeof right === 'boolean') return holds(left.length > 0, right);
    if (operator === '=' && typeof right === 'string') return contains(left, right);
    if (typeof right !== 'object') return left.some((node) => holds(node.stringValue, right));
    if (operator === '=') {
      const [few, many] = left.length < right.length ? [left, right] : [right, left];
      return few.some((node) => contains(many, node.stringValue, few.length > 1));
    }
    const others = witnessesOf(right);
    return witnessesOf(left).some((witness) => others.some((other) => holds(witness, other)));
  };
}

/** The values of large sets, as in `@ref = $targets/@id`. A set is indexed the second time that it is searched. */
const indexes = new WeakMap<NodeSet, Set<string> | undefined>();

function contains(nodes: NodeSet, text: string, willRepeat = false): boolean {
  if (nodes.length > MANY_NODES) {
    const known = indexes.get(nodes);
    if (known) return known.has(text);
    const index = willRepeat || indexes.has(nodes) ? new Set(nodes.map((node) => node.stringValue)) : undefined;
    indexes.set(nodes, index);
  }
  return nodes.some((node) => node.stringValue === text);
}

/** If any value of the set differs from a given one, one of these does. */
function twoValues(nodes: NodeSet): string[] {
  const first = nodes[0]?.stringValue;
  const other = nodes.find((node) => node.stringValue !== first)?.stringValue;
  return [first, other].filter((value) => value !== undefined);
}

/** If any number of the set is above or below a given one, one of these is. */
function extremes(nodes: NodeSet): number[] {
  const numbers = nodes.map((node) => numberOf(node.stringValue)).filter((number) => !Number.isNaN(number));
  if (numbers.length < 2) return numbers;
  return [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
}
