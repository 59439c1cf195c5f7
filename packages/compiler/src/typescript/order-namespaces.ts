import type { Bindings } from '@xml/bind/internal';
import { splitExpandedName } from '@xml/core/internal';
import { declaredTypesOf, elementsUsedBy, typesUsedBy } from '../mapping/references.js';

/**
 * Namespaces in the order in which they get plain names: first those that the fewest others depend on. So the schema
 * that the user started from comes before the ones that it imports.
 */
export function orderNamespaces(parts: ReadonlyMap<string, Bindings>): string[] {
  const users = new Map([...parts.keys()].map((namespace) => [namespace, new Set<string>()]));
  for (const [namespace, { elements = [], types = [] }] of parts) {
    const used = new Set([
      ...elements.flatMap((element) => [...declaredTypesOf(element), ...(element.substitutes ?? [])]),
      ...types.flatMap((type) => [...typesUsedBy(type), ...elementsUsedBy(type)]),
    ]);
    for (const name of used) users.get(splitExpandedName(name).namespace)?.add(namespace);
  }
  const ranked = [...parts.keys()].map((namespace) => {
    const dependents = new Set([namespace]);
    for (const dependent of dependents) for (const user of users.get(dependent) ?? []) dependents.add(user);
    return { namespace, rank: dependents.size };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ namespace }) => namespace);
}
