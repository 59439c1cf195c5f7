import { splitExpandedName } from '@xml/core/internal';
import { allowsName, type Particle, type Wildcard } from '@xml/grammar/internal';
import type { Content } from '../components/lower-content.js';
import { sizeOf } from '../components/lower-particle.js';
import type { Lowering } from '../components/lowering.js';
import {
  compositorOf,
  describeParticle,
  elementNameOf,
  groupOf,
  isEmptiable,
  isLeaf,
  maxOf,
  membersOf,
  minOf,
  totalRange,
} from '../components/particle.js';
import { loosening } from '../components/wildcard.js';
import type { Violation } from '../dialect.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { restrictsElement } from './element-restriction.js';
import { declarationsOf } from './substitution-groups.js';

type Range = readonly [min: number, max: number];

/** cos-particle-restrict (XSD 1.0 §3.9.6): a comparison of the two models' structure. */
export function restrictsParticle(lowering: Lowering, node: SchemaNode, type: Content, base: Content) {
  const spend = (steps: number) => lowering.problems.spend(steps, node);
  /** The head of each particle that stands for a substitution group or for a member of one. */
  const heads = new Map<Particle, string>();
  const own = type.content && simplify(type.content);
  const inherited = base.content && simplify(base.content);
  if (!own) {
    return isEmptiable(inherited)
      ? undefined
      : violation('cos-particle-restrict.2', 'the content cannot be empty there');
  }
  return inherited
    ? restricts(own, inherited)
    : violation('derivation-ok-restriction.5.4.2', 'the content must be empty there');

  /** Clause 2: a head becomes the choice of its substitution group, and pointless groups go. */
  function simplify(particle: Particle): Particle | undefined {
    const occurrence = { min: minOf(particle), max: particle.max ?? 1 };
    if ('ref' in particle) {
      const choice = declarationsOf(lowering, particle).map(({ element }) => ({ ref: element }));
      spend(choice.length);
      if (choice.length === 1) return particle;
      const group = { choice, ...occurrence };
      for (const member of [group, ...choice]) heads.set(member, particle.ref);
      return group;
    }
    const compositor = compositorOf(particle);
    if (!compositor) return particle;
    spend(sizeOf(particle));
    const members = membersOf(particle).flatMap((member) => {
      const simple = simplify(member);
      return simple && compositorOf(simple) === compositor && occursOnce(simple) ? membersOf(simple) : (simple ?? []);
    });
    const matchesNothing = 'choice' in particle && particle.choice.length === 0 && particle.min !== 0;
    if (members.length === 0 && !matchesNothing) return undefined;
    if (members.length === 1 && occursOnce(particle)) return members[0];
    return { ...groupOf(compositor, members), ...occurrence };
  }

  function restricts(particle: Particle, base: Particle): Violation | undefined {
    spend(4);
    if (particle === base) return undefined;
    if ('any' in base) return restrictsWildcard(particle, base, base.any);
    const compositor = compositorOf(particle);
    const baseCompositor = compositorOf(base);
    if ('any' in particle) return forbidden(particle, base);
    if (!baseCompositor) return compositor ? forbidden(particle, base) : nameAndType(particle, base);
    // rcase-RecurseAsIfGroup
    if (!compositor) return restricts(groupOf(baseCompositor, [particle]), base);
    if (compositor === baseCompositor) return recurse(particle, base);
    return compositor === 'sequence' ? unordered(particle, base) : forbidden(particle, base);
  }

  function nameAndType(particle: Particle, base: Particle): Violation | undefined {
    if (elementNameOf(particle) !== elementNameOf(base)) return forbidden(particle, base, 'rcase-NameAndTypeOK.1');
    const [element, original] = [particle, base].map((leaf) => declarationsOf(lowering, leaf)[0]);
    const outOfRange = checkRange('rcase-NameAndTypeOK.3', particle, base);
    return outOfRange ?? (element && original && restrictsElement(lowering, element, original));
  }

  function restrictsWildcard(particle: Particle, base: Particle, wildcard: Wildcard): Violation | undefined {
    if ('any' in particle) {
      const fault = loosening(lowering, particle.any, wildcard);
      return fault
        ? violation(fault[0] === 2 ? 'rcase-NSSubset.2' : 'rcase-NSSubset.3', `the ${fault[1]}`, particle)
        : checkRange('rcase-NSSubset.1', particle, base);
    }
    if (isLeaf(particle)) {
      return allowsName(wildcard, splitExpandedName(elementNameOf(particle) ?? ''))
        ? checkRange('rcase-NSCompat.2', particle, base)
        : violation('rcase-NSCompat.1', `${describeParticle(particle)} is not allowed by the wildcard there`, particle);
    }
    for (const member of membersOf(particle)) {
      const found = restricts(member, { any: wildcard, min: 0, max: 'unbounded' });
      if (found) return found;
    }
    return checkRange('rcase-NSRecurseCheckCardinality.2', particle, base, totalRange(particle));
  }

  /** rcase-Recurse, and for choices rcase-RecurseLax, which may pass over particles that are required. */
  function recurse(particle: Particle, base: Particle): Violation | undefined {
    const lax = 'choice' in base;
    const rule = lax ? 'rcase-RecurseLax' : 'rcase-Recurse';
    let originals = membersOf(base);
    for (const member of membersOf(particle)) {
      const required = lax ? -1 : originals.findIndex((original) => !isEmptiable(original));
      const match = matchOf(`${rule}.2`, member, required < 0 ? originals : originals.slice(0, required + 1));
      if ('code' in match) return match;
      spend(originals.length / 10);
      // The members of a substitution group have no order, and may share the branch that their head restricts.
      const [index, head] = [originals.indexOf(match), lax && heads.get(match)];
      const next = lax && heads.has(member) ? index : index + 1;
      originals = originals.filter((original, at) => at >= next || (head && heads.get(original) === head));
    }
    return checkRange(`${rule}.1`, particle, base) ?? (lax ? undefined : lacking(`${rule}.2`, originals));
  }

  /** A sequence against an `all` group (rcase-RecurseUnordered), whose members serve once, or a choice (rcase-MapAndSum). */
  function unordered(particle: Particle, base: Particle): Violation | undefined {
    const isAll = 'all' in base;
    const members = membersOf(particle);
    const originals = new Set(membersOf(base));
    spend(originals.size / 10);
    for (const member of members) {
      // A choice has taken in the members of its substitution groups, so a head is compared with the whole of it.
      const candidates = !isAll && heads.has(member) ? [...originals, { choice: membersOf(base) }] : originals;
      const match = matchOf(isAll ? 'rcase-RecurseUnordered.2' : 'rcase-MapAndSum.1', member, candidates);
      if ('code' in match) return match;
      if (isAll) originals.delete(match);
    }
    return isAll
      ? (checkRange('rcase-RecurseUnordered.1', particle, base) ?? lacking('rcase-RecurseUnordered.2', [...originals]))
      : checkRange('rcase-MapAndSum.2', particle, base, [
          minOf(particle) * members.length,
          maxOf(particle) * members.length,
        ]);
  }

  /** The first candidate that `member` restricts, or the most telling reason why there is none. */
  function matchOf(code: string, member: Particle, candidates: Iterable<Particle>): Particle | Violation {
    const name = elementNameOf(member);
    let telling: Violation | undefined;
    for (const candidate of candidates) {
      spend(0.1);
      const other = elementNameOf(candidate);
      if (other !== undefined && other !== name) continue;
      const found = restricts(member, candidate);
      if (!found) return candidate;
      if (other === name && compositorOf(member) === compositorOf(candidate)) telling = found;
    }
    return telling ?? violation(code, `${describeParticle(member)} is not allowed at this place there`, member);
  }
}

