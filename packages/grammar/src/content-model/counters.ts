import { fatalError } from '@xml/core/internal';
import type { Move } from './moves.js';
import type { ParticleNode } from './particle-tree.js';

/**
 * Two numbers for each counter of a position: how many more occurrences are needed, and how many more are allowed.
 * Counting what remains makes the state an interval, so that the states of an ambiguous model can be merged.
 */
export type Counters = number[];

/** One way to have read the children so far. */
export interface Configuration {
  position: ParticleNode;
  readonly counters: Counters;
}

const MAX_WAYS_TO_COUNT = 200;

export function permits({ position, counters }: Configuration, { kept, repeats }: Move): boolean {
  for (let index = kept; index < position.counters.length; index++) {
    if (counters[2 * index] !== 0) return false;
  }
  return !repeats || counters[2 * kept - 1] !== 0;
}

export function advance(configuration: Configuration, { target, kept, repeats }: Move): void {
  const { counters } = configuration;
  configuration.position = target;
  if (repeats) {
    counters[2 * kept - 2] = Math.max(0, (counters[2 * kept - 2] ?? 0) - 1);
    counters[2 * kept - 1] = (counters[2 * kept - 1] ?? 0) - 1;
  }
  for (let index = kept, node = target.counters[index]; node; node = target.counters[++index]) {
    counters[2 * index] = Math.max(0, node.min - 1);
    counters[2 * index + 1] = node.max - 1;
  }
}

/** The same set of continuations in as few configurations as merging pairs gives. The first position stays first. */
export function merge(configurations: readonly Configuration[]): Configuration[] {
  const byPosition = new Map<ParticleNode, Counters[]>();
  for (const { position, counters } of configurations) {
    const distinct: Counters[] = [];
    let merged = counters.slice(0, 2 * position.counters.length);
    for (const other of byPosition.get(position) ?? []) {
      const union = unite(merged, other);
      if (union) merged = union;
      else distinct.push(other);
    }
    if (distinct.push(merged) > MAX_WAYS_TO_COUNT) {
      const message = `The nested occurrences of a content model can be counted in more than ${MAX_WAYS_TO_COUNT} ways.`;
      throw fatalError('content-model-limit', message);
    }
    byPosition.set(position, distinct);
  }
  return [...byPosition].flatMap(([position, all]) => all.map((counters) => ({ position, counters })));
}

/** The union of two boxes of intervals, if it is a box: one holds the other, or they differ in one interval and touch. */
function unite(a: Counters, b: Counters): Counters | undefined {
  const hull = a.map((bound, index) => (index % 2 ? Math.max : Math.min)(bound, b[index] ?? 0));
  if ([a, b].some((box) => box.every((bound, index) => bound === hull[index]))) return hull;
  let differing = 0;
  for (let index = 0; index < a.length; index += 2) {
    const [lowA = 0, highA = 0] = a.slice(index);
    const [lowB = 0, highB = 0] = b.slice(index);
    if (lowA > highB + 1 || lowB > highA + 1) return undefined;
    if (lowA !== lowB || highA !== highB) differing++;
  }
  return differing === 1 ? hull : undefined;
}
