import type { Attribute, Location, NamespaceContext, QName } from '@xml/core';
import { declarationsInScope } from '@xml/core';
import { type ExpandedName, expandedName, remember, splitOnWhiteSpace } from '@xml/core/internal';
import type { NameTable } from '@xml/grammar/internal';

/** What a node takes from the schema document that it counts as part of. */
export interface SchemaDocument {
  readonly systemId: string | undefined;
  /** The effective target namespace: a chameleon document has that of its includer. */
  readonly ownNamespace: string;
  readonly chameleon: boolean;
  /** The attributes of `xs:schema`, which hold the defaults. */
  readonly schemaAttributes: ReadonlyMap<string, string>;
  readonly imports: Set<string>;
  readonly nameTable: NameTable<ExpandedName>;
  /** The `xs:schema` element, once the document is in use. */
  rootNode?: SchemaNode;
}

/** An element of a schema document. The syntax check normalizes its attributes and removes what is wrong. */
export interface SchemaNode {
  /** The local name of an element of XSD, and the expanded name of any other. */
  readonly tagName: string;
  readonly plainAttributes: Map<string, string>;
  /** The attributes that have a namespace. */
  readonly foreign: readonly Attribute[];
  readonly namespaces: NamespaceContext;
  readonly startTag: Location | undefined;
  readonly container: SchemaNode | undefined;
  readonly owner: SchemaDocument;
  childNodes: SchemaNode[];
  /** As recorded: see `plainText`. */
  recordedDocumentation: string | undefined;
}

export function childOf(node: SchemaNode, ...kinds: string[]): SchemaNode | undefined {
  for (const child of node.childNodes) if (kinds.includes(child.tagName)) return child;
  return undefined;
}

export function childrenOf(node: SchemaNode, ...kinds: string[]): SchemaNode[] {
  return node.childNodes.filter((child) => kinds.includes(child.tagName));
}

export function isGlobal(node: SchemaNode): boolean {
  const kind = node.container?.tagName;
  return kind === 'schema' || kind === 'redefine' || kind === 'override';
}

/** The value of a boolean attribute, or `undefined` if it is absent. */
export function flagOf(node: SchemaNode, attribute: string): boolean | undefined {
  const value = node.plainAttributes.get(attribute);
  return value ? value === 'true' || value === '1' : undefined;
}

export function wordsOf(node: SchemaNode, attribute: string): string[] {
  const value = node.plainAttributes.get(attribute);
  return value ? splitOnWhiteSpace(value) : [];
}

/** The members of `possible` that `block` or `final` names, directly or through the document's default. */
export function derivationsOf<T extends string>(
  node: SchemaNode,
  attribute: 'block' | 'final',
  possible: readonly T[],
) {
  const value = node.plainAttributes.get(attribute) ?? node.owner.schemaAttributes.get(`${attribute}Default`);
  return value ? possible.filter((word) => value === '#all' || value.includes(word)) : [];
}

/** The name that a global definition or an identity constraint declares. */
export function declaredName(node: SchemaNode): ExpandedName {
  return expand(node, { namespace: node.owner.ownNamespace, local: node.plainAttributes.get('name') ?? '' });
}

/** One string for each name, so that a long name is not built and hashed again at each use. */
export function expand({ owner: { nameTable } }: SchemaNode, name: QName): ExpandedName {
  return remember(nameTable, name, () => expandedName(name.namespace, name.local));
}

/** The meaning of a QName that has passed the syntax check. */
export function referencedName(node: SchemaNode, text: string): QName {
  const colon = text.indexOf(':');
  const namespace = node.namespaces.namespaceOf(colon < 0 ? '' : text.slice(0, colon));
  const { chameleon, ownNamespace } = node.owner;
  return { namespace: namespace || (chameleon ? ownNamespace : ''), local: text.slice(colon + 1) };
}

export function referencedKey(node: SchemaNode, text = ''): ExpandedName {
  return expand(node, referencedName(node, text));
}

/** A copy of a tree that counts as part of another document. */
export function copyInto(owner: SchemaDocument, node: SchemaNode, container = node.container): SchemaNode {
  const copy: SchemaNode = { ...node, owner, container };
  copy.childNodes = node.childNodes.map((child) => copyInto(owner, child, copy));
  return copy;
}

/** Whether two trees say the same, annotations aside. */
export function sameTree(a: SchemaNode, b: SchemaNode | undefined): boolean {
  return (
    a.tagName === b?.tagName &&
    a.plainAttributes.size === b.plainAttributes.size &&
    a.childNodes.length === b.childNodes.length &&
    [...a.plainAttributes].every(([name, value]) => b.plainAttributes.get(name) === value) &&
    ((a.namespaces === a.container?.namespaces && b.namespaces === b.container?.namespaces) ||
      declarationsInScope(a.namespaces).every(
        ([prefix, namespace]) => (b.namespaces.namespaceOf(prefix) ?? namespace) === namespace,
      )) &&
    a.childNodes.every((child, index) => sameTree(child, b.childNodes[index]))
  );
}
