import { inDocumentOrder, NO_NODES, type Node } from '../model/node.js';
import type { Arithmetic, Expression } from '../syntax/expression.js';
import { comparator } from './comparison.js';
import {
  asBoolean,
  asNodeSet,
  asNumber,
  type Compiled,
  type Evaluate,
  type StaticContext,
  usesOf,
} from './compiled.js';
import { CORE_FUNCTIONS } from './core-functions.js';
import { compileCall } from './definition.js';
import type { Metered } from './limit.js';
import { compilePath } from './paths.js';
import { applyPredicates, type Compile, compilePredicate } from './predicates.js';
import type { NodeSet, Value } from './values.js';

const OPERATIONS: Readonly<Record<Arithmetic, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  div: (left, right) => left / right,
  mod: (left, right) => left % right,
};

const isArithmetic = (operator: string): operator is Arithmetic => operator in OPERATIONS;

/** Compiles expressions to closures, with the host's variables and functions. */
export function compilerFor<E extends Metered>(context: StaticContext<E>): Compile<E> {
  return function compile(expression): Compiled<E> {
    switch (expression.kind) {
      case 'literal': {
        const { value } = expression;
        if (typeof value === 'string') return { type: 'string', uses: 0, evaluate: () => value };
        return { type: 'number', uses: 0, evaluate: () => value };
      }
      case 'variable':
        return context.variable(expression.name);
      case 'call': {
        const { name } = expression;
        const operands = expression.operands.map(compile);
        const definition = name.namespace === '' && CORE_FUNCTIONS.get(name.local);
        return definition ? compileCall<E>(name, definition, operands) : context.call(name, operands);
      }
      case 'or':
      case 'and':
        return compileLogical(expression.operands.map(compile), expression.kind === 'or');
      case 'union':
        return compileUnion(expression.operands.map(compile));
      case 'binary': {
        const { operator } = expression;
        const [left, right] = [compile(expression.left), compile(expression.right)];
        const uses = left.uses | right.uses;
        return isArithmetic(operator)
          ? { type: 'number', uses, evaluate: combined(asNumber(left), asNumber(right), OPERATIONS[operator]) }
          : {
              type: 'boolean',
              uses,
              evaluate: combined<E, Value, boolean>(left.evaluate, right.evaluate, comparator(operator)),
            };
      }
      case 'filter':
        return compileFilter(expression, compile);
      case 'path':
        return compilePath(expression, compile);
    }
  };
}

function combined<E, From, To>(
  left: Evaluate<E, From>,
  right: Evaluate<E, From>,
  combine: (left: From, right: From) => To,
): Evaluate<E, To> {
  return (node, position, size, environment) =>
    combine(left(node, position, size, environment), right(node, position, size, environment));
}

function compileLogical<E>(operands: readonly Compiled<E>[], decisive: boolean): Compiled<E> {
  const tests = operands.map(asBoolean);
  return {
    type: 'boolean',
    uses: usesOf(operands),
    evaluate(node, position, size, environment) {
      for (const test of tests) if (test(node, position, size, environment) === decisive) return decisive;
      return !decisive;
    },
  };
}

function compileUnion<E>(operands: readonly Compiled<E>[]): Compiled<E> {
  const unite =
    (parts: readonly Evaluate<E, NodeSet>[]): Evaluate<E, NodeSet> =>
    (node, position, size, environment) => {
      let first: NodeSet = NO_NODES;
      let all: Node[] | undefined;
      for (const part of parts) {
        const nodes = part(node, position, size, environment);
        if (first.length === 0) first = nodes;
        else if (nodes.length > 0) {
          all ??= first.slice();
          for (const each of nodes) all.push(each);
        }
      }
      return all ? inDocumentOrder(all) : first;
    };
  return {
    type: 'node-set',
    uses: usesOf(operands),
    evaluate: unite(operands.map(asNodeSet)),
    leading: unite(operands.map(asLeading)),
    sample: unite(operands.map((each) => (each.type === 'node-set' && each.sample) || asLeading(each))),
  };
}

function asLeading<E>(compiled: Compiled<E>): Evaluate<E, NodeSet> {
  return (compiled.type === 'node-set' && compiled.leading) || asNodeSet(compiled);
}

function compileFilter<E extends Metered>(
  filter: Extract<Expression, { kind: 'filter' }>,
  compile: Compile<E>,
): Compiled<E> {
  const primary = compile(filter.primary);
  const [first] = filter.predicates;
  if (!first) return primary;
  const predicates = filter.predicates.map((each) => compilePredicate(each, compile));
  const nodes = first.kind === 'literal' && first.value === 1 ? asLeading(primary) : asNodeSet(primary);
  return {
    type: 'node-set',
    uses: primary.uses | usesOf(predicates),
    evaluate: (node, position, size, environment) =>
      applyPredicates(predicates, nodes(node, position, size, environment), environment),
  };
}
