import { fatalError } from '@xml/core/internal';
import { asValue, USES_ENVIRONMENT, USES_NODE } from './evaluation/compiled.js';
import { define, type FunctionDefinition } from './evaluation/definition.js';
import type { Value } from './evaluation/values.js';
import type { ViewedNode } from './model/dom-view.js';
import { inDocumentOrder, Node } from './model/node.js';

export function isDomNode(value: unknown): value is ViewedNode {
  return typeof value === 'object' && value !== null && 'nodeType' in value && typeof value.nodeType === 'number';
}

/** A value from the caller, checked. `adopt` may make a node of an object that is not one of ours. */
export function fromHost(value: unknown, what: string, adopt: (item: unknown) => Node | undefined): Value {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  const nodeFor = (item: unknown) => {
    const node = item instanceof Node ? item : adopt(item);
    if (node) return node;
    const found = item === null || item === undefined ? item : `a value of type ${typeof item}`;
    const expected = item === value ? 'a string, a number, a boolean or nodes' : 'nodes in the array';
    throw fatalError('xpath-type', `${what}: expected ${expected} but found ${found}.`);
  };
  return inDocumentOrder(Array.isArray(value) ? value.map(nodeFor) : [nodeFor(value)]);
}

/** A function of the caller's, which takes any number of values of any type. */
export function defineHostFunction<E>(call: (operands: Value[], environment: E) => Value): FunctionDefinition<E> {
  return define<'any', Value[], E>(
    'any',
    [asValue],
    function (...operands) {
      return call(operands, this.environment);
    },
    // It may give another value at every call, so nothing about it is evaluated ahead or kept.
    { fewest: 0, repeats: true, uses: USES_ENVIRONMENT | USES_NODE },
  );
}
