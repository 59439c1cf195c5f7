import type { QName } from '@xml/core';
import {
  type ExpandedName,
  expandedName,
  nearestSpelling,
  prefixedName,
  quote,
  splitExpandedName,
} from '@xml/core/internal';
import type { CompiledType } from '../components/components.js';
import type { ParticleNode } from '../content-model/particle-tree.js';
import type { Wildcard } from '../model.js';

const MAX_LISTED = 12;

export function quoteName(name: QName): string {
  return quote(prefixedName(name));
}

export function localOf(name: ExpandedName): string {
  return splitExpandedName(name).local;
}

/** The local part of a name, quoted. */
export function shortName(name: ExpandedName = ''): string {
  return quote(localOf(name));
}

export function describeType({ name }: CompiledType): string {
  const local = name && localOf(name);
  return local && !local.includes('/') ? `type ${quote(local)}` : 'anonymous type';
}

export function describeNamespace(namespace: string): string {
  return namespace ? `namespace ${JSON.stringify(namespace)}` : 'no namespace';
}

export function list(items: readonly string[], conjunction: 'and' | 'or' = 'or'): string {
  const words = [...new Set(items)];
  if (words.length > MAX_LISTED) words.splice(MAX_LISTED - 1, Infinity, `${words.length - MAX_LISTED + 1} more`);
  const last = words.pop() ?? 'nothing';
  return words.length > 0 ? `${words.join(', ')} ${conjunction} ${last}` : last;
}

export function nameOfLeaf({ leaf, leafIndex }: ParticleNode): ExpandedName | undefined {
  if (!leaf || leafIndex < 0 || 'any' in leaf) return undefined;
  return 'ref' in leaf ? leaf.ref : leaf.element;
}

export function describeWildcard({ namespaces, notNamespaces, notNames }: Wildcard, kind: string): string {
  const where = (namespaces ?? notNamespaces)?.map(describeNamespace);
  const scope = where ? ` ${namespaces ? 'in' : 'that is not in'} ${list(where)}` : '';
  return `any ${kind}${scope}${notNames?.length ? ` but ${list(notNames, 'and')}` : ''}`;
}

/** What it takes to satisfy a particle. */
export function describeParticle(node: ParticleNode): string {
  if (node.wildcard) return describeWildcard(node.wildcard, 'element');
  if (node.leaf) return node.leafIndex < 0 ? 'the end tag' : shortName(nameOfLeaf(node));
  const parts = node.children.filter((child) => !child.emptiable).map(describeParticle);
  if (node.kind !== 'choice') return list(parts, 'and');
  return `${parts.length > 1 ? 'either ' : ''}${list(parts)}`;
}

/** What the author of a name that is not allowed may have meant. */
export interface Guess {
  readonly meant: ExpandedName;
  readonly wrongNamespace: boolean;
  /** A sentence to append to a message. */
  readonly hint: string;
}

export function guess({ namespace, local }: QName, candidates: readonly ExpandedName[]): Guess | undefined {
  const namesake = candidates.find((other) => localOf(other) === local && other !== expandedName(namespace, local));
  if (namesake) {
    return {
      meant: namesake,
      wrongNamespace: true,
      hint: ` It is in ${describeNamespace(namespace)}, but must be in ${describeNamespace(splitExpandedName(namesake).namespace)}.`,
    };
  }
  const nearest = nearestSpelling(local, candidates.map(localOf));
  const meant = candidates.find((other) => localOf(other) === nearest);
  return meant ? { meant, wrongNamespace: false, hint: ` Did you mean ${shortName(meant)}?` } : undefined;
}
