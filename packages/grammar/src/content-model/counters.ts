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

/** The same continuations in as few configurations as merging pairs gives. The first position stays first. */
export function merge(configurations: readonly Configuration[]): Configuration[] {
  const byPosition = new Map<ParticleNode, Counters[]>();
  for (const { position, counters } of configurations) {
    const boxes = byPosition.get(position) ?? [];
    byPosition.set(position, boxes);
    const box = counters.slice(0, 2 * position.counters.length);
    for (let index = boxes.length; index > 0; ) {
      if (!absorb(box, boxes[--index] ?? box)) continue;
      boxes.splice(index, 1);
      // The box has grown, so it may now take in one that it has passed.
      index = boxes.length;
    }
    if (boxes.push(box) > MAX_WAYS_TO_COUNT) {
      throw fatalError(
        'content-model-limit',
        `A content model has more than ${MAX_WAYS_TO_COUNT} ways to count its nested occurrences.`,
      );
    }
  }
  const merged: Configuration[] = [];
  for (const [position, boxes] of byPosition) {
    for (const counters of boxes) merged.push({ position, counters });
  }
  return merged;
}

/** Widens a box of intervals to take in another, if their union is a box: one holds the other, or they differ once. */
function absorb(box: Counters, other: Counters): boolean {
  let differing = 0;
  let holds = true;
  let held = true;
  for (let index = 0; index < box.length; index += 2) {
    const low = box[index] ?? 0;
    const high = box[index + 1] ?? 0;
    const otherLow = other[index] ?? 0;
    const otherHigh = other[index + 1] ?? 0;
    if (low > otherHigh + 1 || otherLow > high + 1) return false;
    if (low !== otherLow || high !== otherHigh) differing++;
    holds &&= low <= otherLow && high >= otherHigh;
    held &&= low >= otherLow && high <= otherHigh;
  }
  if (differing > 1 && !holds && !held) return false;
  for (let index = 0; index < box.length; index++) {
    box[index] = (index % 2 ? Math.max : Math.min)(box[index] ?? 0, other[index] ?? 0);
  }
  return true;
}
