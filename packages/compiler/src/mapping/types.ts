import type { Bindings, ComplexTypeBinding, ElementBinding, SimpleTypeBinding } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { leavesIn } from './particles.js';

export type TypeBinding = ComplexTypeBinding | SimpleTypeBinding;

export function nameOfType(type: TypeBinding): ExpandedName {
  return 'complexType' in type ? type.complexType : type.simpleType;
}

/** Whether a type's name was made up from the path to it, so that `xsi:type` cannot spell it. */
export function isAnonymous(name: ExpandedName): boolean {
  return splitExpandedName(name).local.includes('/');
}

export function complexTypesOf(bindings: Bindings): ComplexTypeBinding[] {
  return (bindings.types ?? []).filter((type) => 'complexType' in type);
}

/** Gives the function that lists a complex type and then its complex ancestors. */
export function lineages(bindings: Bindings): (type: ComplexTypeBinding) => ComplexTypeBinding[] {
  const byName = new Map<ExpandedName | undefined, ComplexTypeBinding>();
  for (const type of complexTypesOf(bindings)) byName.set(type.complexType, type);
  return (type) => {
    const lineage = [type];
    for (let base = byName.get(type.base); base; base = byName.get(base.base)) lineage.push(base);
    return lineage;
  };
}

export function localElementsOf(type: ComplexTypeBinding): ElementBinding[] {
  return leavesIn(type.content).filter((leaf) => 'element' in leaf);
}

/** Every element declaration, global or local. */
export function declarationsOf(bindings: Bindings): ElementBinding[] {
  return [...(bindings.elements ?? []), ...complexTypesOf(bindings).flatMap(localElementsOf)];
}

export function mapComplexTypes(
  bindings: Bindings,
  change: (type: ComplexTypeBinding) => ComplexTypeBinding,
): Bindings {
  return { ...bindings, types: (bindings.types ?? []).map((type) => ('complexType' in type ? change(type) : type)) };
}

/** The facets that have one plain value. */
export const SINGLE_FACETS = [
  'length',
  'minLength',
  'maxLength',
  'minInclusive',
  'minExclusive',
  'maxInclusive',
  'maxExclusive',
  'totalDigits',
  'fractionDigits',
  'whiteSpace',
  'explicitTimezone',
] as const;
