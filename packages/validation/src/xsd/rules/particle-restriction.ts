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
import { isWeaker } from '../components/wildcard.js';
import type { Violation } from '../dialect.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { restrictsElement } from './element-restriction.js';
import { declarationsOf } from './substitution-groups.js';

type Range = readonly [min: number, max: number];

/** cos-particle-restrict (XSD 1.0 §3.9.6): a comparison of the two models' structure. */
export function restrictsParticle(lowering: Lowering, node: SchemaNode, type: Content, base: Content) {
  const comparison = new Comparison(lowering, node);
  const particle = type.content && comparison.simplify(type.content);
  const original = base.content && comparison.simplify(base.content);
  if (!particle) {
    return isEmptiable(original)
      ? undefined
      : violation('cos-particle-restrict.2', 'the content cannot be empty there');
  }
  if (!original) return violation('derivation-ok-restriction.5.4.2', 'no elements are allowed there');
  return comparison.restricts(particle, original);
}

class Comparison {
  /** The head of each particle that stands for a member of a substitution group. */
  readonly #heads = new Map<Particle, string>();

  constructor(
    private readonly lowering: Lowering,
    private readonly node: SchemaNode,
  ) {}

  /** Clause 2: a head becomes the choice of its substitution group, and pointless groups go. */
  simplify(particle: Particle): Particle | undefined {
    const { problems } = this.lowering;
    const occurrence = { min: minOf(particle), max: particle.max ?? 1 };
    if ('ref' in particle) {
      const choice = declarationsOf(this.lowering, particle).map(({ element }) => ({ ref: element }));
      problems.spend(choice.length, this.node);
      if (choice.length === 1) return particle;
      for (const member of choice) this.#heads.set(member, particle.ref);
      return { choice, ...occurrence };
    }
    const compositor = compositorOf(particle);
    if (!compositor) return particle;
    problems.spend(sizeOf(particle), this.node);
    const members = membersOf(particle).flatMap((member) => {
      const simple = this.simplify(member);
      return simple && compositorOf(simple) === compositor && occursOnce(simple) ? membersOf(simple) : (simple ?? []);
    });
    const matchesNothing = 'choice' in particle && particle.choice.length === 0 && particle.min !== 0;
    if (members.length === 0 && !matchesNothing) return undefined;
    if (members.length === 1 && occursOnce(particle)) return members[0];
    return { ...groupOf(compositor, members), ...occurrence };
  }

  restricts(particle: Particle, base: Particle): Violation | undefined {
    this.lowering.problems.spend(4, this.node);
    if (particle === base) return undefined;
    if ('any' in base) return this.#restrictsWildcard(particle, base, base.any);
    const compositor = compositorOf(particle);
    const baseCompositor = compositorOf(base);
    if ('any' in particle) return forbidden(particle, base);
    if (!baseCompositor) return compositor ? forbidden(particle, base) : this.#nameAndType(particle, base);
    // rcase-RecurseAsIfGroup
    if (!compositor) return this.restricts(groupOf(baseCompositor, [particle]), base);
    if (compositor === baseCompositor) return this.#recurse(particle, base);
    if (compositor !== 'sequence') return forbidden(particle, base);
    return baseCompositor === 'all' ? this.#recurseUnordered(particle, base) : this.#mapAndSum(particle, base);
  }

