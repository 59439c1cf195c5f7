import type { CompiledElement } from '../components/components.js';
import type { ParticleNode } from './particle-tree.js';

/** A transition of the position automaton, with what it does to the counters. */
export interface Move {
  readonly target: ParticleNode;
  /** How many counters it keeps, from the outermost. The others must have reached their minimum. */
  readonly kept: number;
  /** Whether it starts another occurrence of the particle that the last kept counter belongs to. */
  readonly repeats: boolean;
  /** The declaration that the element gets, unless the target is a wildcard. */
  readonly declaration: CompiledElement | undefined;
}

/** Leaves, each with the declaration that it gives to an element of some name. A wildcard gives none. */
export type Targets = ReadonlyMap<ParticleNode, CompiledElement | undefined>;

/** The moves from a position, to `targets` alone if given. The greediest come first, and elements before wildcards. */
export function movesFrom(position: ParticleNode, targets?: Targets): Move[] {
  const moves: Move[] = [];
  let latest = new Set<ParticleNode>();
  let effect = '';

  function enter(node: ParticleNode, kept: number, repeats: boolean): void {
    if (node.leaf && !latest.has(node) && (targets?.has(node) ?? true)) {
      latest.add(node);
      moves.push({ target: node, kept, repeats, declaration: targets?.get(node) });
    }
    for (const child of node.children) {
      enter(child, kept, repeats);
      if (node.kind === 'sequence' && !child.emptiable) break;
    }
  }

  // Nested repetitions without counters reach a leaf in several ways that come to the same.
  function follow(node: ParticleNode, kept: number, repeats: boolean): void {
    if (effect !== `${kept}${repeats}`) latest = new Set();
    effect = `${kept}${repeats}`;
    enter(node, kept, repeats);
  }

  climb(position, (node, parent) => {
    follow(node, (parent ?? node).counters.length, !parent && node.counted);
    return false;
  });
  return moves.sort((a, b) => Number(!!a.target.wildcard) - Number(!!b.target.wildcard));
}

/**
 * Visits what can come after a position, nearest first: an ancestor that repeats, or a later particle of a sequence
 * (given as `parent`). It stops after a required particle unless `visit` returns true for it.
 */
export function climb(position: ParticleNode, visit: (node: ParticleNode, parent?: ParticleNode) => boolean): void {
  for (let node = position; node.parent; node = node.parent) {
    if (node.max > 1) visit(node);
    if (node.parent.kind !== 'sequence') continue;
    for (const sibling of node.parent.children) {
      if (sibling.id > node.id && !visit(sibling, node.parent) && !sibling.emptiable) return;
    }
  }
}
