import { quote, remember } from '@xml/core/internal';
import {
  ANY_DEPTH,
  asNodeSet,
  type Compile,
  compileNodeTest,
  compileStep,
  type Expression,
  type Node,
  type NodeSet,
  type NodeTest,
  type Step,
  selectorFor,
} from '@xml/xpath/internal';
import type { Frame } from '../runtime/frame.js';
import { memoFor } from '../runtime/memo.js';
import { compilerIn, parseIn } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';

/** `undefined` says that no ancestor of the node can match either, which keeps `a//b//c` from backtracking. */
export type Matches = (node: Node, frame: Frame) => boolean | undefined;

/** One alternative of a pattern (§5.2). */
export interface Pattern {
  readonly matches: Matches;
  /** What a node must at least be to match. */
  readonly test: NodeTest;
  readonly priority: number;
}

/** §5.5. */
export function defaultPriority({ local, namespace }: NodeTest): number {
  return local !== undefined ? 0 : namespace !== undefined ? -0.25 : -0.5;
}

export function compilePattern(scope: Scope, source: string): Pattern[] {
  const syntax = parseIn(scope, source);
  const compile = compilerIn(scope, scope.attribute('match') === undefined ? undefined : 'match');
  const refuse = (problem: string) =>
    scope.fail('xslt-invalid-pattern', `${quote(source)} is not a pattern: ${problem}.`);
  return (syntax.kind === 'union' ? syntax.operands : [syntax]).map((alternative) => {
    const { start, steps } = alternative.kind === 'path' ? alternative : { start: alternative, steps: [] };
    if (typeof start === 'object' && !isIdOrKey(start)) refuse('expected a path, or id() or key() of literals');
    let matches = compileStart(start, compile);
    let atAnyDepth = false;
    for (const step of steps) {
      if (step !== ANY_DEPTH) {
        if (step.axis !== 'child' && step.axis !== 'attribute') refuse(`it uses the ${step.axis} axis`);
        matches = below(matches, atAnyDepth, compileOwnStep(step, compile, scope));
      }
      atAnyDepth = step === ANY_DEPTH;
    }
    const last = steps.at(-1);
    const isSimple = start === 'context' && steps.length === 1 && last?.predicates.length === 0;
    return {
      matches: matches ?? (() => true),
      test: last?.test ?? (start === 'root' ? { kind: 'root' } : {}),
      priority: isSimple ? defaultPriority(last.test) : 0.5,
    };
  });
}

export function anyOf(patterns: readonly Pattern[]): Matches {
  if (patterns.length === 1 && patterns[0]) return patterns[0].matches;
  return (node, frame) => patterns.some(({ matches }) => matches(node, frame));
}

function isIdOrKey(start: Expression): boolean {
  if (start.kind !== 'call' || start.name.namespace !== '' || !['id', 'key'].includes(start.name.local)) return false;
  return start.operands.every((operand) => operand.kind === 'literal' && typeof operand.value === 'string');
}

function compileStart(start: Expression | 'root' | 'context', compile: Compile<Frame>): Matches | undefined {
  if (start === 'context') return undefined;
  if (start === 'root') return (node) => node.kind === 'root';
  const select = asNodeSet(compile(start));
  const members = new WeakMap<NodeSet, Set<Node>>();
  return (node, frame) => {
    const nodes = select(node, 1, 1, frame);
    return nodes.length < 8 ? nodes.includes(node) : remember(members, nodes, () => new Set(nodes)).has(node);
  };
}

function below(outer: Matches | undefined, atAnyDepth: boolean, own: Matches): Matches {
  if (!outer) return own;
  return (node, frame) => {
    if (!own(node, frame)) return false;
    for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) {
      const verdict = outer(ancestor, frame);
      if (verdict !== false || !atAnyDepth) return verdict;
    }
    return undefined;
  };
}

function compileOwnStep(step: Step, compile: Compile<Frame>, scope: Scope): Matches {
  const { kind } = step.test;
  const passes = compileNodeTest(step.test);
  const isOnAxis = (node: Node) =>
    step.axis === 'attribute' ? node.kind === 'attribute' : !['attribute', 'root', 'namespace'].includes(node.kind);
  const test = kind === 'element' || kind === 'attribute' ? passes : (node: Node) => passes(node) && isOnAxis(node);
  if (step.predicates.length === 0) return test;
  const compiled = compileStep(step, compile);
  if (compiled.predicates.every(({ accepts }) => accepts)) {
    return (node, frame) => test(node) && compiled.predicates.every(({ accepts }) => accepts?.(node, frame));
  }
  // Positions are counted once for each parent, not once for each of its children.
  const select = selectorFor(compiled);
  const selections = memoFor<Set<Node>>(scope);
  return (node, frame) => {
    const { parent } = node;
    if (!parent || !test(node)) return false;
    return remember(selections(frame), parent, () => new Set(select([parent], frame))).has(node);
  };
}
