import type { QName } from '@xml/core';
import { expandedName } from '@xml/core/internal';
import type { Wildcard } from '../model.js';
import type { CompiledGrammar } from './compiled-grammar.js';

// cvc-wildcard-namespace (XSD 1.1 §3.10.4.3)
export function allowsNamespace({ namespaces, notNamespaces }: Wildcard, namespace: string): boolean {
  return (namespaces?.includes(namespace) ?? true) && !notNamespaces?.includes(namespace);
}

/** cvc-wildcard-name (XSD 1.1 §3.10.4.2). The keywords `##defined` and `##definedSibling` are left to the caller. */
export function allowsName(wildcard: Wildcard, { namespace, local }: QName): boolean {
  return allowsNamespace(wildcard, namespace) && !wildcard.notNames?.includes(expandedName(namespace, local));
}

/** cvc-wildcard (XSD 1.1 §3.10.4.1) for an attribute. */
export function allowsAttribute(grammar: CompiledGrammar, wildcard: Wildcard, name: QName): boolean {
  return (
    allowsName(wildcard, name) &&
    !(wildcard.notNames?.includes('##defined') && grammar.attribute(expandedName(name.namespace, name.local)))
  );
}
