import type { NamespaceContext, QName } from '@xml/core';
import { prefixOf } from '@xml/core';
import { isWhiteSpace, prefixedName } from '@xml/core/internal';
import { type Datatype, formatValue, Invalid } from '@xml/datatypes/internal';
import { ANY_TYPE } from '@xml/grammar/internal';
import { isQName } from '../model/handles.js';
import { namespacesFor } from '../unmarshal/kept-text.js';
import { declare, type EditableNode, freePrefix, scopeAt } from './nodes.js';
import type { Snapshot } from './snapshot.js';

/** An element of the DOM, with the prefixes around it and what it is to hold. */
export interface Target {
  readonly node: EditableNode;
  readonly now: Snapshot;
  readonly outer: NamespaceContext;
}

/** Whether an element holds a QName in no namespace, which rules out a default namespace. */
export function namesNoNamespace({ type, texts, attributes, scope }: Snapshot): boolean {
  if (scope.namespaceOf('') !== '') return false;
  const values = [{ datatype: type?.datatype, value: texts[0] ?? '' }, ...attributes.values()];
  return values.some(
    ({ datatype, value }) =>
      datatype?.usesNamespaces &&
      [datatype.parse(value, scope)].flat().some((atom) => isQName(atom) && !atom.namespace),
  );
}

/** The default namespace that an element's values rely on. The text of a tree may hold QNames, so it keeps its own. */
export function neededDefault(now: Snapshot): string | undefined {
  const { type, texts, attributes, scope } = now;
  if (namesNoNamespace(now)) return '';
  if (type && type.source !== ANY_TYPE) return undefined;
  const isBlank = texts.every(isWhiteSpace) && [...attributes.values()].every(({ value }) => isWhiteSpace(value));
  return isBlank ? undefined : scope.namespaceOf('');
}

/** Whether a node's own name stands in the way of what it is to hold: it has no prefix, and needs one. */
export function isUnfit(node: EditableNode | undefined, now: Snapshot): boolean {
  return !!node?.namespaceURI && !node.prefix && namesNoNamespace(now);
}

/** An empty element. It takes the prefix that the document has for its namespace, if there is one. */
export function create(parent: EditableNode, scope: NamespaceContext, now: Snapshot): EditableNode {
  const { name } = now;
  const usual = neededDefault(now);
  const needsPrefix = name.namespace !== '' && usual !== undefined && usual !== name.namespace;
  const prefix = prefixOf(scope, name.namespace, !needsPrefix) ?? (name.prefix ? freePrefix(scope, name) : '');
  const node = parent.ownerDocument.createElementNS(name.namespace || null, prefixedName({ ...name, prefix }));
  if (scope.namespaceOf(prefix) !== name.namespace) declare(node, prefix, name.namespace);
  return node;
}

/** A text with the prefixes of the DOM in its QNames. An untyped text has the prefixes that it mentions declared. */
export function respell(
  { node, now, outer }: Target,
  text: string,
  datatype: Datatype | undefined,
  isAttribute = false,
): string {
  if (!datatype) {
    for (const [prefix, namespace] of namespacesFor([text], now.scope, false, isAttribute ? [text] : [])) {
      if (scopeAt(node, outer).namespaceOf(prefix) !== namespace) declare(node, prefix, namespace);
    }
  }
  const value = datatype?.usesNamespaces && datatype.parse(text, now.scope);
  if (!datatype?.usesNamespaces || value instanceof Invalid) return text;
  const spelled = formatValue(datatype, value, (name) => prefixAt(node, outer, name, true));
  return typeof spelled === 'string' ? spelled : text;
}

/** The prefix of a name at an element, which declares one if it has to. */
export function prefixAt(node: EditableNode, outer: NamespaceContext, name: QName, allowDefault: boolean): string {
  const scope = scopeAt(node, outer);
  const known = prefixOf(scope, name.namespace, allowDefault);
  if (known !== undefined) return known;
  const prefix = name.namespace && freePrefix(scope, name);
  declare(node, prefix, name.namespace);
  return prefix;
}
