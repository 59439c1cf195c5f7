import type { NamespaceDeclaration } from '@xml/core';
import type { SchemaNode } from './schema-node.js';

/** For each imported namespace, the prefix that most of the importing schema documents give it. */
export function customaryPrefixes(roots: Iterable<SchemaNode>): NamespaceDeclaration[] {
  const votes = new Map<string, Map<string, number>>();
  for (const { document, namespaces } of roots) {
    for (const namespace of document.imports) {
      const prefix = namespaces.prefixOf(namespace, false);
      if (!prefix || prefix === 'xml') continue;
      const counts = votes.get(namespace) ?? new Map<string, number>();
      votes.set(namespace, counts.set(prefix, (counts.get(prefix) ?? 0) + 1));
    }
  }
  return [...votes]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([namespace, counts]) => {
      const [prefix] = [...counts].reduce((best, next) =>
        next[1] > best[1] || (next[1] === best[1] && next[0] < best[0]) ? next : best,
      );
      return [prefix, namespace];
    });
}
