import type { Leaf, Particle } from '../model.js';

export type Compositor = 'sequence' | 'choice' | 'all';

export function compositorOf(particle: Particle): Compositor | undefined {
  return 'sequence' in particle ? 'sequence' : 'choice' in particle ? 'choice' : 'all' in particle ? 'all' : undefined;
}

export function membersOf(particle: Particle): readonly Particle[] {
  if ('sequence' in particle) return particle.sequence;
  return 'choice' in particle ? particle.choice : 'all' in particle ? particle.all : [];
}

export function maxOf({ max = 1 }: Particle): number {
  return max === 'unbounded' ? Infinity : max;
}

export function isLeaf(particle: Particle): particle is Leaf {
  return compositorOf(particle) === undefined;
}
