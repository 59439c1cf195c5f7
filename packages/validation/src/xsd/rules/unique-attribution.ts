import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { allowsName, type Leaf, type Particle, type Wildcard } from '@xml/grammar/internal';
import type { Lowering } from '../components/lowering.js';
import { isEmptiable, isLeaf, maxOf, membersOf, minOf } from '../components/particle.js';
import { overlaps } from '../components/wildcard.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { placeOf, shortName } from '../problems.js';
import { contendersOf } from './substitution-groups.js';

/** One place of a leaf in a content model. A group that is referred to twice has two of each. */
interface Position {
  readonly leaf: Leaf;
  readonly names: readonly ExpandedName[];
}

interface Summary {
  readonly emptiable: boolean;
  /** The positions that can match first. */
  readonly first: readonly Position[];
  /** The positions that can match next where the particle has begun and could also end. */
  readonly onward: readonly Position[];
  /** The ratio of the most to the fewest rounds that one and the same input can be read as. */
  readonly flexibility: number;
}

interface Context {
  spend(steps: number): void;
  /** Whether a wildcard and an element particle of this name compete. */
  competes(wildcard: Wildcard, name: ExpandedName): boolean;
  clash(a: Position, b: Position, name?: ExpandedName): void;
}

/** Positions that can match at the same point. */
class Rivals {
  readonly positions: Position[] = [];
  readonly #byName = new Map<ExpandedName, Position>();
  readonly #wildcards: [Position, Wildcard][] = [];

  constructor(private readonly context: Context) {}

  add(positions: readonly Position[]): this {
    for (const position of positions) {
      this.context.spend(position.names.length + 1);
      this.positions.push(position);
      if ('any' in position.leaf) this.#wildcards.push([position, position.leaf.any]);
      for (const name of position.names) this.#byName.set(name, position);
    }
    return this;
  }

  challenge(positions: readonly Position[]): void {
    const { spend, competes, clash } = this.context;
    for (const position of positions) {
      const { leaf, names } = position;
      spend((names.length + 1) * (this.#wildcards.length + 1));
      for (const name of names) {
        const rival = this.#byName.get(name) ?? this.#wildcards.find(([, any]) => competes(any, name))?.[0];
        if (rival && rival !== position) clash(rival, position, name);
      }
      if (!('any' in leaf)) continue;
      spend(this.#byName.size + 10 * this.#wildcards.length);
      for (const [name, rival] of this.#byName) if (competes(leaf.any, name)) clash(rival, position, name);
      for (const [rival, any] of this.#wildcards)
        if (rival !== position && overlaps(any, leaf.any)) clash(rival, position);
    }
  }
}

/**
 * cos-nonambig (§3.8.6), from the structure of the model and without unrolling its counters. The one subtle case, a
 * fixed count whose rounds can be told apart in several ways, follows Kilpeläinen and Tuhkanen's flexible iterations.
 */
export function checkAttribution(lowering: Lowering, node: SchemaNode, content: Particle) {
  let reported = false;
  const context: Context = {
    spend: (steps) => lowering.problems.spend(steps, node),
    competes: (wildcard, name) => !lowering.isXsd11 && allowsName(wildcard, splitExpandedName(name)),
    clash(a, b, name) {
      if (reported) return;
      reported = true;
      const subject = name === undefined ? 'an element' : `the element ${shortName(name)}`;
      const rivals =
        a.leaf === b.leaf
          ? 'two uses of this particle'
          : `this particle or the one at ${placeOf(lowering.origins.get(a.leaf)?.startTag)}`;
      const note = 'any' in a.leaf === 'any' in b.leaf ? '' : ' XSD 1.1 prefers the element to the wildcard.';
      lowering.problems.relaxable(
        lowering.origins.get(b.leaf) ?? node,
        'cos-nonambig',
        `The content model is ambiguous: ${subject} could match ${rivals}.${note}`,
      );
    },
  };

  /** `rounds` is the product of the counts of the enclosing particles that can consist of this one alone. */
  function summarize(particle: Particle, rounds: number): Summary {
    const max = maxOf(particle);
    const total = rounds * max;
    const term = summarizeTerm(particle, total);
    const min = term.emptiable ? 0 : minOf(particle);
    if (max > 1 && term.onward.length) new Rivals(context).add(term.first).challenge(term.onward);
    const flexible = min < max || (max > 1 && term.flexibility > 1 && term.flexibility * (1 - 1 / total) >= 1);
    return {
      emptiable: min === 0,
      first: term.first,
      onward: flexible && max > 1 ? [...new Set([...term.onward, ...term.first])] : term.onward,
      flexibility: (term.flexibility * max) / Math.max(min, 1),
    };
  }

  function summarizeTerm(particle: Particle, rounds: number): Summary {
    if (isLeaf(particle)) {
      return {
        emptiable: false,
        first: [{ leaf: particle, names: contendersOf(lowering, particle).map(({ element }) => element) }],
        onward: [],
        flexibility: 1,
      };
    }
    const members = membersOf(particle);
    if ('sequence' in particle) return summarizeSequence(members, rounds);
    const summaries = members.map((member) => summarize(member, rounds));
    const rivals = new Rivals(context);
    for (const { first } of summaries) {
      rivals.challenge(first);
      rivals.add(first);
    }
    return {
      emptiable: summaries.some(({ emptiable }) => emptiable),
      first: rivals.positions,
      onward: summaries.flatMap(({ onward }) => onward),
      flexibility: summaries.reduce((most, { flexibility }) => Math.max(most, flexibility), 1),
    };
  }

  function summarizeSequence(members: readonly Particle[], rounds: number): Summary {
    const required = members.filter((member) => !isEmptiable(member));
    const first = new Rivals(context);
    let onward = new Rivals(context);
    let emptiable = true;
    let flexibility = 1;
    for (const [index, member] of members.entries()) {
      const alone = required.length === 1 && required[0] === member;
      const summary = summarize(member, alone ? rounds : 1);
      onward.challenge(summary.first);
      if (emptiable) {
        first.challenge(summary.first);
        first.add(summary.first);
      }
      if (!summary.emptiable) onward = new Rivals(context);
      else if (index > 0) onward.add(summary.first);
      onward.add(summary.onward);
      emptiable &&= summary.emptiable;
      if (alone) flexibility = summary.flexibility;
    }
    return { emptiable, first: first.positions, onward: onward.positions, flexibility };
  }

  summarize(content, 1);
}
