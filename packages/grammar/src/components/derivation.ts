import type { ExpandedName } from '@xml/core/internal';
import type { Datatype } from '@xml/datatypes/internal';
import type { ElementDeclaration } from '../model.js';
import type { CompiledGrammar } from './compiled-grammar.js';
import type { CompiledElement, CompiledType } from './components.js';

/** cos-ct-derived-ok and cos-st-derived-ok (XSD 1.0 §3.4.6, §3.14.6), by no method that is `blocked`. */
export function derives(type: CompiledType, base: CompiledType, blocked: readonly string[] = []): boolean {
  const union = base.source ? undefined : base.datatype;
  for (let step: CompiledType | undefined = type; step; step = step.base) {
    if (step === base) return true;
    if (blocked.includes(step.source?.derivation ?? 'restriction')) return false;
    if (!step.source && union && isMember(step.datatype, union)) return true;
  }
  return false;
}

function isMember(datatype: Datatype | undefined, union: Datatype): boolean {
  // In XSD 1.1 a member cannot stand in for a restricted union, whose facets it would escape.
  if (union.version === '1.1' && (union.patterns.length || union.assertions.length || union.effective.enumeration))
    return false;
  return union.memberTypes?.some((member) => member === datatype || isMember(datatype, member)) ?? false;
}

/** The heads of the substitution groups that an element belongs to, directly or not. */
export function headsOf(grammar: CompiledGrammar, { substitutes }: ElementDeclaration): Set<ExpandedName> {
  const heads = new Set(substitutes);
  for (const name of heads) {
    for (const next of grammar.element(name)?.source.substitutes ?? []) heads.add(next);
  }
  return heads;
}

/** cos-equiv-derived-ok-rec (XSD 1.0 §3.3.6). Whether either element is abstract does not count. */
export function canSubstitute(grammar: CompiledGrammar, member: CompiledElement, head: CompiledElement): boolean {
  if (member === head) return true;
  if (!headsOf(grammar, member.source).has(head.source.element)) return false;

  const blocked: string[] = [...(head.source.block ?? [])];
  const methods = ['substitution'];
  // Only a member that inherits its head's anonymous type can have it, though each may hold a copy.
  let step = head.type.name || member.type.name ? member.type : undefined;
  while (step && step !== head.type) {
    methods.push(step.source?.derivation ?? 'restriction');
    step = step.base;
    blocked.push(...(step?.source?.block ?? []));
  }
  return !methods.some((method) => blocked.includes(method));
}