  #nameAndType(particle: Particle, base: Particle): Violation | undefined {
    if (elementNameOf(particle) !== elementNameOf(base)) {
      const message = `found ${describeParticle(particle)} in place of ${describeParticle(base)}`;
      return violation('rcase-NameAndTypeOK.1', message, particle);
    }
    const [element, original] = [particle, base].map((leaf) =>
      'ref' in leaf ? this.lowering.compiled.element(leaf.ref)?.source : 'element' in leaf ? leaf : undefined,
    );
    const outOfRange = checkRange('rcase-NameAndTypeOK.3', particle, base);
    return outOfRange ?? (element && original && restrictsElement(this.lowering, element, original));
  }

  #restrictsWildcard(particle: Particle, base: Particle, wildcard: Wildcard): Violation | undefined {
    if ('any' in particle) {
      if (!this.lowering.dialect.wildcards.isSubset(particle.any, wildcard))
        return violation('rcase-NSSubset.2', 'the wildcard allows more names', particle);
      if (isWeaker(particle.any, wildcard)) {
        return violation('rcase-NSSubset.3', 'the wildcard has a weaker processContents', particle);
      }
      return checkRange('rcase-NSSubset.1', particle, base);
    }
    if (isLeaf(particle)) {
      return allowsName(wildcard, splitExpandedName(elementNameOf(particle) ?? ''))
        ? checkRange('rcase-NSCompat.2', particle, base)
        : violation('rcase-NSCompat.1', `the wildcard there does not allow ${describeParticle(particle)}`, particle);
    }
    for (const member of membersOf(particle)) {
      const found = this.restricts(member, { any: wildcard, min: 0, max: 'unbounded' });
      if (found) return found;
    }
    return checkRange('rcase-NSRecurseCheckCardinality.2', particle, base, totalRange(particle));
  }

  /** rcase-Recurse, and for choices rcase-RecurseLax, which may pass over particles that are required. */
  #recurse(particle: Particle, base: Particle): Violation | undefined {
    const lax = 'choice' in base;
    const rule = lax ? 'rcase-RecurseLax' : 'rcase-Recurse';
    let originals = membersOf(base);
    for (const member of membersOf(particle)) {
      const required = lax ? -1 : originals.findIndex((original) => !isEmptiable(original));
      const match = this.#match(`${rule}.2`, member, required < 0 ? originals : originals.slice(0, required + 1));
      if ('code' in match) return match;
      this.lowering.problems.spend(originals.length / 10, this.node);
      // The members of a substitution group have no order.
      const [index, head] = [originals.indexOf(match), this.#heads.get(match)];
      originals = originals.filter(
        (original, at) => at > index || (head && at < index && this.#heads.get(original) === head),
      );
    }
    return checkRange(`${rule}.1`, particle, base) ?? (lax ? undefined : lacking(`${rule}.2`, originals));
  }

  #recurseUnordered(particle: Particle, base: Particle): Violation | undefined {
    const originals = new Set(membersOf(base));
    for (const member of membersOf(particle)) {
      const match = this.#match('rcase-RecurseUnordered.2', member, originals);
      if ('code' in match) return match;
      originals.delete(match);
    }
    return (
      checkRange('rcase-RecurseUnordered.1', particle, base) ?? lacking('rcase-RecurseUnordered.2', [...originals])
    );
  }

  #mapAndSum(particle: Particle, base: Particle): Violation | undefined {
    const members = membersOf(particle);
    for (const member of members) {
      const match = this.#match('rcase-MapAndSum.1', member, membersOf(base));
      if ('code' in match) return match;
    }
    const range = [minOf(particle) * members.length, maxOf(particle) * members.length] as const;
    return checkRange('rcase-MapAndSum.2', particle, base, range);
  }

  /** The first candidate that `member` restricts, or the most telling reason why there is none. */
  #match(code: string, member: Particle, candidates: Iterable<Particle>): Particle | Violation {
    const name = elementNameOf(member);
    let telling: Violation | undefined;
    for (const candidate of candidates) {
      this.lowering.problems.spend(0.1, this.node);
      const other = elementNameOf(candidate);
      if (other !== undefined && other !== name) continue;
      const found = this.restricts(member, candidate);
      if (!found) return candidate;
      if (other === name && compositorOf(member) === compositorOf(candidate)) telling = found;
    }
    return telling ?? violation(code, `${describeParticle(member)} has no counterpart at this place there`, member);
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

function forbidden(particle: Particle, base: Particle): Violation {
  return violation(
    'cos-particle-restrict.2',
    `${describeParticle(particle)} cannot restrict ${describeParticle(base)}`,
    particle,
  );
}

function violation(code: string, message: string, culprit?: object): Violation {
  return { code, message, culprit };
}
