import type { AttributeUse, CompiledGrammar, ElementDeclaration } from '@xml/grammar/internal';
import { leavesIn } from '../mapping/particles.js';
import { grammarKey } from '../mapping/plain-data.js';
import { subtractBase } from './subtract-bases.js';

/** Tells anonymous types apart: a complex one has a made-up name, and a simple one belongs to its declaration. */
export function typeKey(declaration: ElementDeclaration | AttributeUse): string {
  if (typeof declaration.type === 'string') return declaration.type;
  return grammarKey(['element' in declaration ? declaration.element : `@${declaration.attribute}`, declaration.type]);
}

/** Whether an element gets its type from the head of its substitution group, which may have no name for it. */
export function hasTypeOfHead({ type, substitutes = [] }: ElementDeclaration, grammar: CompiledGrammar): boolean {
  const head = substitutes[0] === undefined ? undefined : grammar.elements.get(substitutes[0]);
  return head !== undefined && grammarKey(head.type) === grammarKey(type);
}

/**
 * The keys of anonymous types, and of elements with identity constraints, that would be written more than once. XSD
 * takes two copies for two different things, so these need a name.
 */
export function findRepeats(grammar: CompiledGrammar): Set<string> {
  const seen = new Set<string>();
  const repeats = new Set<string>();
  const count = (key: string) => (seen.has(key) ? repeats : seen).add(key);
  const countTypes = (element: ElementDeclaration) => {
    if (element.type && !hasTypeOfHead(element, grammar)) count(typeKey(element));
    for (const { type } of element.alternatives ?? []) if (typeof type === 'string') count(type);
  };
  for (const element of grammar.elements.values()) countTypes(element);
  for (const type of grammar.types.values()) {
    if (!('complexType' in type)) continue;
    const { base, content, attributes } = subtractBase(type, grammar);
    if (base) repeats.add(base.complexType);
    for (const leaf of leavesIn(content)) {
      if (!('element' in leaf)) continue;
      countTypes(leaf);
      if (leaf.constraints?.length) count(grammarKey(leaf));
    }
    const inherited = new Set(base?.attributes?.map(typeKey));
    for (const key of attributes.map(typeKey)) if (inherited.has(key)) repeats.add(key);
  }
  return repeats;
}
