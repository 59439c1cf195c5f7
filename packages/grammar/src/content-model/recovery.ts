import type { Column } from './content-model.js';
import type { ContentState } from './content-state.js';
import { type Configuration, permits } from './counters.js';
import { movesFrom } from './moves.js';
import type { ParticleNode } from './particle-tree.js';

// After a child that does not fit, the automaton goes on with every explanation at once: the child is surplus, it
// stands for another, or something before it is missing. The next children settle it, so a mistake is reported once.

/** Where a child that does not fit would belong. */
export interface Gap {
  readonly target: ParticleNode;
  /** The required particles that would have to come first, or `undefined` if the target lies behind. */
  readonly missing: readonly ParticleNode[] | undefined;
  /** Whether an earlier report covers it. */
  readonly reported: boolean;
}

const MAX_GUESSES = 32;

/** The leaves that can match next, `end` among them if the content may end. */
export function expectedLeaves(state: ContentState): ParticleNode[] {
  const { tree } = state.model;
  if (tree.unordered)
    return [...tree.leaves.filter((leaf) => state.hasRoom(leaf)), ...(state.complete ? [tree.end] : [])];
  const targets = new Map([...tree.leaves, tree.end].map((leaf) => [leaf, undefined]));
  const leaves = state.configurations.flatMap((configuration) =>
    movesFrom(configuration.position, targets).flatMap((move) => (permits(configuration, move) ? move.target : [])),
  );
  return [...new Set(leaves)].sort((a, b) => a.id - b.id);
}

/** Moves on to the nearest leaf that takes the column's name, if there is one. */
export function skipTo(state: ContentState, column: Column): Gap | undefined {
  state.excuses ??= { early: new Set(), late: new Set() };
  const { early, late } = state.excuses;
  const all = [...column.targets.keys()].filter((leaf) => column.id < 0 || !leaf.wildcard);
  const free = all.filter((leaf) => state.hasRoom(leaf));
  let best: Gap | undefined;
  let lowest = Infinity;
  for (const target of (free.length > 0 ? free : all).slice(0, MAX_GUESSES)) {
    for (const configuration of state.configurations) {
      const skipped = state.model.tree.unordered ? undefined : requiredBetween(configuration, target);
      const missing = skipped?.filter((node) => ![...early].some((leaf) => node.contains(leaf)));
      const reported = skipped?.length ? !missing?.length : !skipped && [...late].some((node) => node.contains(target));
      const cost = reported ? -1 : (missing?.length ?? Number.MAX_VALUE);
      if (cost < lowest) [best, lowest] = [{ target, missing, reported }, cost];
    }
  }
  if (!best) return undefined;

  // A report excuses what it calls missing, should that come late, and the child itself, should it have come early.
  if (best.reported) {
    for (const node of late) if (node.contains(best.target)) late.delete(node);
  } else if (best.missing?.length) {
    for (const node of best.missing) late.add(node);
    early.add(best.target);
  } else {
    // What the child should have come before is there already.
    for (const { position } of state.configurations) early.add(position);
  }
  assume(state, [best.target], !!best.missing?.length);
  return best;
}

/** Goes on as if any of these leaves, or none, had just matched. Unless `limited`, they may then repeat without end. */
export function assume(state: ContentState, leaves: readonly ParticleNode[], limited?: boolean): void {
  if (state.model.tree.unordered) return;
  const guesses = leaves.slice(0, MAX_GUESSES).map((position) => ({
    position,
    counters: position.counters.flatMap(({ max }) => [0, limited ? max - 1 : Infinity]),
  }));
  state.configurations = [...guesses, ...state.configurations].slice(0, 2 * MAX_GUESSES);
}

function requiredBetween({ position, counters }: Configuration, to: ParticleNode): ParticleNode[] | undefined {
  const required: ParticleNode[] = [];
  let entered: ParticleNode | undefined;
  for (let node = position; node.parent && !entered; node = node.parent) {
    if (node.max > 1 && node.contains(to)) entered = node;
    else if (node.counted && counters[2 * node.counters.length - 2]) required.push(node);
    for (const sibling of node.parent.kind === 'sequence' ? node.parent.children : []) {
      if (entered || sibling.id <= node.id) continue;
      if (sibling.contains(to)) entered = sibling;
      else if (!sibling.emptiable) required.push(sibling);
    }
  }
  if (!entered) return undefined;
  for (let node: ParticleNode | undefined = entered; node; node = node.children.find((child) => child.contains(to))) {
    if (node.kind !== 'sequence') continue;
    for (const child of node.children) if (child.lastId < to.id && !child.emptiable) required.push(child);
  }
  return required;
}
