import type { NamespaceContext, NamespaceDeclaration } from '@xml/core';
import { prefixOf } from '@xml/core';
import { remember } from '@xml/core/internal';

/** The namespaces that a schema document imports, and the prefixes in scope at its root. */
export type Importer = readonly [imports: ReadonlySet<string>, namespaces: NamespaceContext];

/** For each imported namespace, the prefix that most of the importing schema documents give it. */
export function customaryPrefixes(importers: readonly Importer[]): NamespaceDeclaration[] {
  const votes = new Map<string, Map<string, number>>();
  for (const [imports, namespaces] of importers) {
    for (const namespace of imports) {
      const prefix = prefixOf(namespaces, namespace, false);
      if (!prefix || prefix === 'xml') continue;
      const counts = remember(votes, namespace, () => new Map());
      counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
    }
  }
  const byName = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);
  return [...votes].sort(byName).map(([namespace, counts]) => {
    const [prefix] = [...counts].sort(byName).reduce((best, next) => (next[1] > best[1] ? next : best));
    return [prefix, namespace];
  });
}
