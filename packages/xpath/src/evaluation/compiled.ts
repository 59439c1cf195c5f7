import type { QName } from '@xml/core';
import type { Node } from '../model/node.js';
import { booleanOf, type NodeSet, nodeSetOf, numberOf, stringOf, type Value } from './values.js';

/** An expression as a closure. The environment `E` belongs to the host, which keeps its variables there. */
export type Evaluate<E, T = Value> = (node: Node, position: number, size: number, environment: E) => T;

// What the value of an expression depends on.
export const USES_NODE = 1;
export const USES_POSITION = 2;
export const USES_SIZE = 4;
/** The context node's document, though not the node itself. */
export const USES_DOCUMENT = 8;
export const USES_ENVIRONMENT = 16;
export const USES_ALL = 31;

export type Compiled<E> = { readonly uses: number } & (
  | { readonly type: 'string'; readonly evaluate: Evaluate<E, string> }
  | { readonly type: 'number'; readonly evaluate: Evaluate<E, number> }
  | { readonly type: 'boolean'; readonly evaluate: Evaluate<E, boolean> }
  | { readonly type: 'any'; readonly evaluate: Evaluate<E> }
  | {
      readonly type: 'node-set';
      readonly evaluate: Evaluate<E, NodeSet>;
      /** Stops early, with a subset that includes the first node in document order. */
      readonly leading?: Evaluate<E, NodeSet>;
      /** Stops early, with a subset that is empty only if the whole is. @internal */
      readonly sample?: Evaluate<E, NodeSet>;
    }
);

/** What the host of an expression supplies. Both methods throw if they do not know the name. */
export interface StaticContext<E> {
  variable(name: QName): Compiled<E>;
  /** Compiles a call of a function that is not in the core library. */
  call(name: QName, operands: readonly Compiled<E>[]): Compiled<E>;
}

export function usesOf(parts: readonly { readonly uses: number }[]): number {
  return parts.reduce((uses, part) => uses | part.uses, 0);
}

export function converted<E, From, To>(evaluate: Evaluate<E, From>, convert: (value: From) => To): Evaluate<E, To> {
  return (node, position, size, environment) => convert(evaluate(node, position, size, environment));
}

export function asValue<E>(compiled: Compiled<E>): Evaluate<E> {
  return compiled.evaluate;
}

function asSingleValue<E>(compiled: Compiled<E>): Evaluate<E> {
  return (compiled.type === 'node-set' && compiled.leading) || compiled.evaluate;
}

export function asString<E>(compiled: Compiled<E>): Evaluate<E, string> {
  return compiled.type === 'string' ? compiled.evaluate : converted(asSingleValue(compiled), stringOf);
}

export function asNumber<E>(compiled: Compiled<E>): Evaluate<E, number> {
  return compiled.type === 'number' ? compiled.evaluate : converted(asSingleValue(compiled), numberOf);
}

export function asBoolean<E>(compiled: Compiled<E>): Evaluate<E, boolean> {
  if (compiled.type === 'boolean') return compiled.evaluate;
  return converted((compiled.type === 'node-set' && compiled.sample) || asSingleValue(compiled), booleanOf);
}

export function asNodeSet<E>(compiled: Compiled<E>): Evaluate<E, NodeSet> {
  return compiled.type === 'node-set' ? compiled.evaluate : converted<E, Value, NodeSet>(compiled.evaluate, nodeSetOf);
}

export function asFirstNode<E>(compiled: Compiled<E>): Evaluate<E, Node | undefined> {
  return converted(asSingleValue(compiled), (value) => nodeSetOf(value)[0]);
}
