import { NO_NODES, type Node } from '../model/node.js';
import type { Expression } from '../syntax/expression.js';
import { asBoolean, type Compiled, USES_ENVIRONMENT, USES_POSITION, USES_SIZE } from './compiled.js';
import type { Metered } from './limit.js';
import { booleanOf, type Value } from './values.js';

export type Compile<E> = (expression: Expression) => Compiled<E>;

export interface Predicate<E> {
  /** What it uses of the context around it, which can only be the environment. */
  readonly uses: number;
  apply(nodes: readonly Node[], environment: E): readonly Node[];
  /** Present if the verdict on a node does not depend on its position. */
  readonly accepts?: (node: Node, environment: E) => boolean;
  /** Present if it may be known beforehand that no node after some position passes. */
  readonly limit?: (origin: Node, environment: E) => number;
}

export function compilePredicate<E extends Metered>(expression: Expression, compile: Compile<E>): Predicate<E> {
  const compiled = compile(expression);
  const uses = compiled.uses & USES_ENVIRONMENT;
  const bound = boundOnPosition(expression);
  if (bound) return bounded(positional(compiled), compile(bound.right), bound.operator === '=');
  if (compiled.type !== 'number' && compiled.type !== 'any') {
    if (compiled.uses & (USES_POSITION | USES_SIZE)) return positional(compiled);
    const test = asBoolean(compiled);
    const accepts = (node: Node, environment: E) => test(node, 1, 1, environment);
    return {
      uses,
      accepts,
      apply(nodes, environment) {
        environment.spend(nodes.length);
        return nodes.filter((node) => accepts(node, environment));
      },
    };
  }
  if (!isSameForAll(compiled)) return positional(compiled);
  const { evaluate } = compiled;
  const apply = (nodes: readonly Node[], environment: E) => {
    const value = nodes[0] !== undefined && evaluate(nodes[0], 1, nodes.length, environment);
    if (typeof value === 'number') return pick(nodes, value);
    return booleanOf(value) ? nodes : NO_NODES;
  };
  if (compiled.uses & USES_SIZE) return { uses, apply };
  return { uses, apply, limit: (origin, environment) => limitFor(evaluate(origin, 1, 1, environment)) };
}

function positional<E extends Metered>({ evaluate, uses }: Compiled<E>): Predicate<E> {
  return {
    uses: uses & USES_ENVIRONMENT,
    apply(nodes, environment) {
      environment.spend(nodes.length);
      return nodes.filter((node, index) => {
        const value = evaluate(node, index + 1, nodes.length, environment);
        return typeof value === 'number' ? value === index + 1 : booleanOf(value);
      });
    },
  };
}

function bounded<E>(general: Predicate<E>, { evaluate }: Compiled<E>, isExact: boolean): Predicate<E> {
  return {
    uses: general.uses,
    limit: (origin, environment) => limitFor(evaluate(origin, 1, 1, environment)),
    apply(nodes, environment) {
      const value = isExact && nodes[0] !== undefined && evaluate(nodes[0], 1, 1, environment);
      return typeof value === 'number' ? pick(nodes, value) : general.apply(nodes, environment);
    },
  };
}

/** Recognises `position() = n`, `position() < n` and `position() <= n` where `n` is a literal or a variable. */
function boundOnPosition(expression: Expression) {
  if (expression.kind !== 'binary' || !['=', '<', '<='].includes(expression.operator)) return undefined;
  const { left, right } = expression;
  const isPosition = left.kind === 'call' && left.name.local === 'position' && left.name.namespace === '';
  return isPosition && (right.kind === 'literal' || right.kind === 'variable') ? expression : undefined;
}

function isSameForAll({ uses }: { uses: number }): boolean {
  return (uses & ~(USES_ENVIRONMENT | USES_SIZE)) === 0;
}

function limitFor(value: Value): number {
  return typeof value === 'number' ? value : Infinity;
}

function pick(nodes: readonly Node[], position: number): readonly Node[] {
  const node = nodes[position - 1];
  return node ? [node] : NO_NODES;
}

export function applyPredicates<E>(predicates: readonly Predicate<E>[], nodes: readonly Node[], environment: E) {
  let remaining = nodes;
  for (const predicate of predicates) remaining = predicate.apply(remaining, environment);
  return remaining;
}
