import { type ExpandedName, expandedName, splitExpandedName } from '@xml/core/internal';
import {
  type Attribution,
  Automaton,
  type AutomatonState,
  allowsName,
  type Leaf,
  leavesOf,
  type Particle,
} from '@xml/grammar/internal';
import type { Content } from '../components/lower-content.js';
import type { Lowering } from '../components/lowering.js';
import { compositorOf, groupOf, maxOf, membersOf, minOf, totalRange } from '../components/particle.js';
import { isKeyword, isWeaker, namespacesIn } from '../components/wildcard.js';
import type { Violation } from '../dialect.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { describeNamespace, shortName } from '../problems.js';
import { restrictsElement } from '../rules/element-restriction.js';
import { restrictsParticle } from '../rules/particle-restriction.js';
import { declarationsOf } from '../rules/substitution-groups.js';

const MAX_TRANSITIONS = 50_000;
/** The least maxOccurs that a second search leaves out. */
const LARGE_COUNT = 20;
/** No element can have this name, so it stands for all those that the two models do not mention. */
const OTHER = '*';

/**
 * cos-content-act-restrict (§3.4.6.4): the base accepts every sequence of children that the restriction accepts, and
 * is no stricter on any of them. Counters can make the search too large; the shortcuts do not depend on them.
 */
export function restrictsContent(
  lowering: Lowering,
  node: SchemaNode,
  type: Content,
  base: Content,
): Violation | undefined {
  const keepsOpenContent = !type.openContent || JSON.stringify(type.openContent) === JSON.stringify(base.openContent);
  const structural = keepsOpenContent
    ? restrictsParticle(lowering, node, type, base)
    : violation('the open content differs');
  if (!structural && !hasContestedNames(lowering, node, base)) return undefined;

  const search = new Search(lowering, node, type, base);
  if (search.fitsAllGroup()) return undefined;
  const found = search.counterexample();
  if (found !== 'undecided') return found;
  if (structural && fitsWithoutCounts(lowering, node, type, base)) return undefined;
  const note = `models with more than ${MAX_TRANSITIONS} transitions are compared by their structure, and`;
  return structural && { ...structural, code: 'schema-limit', message: `${note} ${structural.message}` };
}

/**
 * Whether the restriction fits even without its large maximum counts, which only lets it accept more. The base loses
 * the counts that no content of the restriction is long enough to pass.
 */
function fitsWithoutCounts(lowering: Lowering, node: SchemaNode, type: Content, base: Content): boolean {
  // Counts decide where an element gives way to a wildcard.
  if (!type.content || !base.content || [type, base].some((one) => hasContestedNames(lowering, node, one)))
    return false;
  const longest = type.openContent ? Infinity : totalRange(type.content)[1];
  const own = { ...type, content: unboundedFrom(LARGE_COUNT, type.content) };
  const inherited = { ...base, content: unboundedFrom(longest, base.content) };
  return !new Search(lowering, node, own, inherited).counterexample();
}

function unboundedFrom(count: number, particle: Particle): Particle {
  const compositor = compositorOf(particle);
  const members = membersOf(particle).map((member) => unboundedFrom(count, member));
  const isLarge = maxOf(particle) >= count && maxOf(particle) > minOf(particle);
  return { ...particle, ...(compositor && groupOf(compositor, members)), ...(isLarge && { max: 'unbounded' }) };
}

/** Whether it takes more than its structure to tell what a child is attributed to. */
function hasContestedNames(lowering: Lowering, node: SchemaNode, { content, openContent }: Content): boolean {
  const leaves = leavesOf(content);
  const wildcards = leaves.flatMap((leaf) => ('any' in leaf ? leaf.any : []));
  if (openContent && wildcards.push(openContent.any) > 1) return true;
  const names = leaves.flatMap((leaf) => declarationsOf(lowering, leaf).map(({ element }) => element));
  lowering.problems.spend(names.length * wildcards.length, node);
  return wildcards.some(
    (wildcard) =>
      wildcard.notNames?.some(isKeyword) || names.some((name) => allowsName(wildcard, splitExpandedName(name))),
  );
}

interface Pair {
  readonly own: AutomatonState;
  readonly base: AutomatonState;
  /** How it was reached. */
  readonly via?: readonly [Pair, ExpandedName];
}

class Search {
  readonly #own: Automaton;
  readonly #base: Automaton;
  readonly #names: readonly ExpandedName[];

