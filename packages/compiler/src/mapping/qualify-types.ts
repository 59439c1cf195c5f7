import type { Bindings } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { ambiguousAmong } from './substitution.js';
import { complexTypesOf, declarationsOf, isAnonymous, lineages, mapComplexTypes } from './types.js';

/**
 * Makes `$type` the expanded name where two types that can stand for one declared type share a local name. The types
 * of the `settled` namespaces were generated earlier, and keep the `$type` that they got without the others.
 */
export function qualifyTypes(bindings: Bindings, settled: ReadonlySet<string> = new Set()): Bindings {
  const isSettled = (name: ExpandedName) => settled.has(splitExpandedName(name).namespace);
  const declared = new Set(
    declarationsOf(bindings).flatMap(({ type, alternatives = [] }) => [type, ...alternatives.map((one) => one.type)]),
  );
  const lineageOf = lineages(bindings);
  const families = new Map<ExpandedName, ExpandedName[]>();
  for (const type of complexTypesOf(bindings)) {
    const founder = lineageOf(type).findLast(({ complexType }) => declared.has(complexType))?.complexType;
    if (founder === undefined || isAnonymous(type.complexType)) continue;
    const family = families.get(founder) ?? [];
    family.push(type.complexType);
    families.set(founder, family);
  }
  const qualified = new Set(
    [...families.values()].flatMap((family) => [
      ...ambiguousAmong(family).filter((name) => !isSettled(name)),
      ...ambiguousAmong(family.filter(isSettled)),
    ]),
  );
  return mapComplexTypes(bindings, (type) =>
    qualified.has(type.complexType) ? { ...type, qualifiedType: true } : type,
  );
}
