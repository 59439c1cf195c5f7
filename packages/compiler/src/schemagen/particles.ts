import { splitExpandedName } from '@xml/core/internal';
import type { Particle } from '@xml/grammar/internal';
import { childrenOf } from '../mapping/particles.js';
import { grammarKey } from '../mapping/plain-data.js';
import { declareGlobally, elementNode } from './elements.js';
import { annotation, node, type SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { homeOfWildcard, wildcardAttributes } from './wildcards.js';

export function particleNode(set: SchemaSet, particle: Particle, home: string): SchemaNode {
  const needed = homeOf(set, particle) ?? home;
  const key = grammarKey(particle);
  const isShared =
    'all' in particle ? particle.all.some((member) => set.repeats.has(grammarKey(member))) : set.repeats.has(key);
  if (needed === home && !isShared) return particleInPlace(set, particle, home);
  const preferred = 'element' in particle ? splitExpandedName(particle.element).local : 'content';
  // The `all` of a named group has no bounds of its own.
  const inner = () =>
    'all' in particle
      ? particleInPlace(set, { all: particle.all }, needed)
      : node('sequence', {}, [particleInPlace(set, particle, needed)]);
  const ref = set.hoist(`group ${key}`, needed, preferred, (name) => node('group', { name }, [inner()]));
  return node('group', { ref, ...('all' in particle && occurrence(particle)) });
}

/** The namespace whose document alone can hold a particle, if it is tied to one. */
function homeOf(set: SchemaSet, particle: Particle): string | undefined {
  if ('any' in particle) return set.grammar.version === '1.0' ? homeOfWildcard(particle.any) : undefined;
  if ('all' in particle) return particle.all.map((member) => homeOf(set, member)).find((home) => home !== undefined);
  if (!('element' in particle)) return undefined;
  const [constraint] = particle.constraints ?? [];
  return splitExpandedName(particle.element).namespace || (constraint && splitExpandedName(constraint.name).namespace);
}

function particleInPlace(set: SchemaSet, particle: Particle, home: string): SchemaNode {
  const bounds = occurrence(particle);
  const note = annotation(particle.documentation);
  if ('sequence' in particle || 'choice' in particle || 'all' in particle) {
    const kind = 'all' in particle ? 'all' : 'choice' in particle ? 'choice' : 'sequence';
    const write = (child: Particle) =>
      kind === 'all' ? memberOfAll(set, child, home) : particleNode(set, child, home);
    return node(kind, bounds, [note, ...childrenOf(particle).map(write)]);
  }
  if ('any' in particle) return node('any', { ...wildcardAttributes(set, particle.any, home), ...bounds }, [note]);
  if ('ref' in particle) {
    // A DTD may name an element that it does not declare, and that therefore cannot appear.
    if (!set.grammar.elements.has(particle.ref)) declareGlobally(set, { element: particle.ref, abstract: true });
    return node('element', { ref: set.qname(particle.ref), ...bounds }, [note]);
  }
  const form = splitExpandedName(particle.element).namespace === home ? undefined : 'unqualified';
  return elementNode(set, particle, home, { form, ...bounds });
}

/** An `all` cannot refer to groups, so a local element of another namespace has to become a global one. */
function memberOfAll(set: SchemaSet, particle: Particle, home: string): SchemaNode {
  if ('all' in particle) return particleNode(set, particle, home);
  if (!('element' in particle) || (homeOf(set, particle) ?? home) === home) return particleInPlace(set, particle, home);
  const { min, max, ...declaration } = particle;
  declareGlobally(set, declaration);
  return node('element', { ref: set.qname(particle.element), ...occurrence(particle) });
}

function occurrence({ min = 1, max = 1 }: Particle): SchemaNode['attributes'] {
  return { minOccurs: min === 1 ? undefined : min, maxOccurs: max === 1 ? undefined : max };
}
