import type { LeafBinding } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { type CompiledGrammar, substitutesOf } from '@xml/grammar/internal';

/** Which elements may stand where a content model names one. */
export class Substitutions {
  readonly #grammar: CompiledGrammar;
  readonly #heads: ReadonlySet<ExpandedName>;
  readonly #members = new Map<ExpandedName, readonly ExpandedName[]>();

  constructor(grammar: CompiledGrammar) {
    this.#grammar = grammar;
    const elements = grammar.grammars.flatMap((part) => part.elements ?? []);
    this.#heads = new Set(
      elements.flatMap(({ element, abstract, substitutes = [] }) => [...substitutes, ...(abstract ? [element] : [])]),
    );
  }

  /** The elements that a reference matches, itself first unless it is abstract. */
  membersOf(head: ExpandedName): readonly ExpandedName[] {
    if (!this.#heads.has(head)) return [head];
    const members = this.#members.get(head) ?? substitutesOf(this.#grammar, head).map(({ source }) => source.element);
    this.#members.set(head, members);
    return members;
  }

  /** Whether a reference may match anything but the element that it names. */
  isGroup(head: ExpandedName): boolean {
    const members = this.membersOf(head);
    return members.length !== 1 || members[0] !== head;
  }

  /** The elements that some leaves match. */
  namesIn(leaves: readonly LeafBinding[]): ExpandedName[] {
    return leaves.flatMap((leaf) =>
      'ref' in leaf ? this.membersOf(leaf.ref) : 'element' in leaf ? [leaf.element] : [],
    );
  }
}

/** Those names that share their local name with another. */
export function ambiguousAmong(names: Iterable<ExpandedName>): ExpandedName[] {
  const distinct = [...new Set(names)].map((name) => ({ name, local: splitExpandedName(name).local }));
  const counts = new Map<string, number>();
  for (const { local } of distinct) counts.set(local, (counts.get(local) ?? 0) + 1);
  return distinct.filter(({ local }) => counts.get(local) !== 1).map(({ name }) => name);
}
