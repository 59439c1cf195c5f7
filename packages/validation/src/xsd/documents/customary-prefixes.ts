import type { NamespaceDeclaration } from '@xml/core';
import { remember } from '@xml/core/internal';
import type { SchemaNode } from './schema-node.js';

/** For each imported namespace, the prefix that most of the importing schema documents give it. */
export function customaryPrefixes(roots: Iterable<SchemaNode>): NamespaceDeclaration[] {
  const votes = new Map<string, Map<string, number>>();
  for (const { document, namespaces } of roots) {
    for (const namespace of document.imports) {
      const prefix = namespaces.prefixOf(namespace, false);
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
