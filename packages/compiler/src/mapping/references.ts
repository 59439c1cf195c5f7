import type { ElementBinding } from '@xml/bind/internal';
import type { ExpandedName } from '@xml/core/internal';
import type { TypeReference } from '@xml/grammar/internal';
import { leavesIn } from './particles.js';
import { localElementsOf, type TypeBinding } from './types.js';

/** The named types that a reference is or is built from directly. */
export function typeNamesIn(reference: TypeReference | undefined): ExpandedName[] {
  if (typeof reference !== 'object') return reference === undefined ? [] : [reference];
  if ('union' in reference) return reference.union.flatMap(typeNamesIn);
  return typeNamesIn('list' in reference ? reference.list : reference.restricts);
}

/** The types that an element may have without `xsi:type`. */
export function declaredTypesOf({ type, alternatives = [] }: ElementBinding): ExpandedName[] {
  return [type, ...alternatives.map((alternative) => alternative.type)].flatMap(typeNamesIn);
}

/** The named types that a type's definition mentions. */
export function typesUsedBy(type: TypeBinding): ExpandedName[] {
  if (!('complexType' in type)) return typeNamesIn(type);
  return [
    ...[type.base, type.text, ...(type.attributes ?? []).map((use) => use.type)].flatMap(typeNamesIn),
    ...localElementsOf(type).flatMap(declaredTypesOf),
  ];
}

/** The global elements that a type's content model refers to. */
export function elementsUsedBy(type: TypeBinding): ExpandedName[] {
  return 'complexType' in type ? leavesIn(type.content).flatMap((leaf) => ('ref' in leaf ? [leaf.ref] : [])) : [];
}
