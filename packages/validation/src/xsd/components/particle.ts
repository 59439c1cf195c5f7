import type { ExpandedName } from '@xml/core/internal';
import {
  type Compositor,
  compositorOf,
  isLeaf,
  type Leaf,
  maxOf,
  membersOf,
  type Particle,
} from '@xml/grammar/internal';
import { shortName } from '../problems.js';

export { compositorOf, isLeaf, maxOf, membersOf };

export function groupOf(compositor: Compositor, members: readonly Particle[]): Particle {
  // A computed key loses its literal type.
  return { [compositor]: members } as { sequence: readonly Particle[] };
}

export function minOf(particle: Particle): number {
  return particle.min ?? 1;
}

/** The name in an element particle. */
export function elementNameOf(particle: Particle): ExpandedName | undefined {
  return 'ref' in particle ? particle.ref : 'element' in particle ? particle.element : undefined;
}

/** cos-seq-range and cos-choice-range (§3.8.6): how many elements a particle can match with the leaves that count. */
export function totalRange(particle: Particle, counts?: (leaf: Leaf) => boolean): [min: number, max: number] {
  if (isLeaf(particle)) return counts?.(particle) === false ? [0, 0] : [minOf(particle), maxOf(particle)];
  const isChoice = 'choice' in particle;
  const [min, max] = membersOf(particle)
    .map((member) => totalRange(member, counts))
    .reduce<[number, number]>(
      (a, b, index) =>
        isChoice && index > 0 ? [Math.min(a[0], b[0]), Math.max(a[1], b[1])] : [a[0] + b[0], a[1] + b[1]],
      [0, 0],
    );
  return [minOf(particle) && min * minOf(particle), max && max * maxOf(particle)];
}

/** cos-group-emptiable (§3.9.6). */
export function isEmptiable(particle: Particle | undefined): boolean {
  if (!particle || particle.min === 0) return true;
  if (isLeaf(particle)) return false;
  const members = membersOf(particle);
  return 'choice' in particle && members.length ? members.some(isEmptiable) : members.every(isEmptiable);
}

export function describeParticle(particle: Particle): string {
  const name = elementNameOf(particle);
  return name === undefined ? `the ${compositorOf(particle) ?? 'wildcard'}` : `the element ${shortName(name)}`;
}