  constructor(
    private readonly lowering: Lowering,
    private readonly node: SchemaNode,
    private readonly type: Content,
    private readonly base: Content,
  ) {
    this.#own = new Automaton(lowering.compiled, type);
    this.#base = new Automaton(lowering.compiled, base);
    this.#names = alphabetOf(lowering, [type, base]);
    lowering.problems.spend(
      (this.#names.length * (this.#own.model.tree.leaves.length + this.#base.model.tree.leaves.length)) / 10,
      node,
    );
  }

  /** A breadth-first search over pairs of states, so that what it finds is a shortest example. */
  counterexample(): Violation | undefined | 'undecided' {
    const pairs: Pair[] = [{ own: this.#own.start, base: this.#base.start }];
    const seen = new Set<string>();
    let transitions = 0;
    for (const pair of pairs) {
      if (pair.own.complete && !pair.base.complete)
        return violation(`the content can end ${after(pair)} here, but not there`);
      transitions += this.#names.length / 20;
      for (const name of this.#names) {
        const own = this.#own.step(pair.own, name);
        if (!own) continue;
        this.lowering.problems.spend(20, this.node);
        const base = this.#base.step(pair.base, name);
        if (!base) return violation(`${describe(name)} can come ${after(pair)} here, but not there`, own.binding);
        const found = this.#subsumes(base.binding, own.binding, name);
        if (found) return found;
        const key = `${own.next.key}/${base.next.key}`;
        if (!seen.has(key)) pairs.push({ own: own.next, base: base.next, via: [pair, name] });
        seen.add(key);
        if (++transitions > MAX_TRANSITIONS) return 'undecided';
      }
    }
    return undefined;
  }

  /** Whether the base is an `all` group, and each of its particles gets a number of children that it allows. */
  fitsAllGroup(): boolean {
    const { content, openContent } = this.type;
    const group = this.base.content;
    if (!content || openContent || !group || !('all' in group)) return false;
    const goals = new Map<Leaf | undefined, Set<Particle | undefined>>();
    for (const name of this.#names) {
      const targets = [...this.#base.column(name).targets];
      const [goal, declaration] = targets.find(([{ wildcard }]) => !wildcard) ?? targets[0] ?? [];
      const general = goal?.wildcard ? { any: goal.wildcard } : declaration?.source;
      for (const [{ leaf, wildcard }, own] of this.#own.column(name).targets) {
        const specific = wildcard ? { any: wildcard } : own?.source;
        if (!general || !specific || this.#subsumes(general, specific, name)) return false;
        goals.set(leaf, (goals.get(leaf) ?? new Set()).add(goal?.leaf));
      }
    }
    this.lowering.problems.spend(group.all.length * goals.size, this.node);
    const nonEmpty = group.min === 0 && content.min === 0 ? { ...content, min: 1 } : content;
    return group.all.every((member) => {
      const reaches = (leaf: Leaf) => goals.get(leaf)?.has(member) ?? false;
      const [min] = totalRange(nonEmpty, (leaf) => reaches(leaf) && goals.get(leaf)?.size === 1);
      const [, max] = totalRange(nonEmpty, reaches);
      return min >= minOf(member) && max <= maxOf(member);
    });
  }

  /** §3.4.6.4: whether what the base does with a child subsumes what the restriction does with it. */
  #subsumes(general: Attribution, specific: Attribution, name: ExpandedName): Violation | undefined {
    if ('any' in general) {
      if (!('any' in specific) || !isWeaker(specific.any, general.any)) return undefined;
      return violation(`the wildcard that takes ${describe(name)} has a weaker processContents`);
    }
    if (!('any' in specific)) return restrictsElement(this.lowering, specific, general);
    const global = specific.any.process === 'skip' ? undefined : this.lowering.compiled.element(name);
    if (global) return restrictsElement(this.lowering, global.source, general);
    return violation(`${describe(name)} has a declaration there, but only a wildcard here`);
  }
}

/** One name for each class of names that the models can tell apart. */
function alphabetOf(lowering: Lowering, contents: readonly Content[]): ExpandedName[] {
  const leaves = contents.flatMap(({ content, openContent }) => [
    ...leavesOf(content),
    ...(openContent ? [openContent] : []),
  ]);
  const names = new Set(leaves.flatMap((leaf) => declarationsOf(lowering, leaf).map(({ element }) => element)));
  const wildcards = leaves.flatMap((leaf) => ('any' in leaf ? leaf.any : []));
  if (wildcards.length === 0) return [...names];

  const excluded = wildcards.flatMap(({ notNames = [] }) => notNames);
  for (const name of excluded) if (!isKeyword(name)) names.add(name);
  if (excluded.includes('##defined')) {
    const globals = [...lowering.compiled.elements.keys()].filter((name) => !names.has(name));
    for (const name of new Map(globals.map((name) => [splitExpandedName(name).namespace, name])).values())
      names.add(name);
  }
  for (const namespace of [OTHER, ...wildcards.flatMap(namespacesIn)]) names.add(expandedName(namespace, OTHER));
  return [...names];
}

function describe(name: ExpandedName): string {
  const { namespace, local } = splitExpandedName(name);
  if (local !== OTHER) return `the element ${shortName(name)}`;
  return `any element in ${namespace === OTHER ? 'another namespace' : describeNamespace(namespace)}`;
}

function after(pair: Pair): string {
  const names: string[] = [];
  for (let { via } = pair; via; { via } = via[0]) names.push(shortName(via[1]));
  if (names.length === 0) return 'at the start';
  return `after ${names.length > 5 ? `${names.length} children ending in ` : ''}${names.slice(0, 5).reverse().join(', ')}`;
}

function violation(message: string, culprit?: object): Violation {
  return { code: 'cos-content-act-restrict', message, culprit };
}
