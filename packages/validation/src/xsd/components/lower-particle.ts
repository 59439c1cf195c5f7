import type { Occurrence, Particle } from '@xml/grammar/internal';
import { declaredName, type SchemaNode } from '../documents/schema-node.js';
import { limitError, MAX_PARTICLES } from '../limits.js';
import { compact } from './fields.js';
import { lowerLocalElement } from './lower-element.js';
import { countOf } from './lower-simple-type.js';
import type { Lowering } from './lowering.js';
import { groupOf, maxOf, membersOf } from './particle.js';

export const ALL_AS_PART = 'An <all> group cannot be part of a group or an extension.';

/** The number of particles in each model group, named groups expanded. */
const sizes = new WeakMap<readonly Particle[], number>();

/** The particle of an `element`, `any`, `group`, `all`, `choice` or `sequence`; none if it cannot occur. */
export function lowerParticle(lowering: Lowering, node: SchemaNode): Particle | undefined {
  const minText = node.plainAttributes.get('minOccurs') ?? '1';
  const maxText = node.plainAttributes.get('maxOccurs') ?? '1';
  const min = countOf(minText);
  const max = maxText === 'unbounded' ? maxText : countOf(maxText);
  if (max !== 'unbounded' && min >= max && BigInt(minText) > BigInt(maxText)) {
    lowering.problems.damage(node, 'p-props-correct.2.1', `minOccurs (${minText}) exceeds maxOccurs (${maxText}).`);
    return undefined;
  }
  const occurrence = compact<Occurrence>({
    min: min !== 1 && min,
    max: max !== 1 && max,
    documentation: node.recordedDocumentation,
  });
  const particle = lowerTerm(lowering, node, occurrence);
  if (particle) checkAllLimited(lowering, node, particle);
  return particle && max !== 0 ? lowering.withOrigin(node, particle) : undefined;
}

function lowerTerm(lowering: Lowering, node: SchemaNode, occurrence: Occurrence): Particle | undefined {
  if (node.tagName === 'any') return { any: lowering.dialect.wildcards.lower(lowering, node), ...occurrence };
  const reference = node.plainAttributes.get('ref');
  if (node.tagName === 'element') {
    if (reference === undefined) return lowerLocalElement(lowering, node, occurrence);
    const target = lowering.resolveGlobal(node, 'element', reference);
    return target && { ref: declaredName(target), ...occurrence };
  }
  const target = reference === undefined ? node : lowering.resolveGlobal(node, 'group', reference);
  const group = target && lowerGroup(lowering, target, node);
  return group && { ...group, ...occurrence };
}

/** The model group of a `group` definition, or of an `all`, `choice` or `sequence`. */
export function lowerGroup(lowering: Lowering, node: SchemaNode, user = node): Particle | undefined {
  return lowering.once(lowering.modelGroups, node, user, () => {
    const {
      tagName,
      childNodes,
      recordedDocumentation: documentation = node.recordedDocumentation,
    } = node.tagName === 'group' ? (node.childNodes[0] ?? node) : node;
    const compositor = tagName === 'all' || tagName === 'choice' ? tagName : 'sequence';
    const members = childNodes.flatMap((child) => {
      const member = lowerParticle(lowering, child);
      return member && compositor === 'all' && 'all' in member ? member.all : (member ?? []);
    });
    const group = checkSize(lowering, node, groupOf(compositor, members));
    return documentation ? { ...group, documentation } : group;
  });
}

/** Refuses a group that is too large to check, before anything has walked it. */
export function checkSize(lowering: Lowering, node: SchemaNode, group: Particle): Particle {
  const members = membersOf(group);
  const size = members.reduce((sum, member) => sum + sizeOf(member), 1);
  if (size > MAX_PARTICLES) throw limitError('The number of particles', MAX_PARTICLES, node.startTag);
  lowering.problems.spend(members.length, node);
  sizes.set(members, size);
  return group;
}

export function sizeOf(particle: Particle): number {
  return sizes.get(membersOf(particle)) ?? 1;
}

/** cos-all-limited (§3.8.6). */
function checkAllLimited({ problems, dialect, isXsd11 }: Lowering, node: SchemaNode, particle: Particle): void {
  const max = maxOf(particle);
  const parent = node.container?.tagName;
  if (parent === 'all') {
    dialect.checkAllMember?.(problems, node, particle);
    if (max > 1 && !isXsd11) problems.needsXsd11(node, 'An element that repeats in <all>');
  } else if ('all' in particle) {
    if (max !== 0 && (parent === 'sequence' || parent === 'choice')) {
      problems.damage(node, 'cos-all-limited.1.2', ALL_AS_PART);
    } else if (max > 1 || (max === 0 && node.tagName === 'all' && !isXsd11)) {
      problems.damage(node, 'cos-all-limited.1.2', 'An <all> group must have maxOccurs="1".');
    }
  }
}
