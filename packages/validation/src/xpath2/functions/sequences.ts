import { sameName } from '@xml/core/internal';
import { atomize, contextItem, isTrue, type Run, type Sequence } from '../context.js';
import { ITEM_COST, raise } from '../errors.js';
import { AXES, Node } from '../tree.js';
import { type Atomic, integer } from '../values/atomic.js';
import { hashOf, isEqual, isSame } from '../values/comparison.js';
import { type Call, type Definition, type Library, required } from './call.js';

function distinctValues(call: Call): Sequence {
  call.collation(1);
  const values = call.values(0);
  const single = values.some(({ type }) => type === 'float');
  const seen = new Map<string | number, Atomic[]>();
  return values.filter((value) => {
    const hash = hashOf(value, single);
    const alike = seen.get(hash) ?? [];
    call.run.budget.spend(alike.length);
    if (alike.some((other) => isSame(value, other))) return false;
    seen.set(hash, [...alike, value]);
    return true;
  });
}

function indexOf(call: Call): Sequence {
  call.collation(2);
  const wanted = required(call.value(1));
  return call.values(0).flatMap((value, index) => (isEqual(value, wanted) ? [integer(index + 1)] : []));
}

/** The sequences that must be deep-equal for two nodes to be so, or `undefined` if the nodes already differ. */
function partsToCompare(a: Node, b: Node, run: Run): [Sequence, Sequence][] | undefined {
  if (a.kind !== b.kind || (a.name && b.name ? !sameName(a.name, b.name) : a.name !== b.name)) return undefined;
  if (a.kind !== 'element') return [[atomize([a], run), atomize([b], run)]];
  if (!a.datatype !== !b.datatype || a.content !== b.content) return undefined;
  const key = ({ name }: Node) => `${name?.local} ${name?.namespace}`;
  const attributes = (node: Node) => [...(node.attributes ?? [])].sort((x, y) => (key(x) < key(y) ? -1 : 1));
  const content = (node: Node) => (node.datatype ? atomize([node], run) : [...AXES.child(node, run)]);
  return [
    [attributes(a), attributes(b)],
    [content(a), content(b)],
  ];
}

function deepEqual(call: Call): boolean {
  call.collation(2);
  const pending: [Sequence, Sequence][] = [[call.items(0), call.items(1)]];
  for (const [left, right] of pending) {
    if (left.length !== right.length) return false;
    call.run.budget.spend(left.length);
    for (const [index, a] of left.entries()) {
      const b = required(right[index]);
      if (a instanceof Node && b instanceof Node) {
        const parts = partsToCompare(a, b, call.run);
        if (!parts) return false;
        pending.push(...parts);
      } else if (a instanceof Node || b instanceof Node || !isSame(a, b)) {
        return false;
      }
    }
  }
  return true;
}

function insertBefore(call: Call): Sequence {
  const [items, inserted] = [call.items(0), call.items(2)];
  const index = Math.max(call.integer(1) - 1, 0);
  call.run.budget.spend(inserted.length * ITEM_COST);
  return [...items.slice(0, index), ...inserted, ...items.slice(index)];
}

function remove(call: Call): Sequence {
  const position = call.integer(1);
  return call.items(0).filter((_, index) => index + 1 !== position);
}

function counted(code: string, expected: string, allows: (count: number) => boolean): Definition {
  const body = (call: Call) => {
    const items = call.items(0);
    return allows(items.length) ? items : raise(code, `Found ${items.length} items; expected ${expected}.`);
  };
  return [1, 1, body];
}

function error(call: Call): never {
  const code = call.has(0) ? call.typed(0, 'name', 'QName')?.value.local : undefined;
  return raise('FOER0000', `The test raised ${code ?? 'an error'}${call.has(1) ? `: ${call.string(1)}` : '.'}`);
}

/** Functions and Operators §3, §4, §9, §15 and §16. */
export const SEQUENCE_FUNCTIONS: Library = {
  true: [0, 0, () => true],
  false: [0, 0, () => false],
  boolean: [1, 1, (call) => isTrue(call.items(0))],
  not: [1, 1, (call) => !isTrue(call.items(0))],
  empty: [1, 1, (call) => call.items(0).length === 0],
  exists: [1, 1, (call) => call.items(0).length > 0],
  count: [1, 1, (call) => integer(call.items(0).length)],
  data: [1, 1, (call) => call.values(0)],
  'distinct-values': [1, 2, distinctValues],
  'index-of': [2, 3, indexOf],
  'deep-equal': [2, 3, deepEqual],
  'insert-before': [3, 3, insertBefore],
  remove: [2, 2, remove],
  reverse: [1, 1, (call) => [...call.items(0)].reverse()],
  subsequence: [2, 3, (call) => call.slice(call.items(0), 1)],
  unordered: [1, 1, (call) => call.items(0)],
  'zero-or-one': counted('FORG0003', 'at most one', (count) => count <= 1),
  'one-or-more': counted('FORG0004', 'at least one', (count) => count >= 1),
  'exactly-one': counted('FORG0005', 'one', (count) => count === 1),
  position: [0, 0, ({ context }) => contextItem(context) && integer(context.position)],
  last: [0, 0, ({ context }) => contextItem(context) && integer(context.size)],
  error: [0, 3, error],
  trace: [2, 2, (call) => call.items(0)],
};
