import type { Bindings } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { nameOfType } from './types.js';

/** The bindings of each target namespace, ordered by its name. */
export function splitNamespaces(bindings: Bindings): Map<string, Bindings> {
  const elements = byNamespace(bindings.elements, ({ element }) => element);
  const attributes = byNamespace(bindings.attributes, ({ attribute }) => attribute);
  const types = byNamespace(bindings.types, nameOfType);
  const notations = byNamespace(bindings.notations, (name) => name);
  const prefixes = new Set(bindings.prefixes?.map(([, namespace]) => namespace));
  const namespaces = new Set([elements, attributes, types, notations].flatMap((found) => [...found.keys()]));
  const part = (namespace: string): Bindings => ({
    ...(bindings.version === '1.1' && { version: bindings.version }),
    ...(prefixes.has(namespace) && { prefixes: (bindings.prefixes ?? []).filter(([, bound]) => bound === namespace) }),
    ...(elements.has(namespace) && { elements: elements.get(namespace) ?? [] }),
    ...(attributes.has(namespace) && { attributes: attributes.get(namespace) ?? [] }),
    ...(types.has(namespace) && { types: types.get(namespace) ?? [] }),
    ...(notations.has(namespace) && { notations: notations.get(namespace) ?? [] }),
  });
  return new Map([...namespaces].sort().map((namespace) => [namespace, part(namespace)]));
}

function byNamespace<Item>(items: readonly Item[] = [], nameOf: (item: Item) => ExpandedName): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const { namespace } = splitExpandedName(nameOf(item));
    const group = groups.get(namespace) ?? [];
    group.push(item);
    groups.set(namespace, group);
  }
  return groups;
}
