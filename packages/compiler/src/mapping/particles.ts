import type { LeafBinding, ParticleBinding } from '@xml/bind/internal';
import type { ExpandedName } from '@xml/core/internal';

export type GroupBinding = Exclude<ParticleBinding, LeafBinding>;

export function isGroup(particle: ParticleBinding): particle is GroupBinding {
  return 'sequence' in particle || 'choice' in particle || 'all' in particle;
}

export function childrenOf(group: GroupBinding): readonly ParticleBinding[] {
  return 'sequence' in group ? group.sequence : 'choice' in group ? group.choice : group.all;
}

export function withChildren(group: GroupBinding, children: readonly ParticleBinding[]): GroupBinding {
  if ('sequence' in group) return { ...group, sequence: children };
  return 'choice' in group ? { ...group, choice: children } : { ...group, all: children };
}

/** A copy in which `change` has had every particle, the innermost first. */
export function mapParticles(
  particle: ParticleBinding,
  change: (particle: ParticleBinding) => ParticleBinding,
): ParticleBinding {
  if (!isGroup(particle)) return change({ ...particle });
  const children = childrenOf(particle).map((child) => mapParticles(child, change));
  return change(withChildren(particle, children));
}

/** A particle and all within it, in document order. */
export function particlesIn(particle: ParticleBinding | undefined, found: ParticleBinding[] = []): ParticleBinding[] {
  if (!particle) return found;
  found.push(particle);
  if (isGroup(particle)) for (const child of childrenOf(particle)) particlesIn(child, found);
  return found;
}

export function leavesIn(particle: ParticleBinding | undefined): LeafBinding[] {
  return particlesIn(particle).filter((candidate): candidate is LeafBinding => !isGroup(candidate));
}

export function elementNameOf(particle: ParticleBinding): ExpandedName | undefined {
  return 'element' in particle ? particle.element : 'ref' in particle ? particle.ref : undefined;
}

export function repeats({ max = 1 }: ParticleBinding): boolean {
  return max === 'unbounded' || max > 1;
}

/** Whether the particle may match no element at all. */
export function isEmptiable(particle: ParticleBinding): boolean {
  if (particle.min === 0) return true;
  if (!isGroup(particle)) return false;
  return 'choice' in particle ? particle.choice.some(isEmptiable) : childrenOf(particle).every(isEmptiable);
}
