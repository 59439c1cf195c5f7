import { remember } from '@xml/core/internal';
import { type Document, inDocumentOrder, NO_NODES, type Node } from '../model/node.js';
import { ANY_DEPTH, type Expression, SELF, type Step } from '../syntax/expression.js';
import { compileNodeTest, isReverse, overlaps, walkFor } from './axes.js';
import { asNodeSet, type Compiled, type Evaluate, USES_DOCUMENT, USES_NODE, usesOf } from './compiled.js';
import type { Metered } from './limit.js';
import { applyPredicates, type Compile, compilePredicate, type Predicate } from './predicates.js';
import { MANY_NODES, type NodeSet, oncePerSet } from './values.js';

const ALL = Infinity;

/** A step from every node of a set. It may stop walking from an origin once it has found `wanted` nodes. */
type Select<E> = (origins: NodeSet, environment: E, wanted?: number) => NodeSet;

export interface CompiledStep<E> extends Omit<Step, 'predicates'> {
  readonly predicates: readonly Predicate<E>[];
}

export function compileStep<E extends Metered>(step: Step, compile: Compile<E>): CompiledStep<E> {
  return { ...step, predicates: step.predicates.map((each) => compilePredicate(each, compile)) };
}

export function selectorFor<E extends Metered>({ axis, test, predicates }: CompiledStep<E>): Select<E> {
  const matches = compileNodeTest(test);
  const children = axis === 'child' && childSelector(matches, test.kind === 'element');
  if (children && predicates.length === 0) return children;
  const walk = walkFor(axis, test);
  const reverse = isReverse(axis);
  const overlapping = overlaps(axis);
  const firstPositional = predicates.findIndex(({ accepts }) => !accepts);
  const filters = firstPositional < 0 ? predicates : predicates.slice(0, firstPositional);
  const positional = predicates.slice(filters.length);
  const limitFrom = positional[0]?.limit;

  function from(origin: Node, environment: E, wanted: number, seen?: Set<Node>): NodeSet {
    const limit = positional.length === 0 ? wanted : limitFrom ? limitFrom(origin, environment) : ALL;
    if (children && filters.length === 0 && limit === ALL)
      return applyPredicates(positional, children([origin], environment), environment);
    const found: Node[] = [];
    let visits = 0;
    walk(origin, (node) => {
      visits++;
      if (seen?.has(node)) return true;
      seen?.add(node);
      if (!matches(node)) return false;
      for (const { accepts } of filters) if (!accepts?.(node, environment)) return false;
      return !(found.push(node) < limit);
    });
    if (overlapping || filters.length > 0) environment.spend(visits);
    const nodes = applyPredicates(positional, found, environment);
    return reverse && nodes.length > 1 ? nodes.toReversed() : nodes;
  }

  return (origins, environment, wanted = ALL) => {
    if (origins.length === 1 && origins[0]) return from(origins[0], environment, wanted);
    // Unless positions count, a walk that meets an earlier one has nothing more to find.
    const seen = overlapping && positional.length === 0 ? new Set<Node>() : undefined;
    const nodes: Node[] = [];
    // What precedes a node also precedes every later one, so the last walk must come first.
    for (const origin of axis === 'preceding' ? origins.toReversed() : origins) {
      for (const node of from(origin, environment, wanted, seen)) nodes.push(node);
    }
    return inDocumentOrder(nodes);
  };
}

/** Most steps are of this kind, and most of them find one node, for which a list that can grow is wasteful. */
function childSelector(matches: (node: Node) => boolean, elementsOnly: boolean): Select<unknown> {
  // Each of many siblings may ask for all of them, as in `count(../item)`.
  let wide: WeakMap<Node, NodeSet> | undefined;
  return (origins, _environment, wanted = ALL) => {
    const only = origins.length === 1 ? origins[0] : undefined;
    const known = only && wide?.get(only);
    if (known) return known;
    let nodes: Node[] | undefined;
    for (const origin of origins) {
      let found = 0;
      let child = elementsOnly ? origin.firstElement : origin.firstChild;
      for (; child; child = elementsOnly ? child.nextElement : child.nextSibling) {
        if (!matches(child)) continue;
        if (nodes) nodes.push(child);
        else nodes = [child];
        if (++found >= wanted) break;
      }
    }
    if (!nodes) return NO_NODES;
    if (!only) return inDocumentOrder(nodes);
    if (nodes.length > MANY_NODES) {
      wide ??= new WeakMap();
      wide.set(only, nodes);
    }
    return nodes;
  };
}

export function compilePath<E extends Metered>(
  path: Extract<Expression, { kind: 'path' }>,
  compile: Compile<E>,
): Compiled<E> {
  const steps: CompiledStep<E>[] = [];
  let previous: Step | undefined;
  for (const step of path.steps) {
    if (step === SELF) continue;
    const compiled = compileStep(step, compile);
    // `//name` is one walk over the descendants, unless a predicate counts positions among siblings.
    if (previous === ANY_DEPTH && step.axis === 'child' && compiled.predicates.every(({ accepts }) => accepts)) {
      steps[steps.length - 1] = { ...compiled, axis: 'descendant' };
    } else steps.push(compiled);
    previous = step;
  }
  const start = compileStart(path.start, compile);
  const origins = asNodeSet(start);
  const uses = start.uses | usesOf(steps.flatMap(({ predicates }) => predicates));
  // Only a step from the context node cannot start from a large set.
  const selectors = steps.map((step, index) =>
    (index > 0 || start !== CONTEXT_NODE) && !usesOf(step.predicates)
      ? oncePerSet(selectorFor(step))
      : selectorFor(step),
  );
  const last = selectors.pop();
  if (!last) return { type: 'node-set', uses, evaluate: origins };
  const select =
    (wanted: number): Evaluate<E, NodeSet> =>
    (node, position, size, environment) => {
      let nodes = origins(node, position, size, environment);
      for (const selector of selectors) nodes = selector(nodes, environment);
      return nodes.length > 0 ? last(nodes, environment, wanted) : nodes;
    };
  if (uses === USES_DOCUMENT) return { type: 'node-set', uses, evaluate: oncePerDocument(select(ALL)) };
  const backwards = isReverse(steps.at(-1)?.axis ?? 'self');
  return {
    type: 'node-set',
    uses,
    evaluate: select(ALL),
    ...(backwards ? { sample: select(1) } : { leading: select(1) }),
  };
}

export const CONTEXT_NODE: Compiled<unknown> = { type: 'node-set', uses: USES_NODE, evaluate: (node) => [node] };

function compileStart<E>(start: Expression | 'root' | 'context', compile: Compile<E>): Compiled<E> {
  if (start === 'root') return { type: 'node-set', uses: USES_DOCUMENT, evaluate: (node) => [node.document.root] };
  return start === 'context' ? CONTEXT_NODE : compile(start);
}

/** An absolute path in a predicate or a loop would otherwise search the document again for every node. */
function oncePerDocument<E, T>(evaluate: Evaluate<E, T>): Evaluate<E, T> {
  const results = new WeakMap<Document, T>();
  return (node, position, size, environment) =>
    remember(results, node.document, () => evaluate(node, position, size, environment));
}
