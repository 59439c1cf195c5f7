import type { ExpandedName } from '@xml/core/internal';
import { buildTree } from '../content-model/particle-tree.js';
import type { Leaf, Particle } from '../model.js';
import type { CompiledGrammar } from './compiled-grammar.js';
import type { CompiledElement, CompiledType } from './components.js';
import { canSubstitute, derives } from './derivation.js';

// Questions that schema tools ask and the checker does not.

/** The elements that may stand for a head: itself, then its members in order, but for abstract and blocked ones. */
export function substitutesOf(grammar: CompiledGrammar, name: ExpandedName): CompiledElement[] {
  const head = grammar.element(name);
  if (!head) return [];
  const members = (membersByHead(grammar).get(name) ?? []).filter((member) => canSubstitute(grammar, member, head));
  return [head, ...members].filter((element) => !element.abstract);
}

const groups = new WeakMap<CompiledGrammar, { size: number; members: Map<ExpandedName, CompiledElement[]> }>();

function membersByHead(grammar: CompiledGrammar): Map<ExpandedName, CompiledElement[]> {
  const known = groups.get(grammar);
  if (known?.size === grammar.elements.size) return known.members;
  const members = new Map<ExpandedName, CompiledElement[]>();
  for (const source of grammar.elements.values()) {
    const heads = new Set(source.substitutes);
    for (const head of heads) {
      if (head === source.element) continue;
      for (const next of grammar.elements.get(head)?.substitutes ?? []) heads.add(next);
      const group = members.get(head) ?? [];
      group.push(grammar.declaration(source));
      members.set(head, group);
    }
  }
  groups.set(grammar, { size: grammar.elements.size, members });
  return members;
}

/** The types in the grammars that derive from this one, itself left out. */
export function subtypesOf(grammar: CompiledGrammar, type: CompiledType, blocked?: readonly string[]): CompiledType[] {
  const types = [...grammar.types.keys()].map((name) => grammar.type(name));
  return types.filter((candidate) => candidate !== type && derives(candidate, type, blocked));
}

/** The leaves of a content model in document order, as `leafIndex` counts them. */
export function leavesOf(particle: Particle | undefined): Leaf[] {
  return buildTree(particle).leaves.flatMap(({ leaf }) => leaf ?? []);
}
