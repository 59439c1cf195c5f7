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

/** The moves from a position to the targets. The greediest come first, and elements before wildcards. */
export function movesFrom(position: ParticleNode, targets: Targets): Move[] {
  const moves: Move[] = [];
  const latest = new Map<ParticleNode, Move>();

  /** Adds a move to each target in a range of ids that a particle at this depth can begin with. */
  function enter(first: number, last: number, depth: number, kept: number, repeats: boolean): void {
    for (const [target, declaration] of targets) {
      if (target.id < first || target.id > last || target.leadDepth > depth) continue;
      // Nested repetitions without counters reach a leaf in several ways that come to the same.
      const known = latest.get(target);
      if (known?.kept === kept && known.repeats === repeats) continue;
      const move = { target, kept, repeats, declaration };
      latest.set(target, move);
      moves.push(move);
    }
  }

  for (let node = position; node.parent; node = node.parent) {
    const { parent, depth, horizon } = node;
    if (node.max > 1) enter(node.id, node.lastId, depth, node.counters.length, node.counted);
    if (parent.kind !== 'sequence') continue;
    enter(node.lastId + 1, Math.min(horizon, parent.lastId), depth, parent.counters.length, false);
    if (horizon < Infinity) break;
  }
  return moves.sort((a, b) => Number(!!a.target.wildcard) - Number(!!b.target.wildcard));
}
