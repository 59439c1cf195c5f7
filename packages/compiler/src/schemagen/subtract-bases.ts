import { xs } from '@xml/bind/codegen-v1';
import type { XPathTest } from '@xml/datatypes/internal';
import type { AttributeUse, CompiledGrammar, ComplexType, Particle, Wildcard } from '@xml/grammar/internal';
import { isGroup } from '../mapping/particles.js';
import { grammarKey } from '../mapping/plain-data.js';
import { inexpressible } from './schema-set.js';

/** What the definition of a complex type has to say, given its base. */
export interface OwnPart {
  readonly base: ComplexType | undefined;
  readonly content: Particle | undefined;
  readonly attributes: readonly AttributeUse[];
  readonly prohibited: readonly AttributeUse[];
  readonly anyAttribute: Wildcard | undefined;
  readonly assertions: readonly XPathTest[];
}

/** A grammar holds all that a type inherits. XSD states only the difference. */
export function subtractBase(type: ComplexType, grammar: CompiledGrammar): OwnPart {
  const base = grammar.type(type.base ?? xs('anyType')).source;
  const extended = type.derivation === 'extension' ? base : undefined;
  const inherited = new Set([...(base?.attributes ?? []), ...(base?.assertions ?? [])].map(grammarKey));
  const isOwn = (part: object) => !inherited.has(grammarKey(part));
  const kept = new Set(type.attributes?.map(({ attribute }) => attribute));
  return {
    base,
    content: extended?.content ? addedParticle(type, extended.content) : type.content,
    attributes: (type.attributes ?? []).filter(isOwn),
    prohibited: (base?.attributes ?? []).filter(({ attribute }) => !kept.has(attribute)),
    anyAttribute: grammarKey(extended?.anyAttribute) === grammarKey(type.anyAttribute) ? undefined : type.anyAttribute,
    assertions: (type.assertions ?? []).filter(isOwn),
  };
}

/** The particles that follow each other, plain nested sequences being taken apart. */
function stepsOf(particle: Particle): readonly Particle[] {
  const isPlain = 'sequence' in particle && (particle.min ?? 1) === 1 && (particle.max ?? 1) === 1;
  return isPlain ? particle.sequence.flatMap(stepsOf) : [particle];
}

function after(start: readonly Particle[], particles: readonly Particle[]): Particle[] | undefined {
  const matches = start.every((particle, index) => grammarKey(particle) === grammarKey(particles[index]));
  return matches ? particles.slice(start.length) : undefined;
}

function addedParticle(
  { complexType, content = { sequence: [] } }: ComplexType,
  inherited: Particle,
): Particle | undefined {
  if (grammarKey(content) === grammarKey(inherited)) return undefined;
  const members = 'all' in content && 'all' in inherited ? after(inherited.all, content.all) : undefined;
  if (members) return { ...content, all: members };
  const added =
    ('sequence' in content && after([inherited], content.sequence)) || after(stepsOf(inherited), stepsOf(content));
  if (!added) throw inexpressible(`${complexType} extends a type, but does not start with that type's content.`);
  const [first] = added;
  return first && added.length === 1 && isGroup(first) ? first : { sequence: added };
}
