import type { Wildcard } from '@xml/grammar/internal';
import { type SchemaNode, spaced } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

/** The target namespace in which `##other` means this wildcard, if there is one. */
export function homeOfWildcard({ notNamespaces }: Wildcard): string | undefined {
  if (!notNamespaces?.includes('') || notNamespaces.length > 2) return undefined;
  return notNamespaces.find((namespace) => namespace !== '') ?? '';
}

export function wildcardAttributes(set: SchemaSet, wildcard: Wildcard, home: string): SchemaNode['attributes'] {
  const spell = (namespaces: readonly string[] | undefined) => namespaces?.map((namespace) => namespace || '##local');
  const isOther = homeOfWildcard(wildcard) === home;
  return {
    namespace: isOther ? '##other' : spell(wildcard.namespaces)?.join(' '),
    notNamespace: isOther ? undefined : spaced(spell(wildcard.notNamespaces)),
    notQName: spaced(wildcard.notNames?.map((name) => (name.startsWith('##') ? name : set.qname(name)))),
    processContents: wildcard.process === 'strict' ? undefined : wildcard.process,
  };
}