// range-ok (§3.9.6)
function checkRange(
  code: string,
  particle: Particle,
  base: Particle,
  range = rangeOf(particle),
): Violation | undefined {
  if (range[0] >= minOf(base) && range[1] <= maxOf(base)) return undefined;
  const [found, allowed] = [range, rangeOf(base)].map((bounds) => bounds.join('..').replace('Infinity', 'unbounded'));
  return violation(
    code,
    `${describeParticle(particle)} has the occurrence range ${found} here, but ${allowed} there`,
    particle,
  );
}

function rangeOf(particle: Particle): Range {
  return [minOf(particle), maxOf(particle)];
}

function occursOnce(particle: Particle): boolean {
  return minOf(particle) === 1 && maxOf(particle) === 1;
}

function lacking(code: string, unmatched: readonly Particle[]): Violation | undefined {
  const required = unmatched.find((particle) => !isEmptiable(particle));
  return required && violation(code, `${describeParticle(required)} is required there`);
}

function forbidden(particle: Particle, base: Particle, code = 'cos-particle-restrict.2'): Violation {
  return violation(code, `${describeParticle(particle)} cannot restrict ${describeParticle(base)}`, particle);
}

function violation(code: string, message: string, culprit?: object): Violation {
  return { code, message, culprit };
}
