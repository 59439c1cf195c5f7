import type { NamespaceContext, NamespaceDeclaration } from './namespace-context.js';
import { XML_NAMESPACE } from './qname.js';
import { remember } from './remember.js';

// What writing asks of a namespace context. As methods, these would be in the bundle of all who only read.

const NONE: readonly NamespaceDeclaration[] = [];

/**
 * The innermost prefix of a namespace, or `undefined` if it has none. The default namespace does not
 * apply to attributes: pass `allowDefault: false` for them.
 */
export function prefixOf(context: NamespaceContext, namespace: string, allowDefault = true): string | undefined {
  if (namespace === XML_NAMESPACE) return 'xml';
  if (namespace === '') return allowDefault && context.namespaceOf('') === '' ? '' : undefined;
  for (let scope: NamespaceContext | undefined = context; scope; scope = scope.outer) {
    for (const prefix of prefixesByNamespace(scope).get(namespace) ?? []) {
      if ((allowDefault || prefix !== '') && context.namespaceOf(prefix) === namespace) return prefix;
    }
  }
  return undefined;
}

/** Every binding in scope but that of `xml`, outermost first. */
export function declarationsInScope(context: NamespaceContext): NamespaceDeclaration[] {
  const scopes: NamespaceContext[] = [];
  for (let scope: NamespaceContext | undefined = context; scope; scope = scope.outer) scopes.push(scope);
  const bindings = new Map(scopes.reverse().flatMap((scope) => [...scope.declared]));
  return [...bindings].filter(([prefix, namespace]) => namespace !== '' && prefix !== 'xml');
}

/**
 * What an element with this context declares when its parent has the context `outer`. If the context was
 * not made from `outer`, as at the root of a fragment, these are the bindings that differ.
 */
export function declarationsWithin(
  context: NamespaceContext,
  outer: NamespaceContext,
): readonly NamespaceDeclaration[] {
  if (context === outer) return NONE;
  if (context.outer === outer) return [...context.declared];
  const changed = declarationsInScope(context).filter(([prefix, namespace]) => outer.namespaceOf(prefix) !== namespace);
  if (context.namespaceOf('') === '' && outer.namespaceOf('') !== '') changed.unshift(['', '']);
  return changed;
}

const indexes = /* @__PURE__ */ new WeakMap<NamespaceContext, ReadonlyMap<string, readonly string[]>>();

function prefixesByNamespace(scope: NamespaceContext): ReadonlyMap<string, readonly string[]> {
  return remember(indexes, scope, () => {
    const index = new Map<string, string[]>();
    for (const [prefix, namespace] of scope.declared) remember(index, namespace, () => []).push(prefix);
    return index;
  });
}
