import type { QName } from '@xml/core';
import { expandedName } from '@xml/core/internal';
import type { Wildcard } from '../model.js';

// cvc-wildcard-namespace (XSD 1.1 §3.10.4.3)
export function allowsNamespace({ namespaces, notNamespaces }: Wildcard, namespace: string): boolean {
  return (namespaces?.includes(namespace) ?? true) && !notNamespaces?.includes(namespace);
}

/** cvc-wildcard-name (XSD 1.1 §3.10.4.2). The keywords `##defined` and `##definedSibling` are left to the caller. */
export function allowsName(wildcard: Wildcard, { namespace, local }: QName): boolean {
  return allowsNamespace(wildcard, namespace) && !wildcard.notNames?.includes(expandedName(namespace, local));
}
