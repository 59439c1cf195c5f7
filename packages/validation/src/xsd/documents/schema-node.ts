import type { Attribute, Location, NamespaceContext, QName } from '@xml/core';
import { declarationsInScope } from '@xml/core';
import { type ExpandedName, expandedName, remember, splitOnWhiteSpace } from '@xml/core/internal';
import type { NameTable } from '@xml/grammar/internal';

/** What a node takes from the schema document that it counts as part of. */
export interface SchemaDocument {
  readonly systemId: string | undefined;
  /** The effective target namespace: a chameleon document has that of its includer. */
  readonly namespace: string;
  readonly chameleon: boolean;
  /** The attributes of `xs:schema`, which hold the defaults. */
  readonly defaults: ReadonlyMap<string, string>;
  readonly imports: Set<string>;
  readonly names: NameTable<ExpandedName>;
  /** The `xs:schema` element, once the document is in use. */
  root?: SchemaNode;
}

/** An element of a schema document. The syntax check normalizes its attributes and removes what is wrong. */
export interface SchemaNode {
  /** The local name of an element of XSD, and the expanded name of any other. */
  readonly kind: string;
  readonly attributes: Map<string, string>;
  /** The attributes that have a namespace. */
  readonly foreign: readonly Attribute[];
  readonly namespaces: NamespaceContext;
  readonly location: Location | undefined;
  readonly parent: SchemaNode | undefined;
  readonly document: SchemaDocument;
  children: SchemaNode[];
  /** As recorded: see `plainText`. */
  documentation: string | undefined;
}

export function childOf(node: SchemaNode, ...kinds: string[]): SchemaNode | undefined {
  for (const child of node.children) if (kinds.includes(child.kind)) return child;
  return undefined;
}

export function childrenOf(node: SchemaNode, ...kinds: string[]): SchemaNode[] {
  return node.children.filter((child) => kinds.includes(child.kind));
}

export function isGlobal(node: SchemaNode): boolean {
  const kind = node.parent?.kind;
  return kind === 'schema' || kind === 'redefine' || kind === 'override';
}

/** The value of a boolean attribute, or `undefined` if it is absent. */
export function flagOf(node: SchemaNode, attribute: string): boolean | undefined {
  const value = node.attributes.get(attribute);
  return value ? value === 'true' || value === '1' : undefined;
}

export function wordsOf(node: SchemaNode, attribute: string): string[] {
  const value = node.attributes.get(attribute);
  return value ? splitOnWhiteSpace(value) : [];
}

/** The members of `possible` that `block` or `final` names, directly or through the document's default. */
export function derivationsOf<T extends string>(
  node: SchemaNode,
  attribute: 'block' | 'final',
  possible: readonly T[],
) {
  const value = node.attributes.get(attribute) ?? node.document.defaults.get(`${attribute}Default`);
  return value ? possible.filter((word) => value === '#all' || value.includes(word)) : [];
}

/** The name that a global definition or an identity constraint declares. */
export function declaredName(node: SchemaNode): ExpandedName {
  return expand(node, { namespace: node.document.namespace, local: node.attributes.get('name') ?? '' });
}

/** One string for each name, so that a long name is not built and hashed again at each use. */
export function expand({ document: { names } }: SchemaNode, name: QName): ExpandedName {
  return remember(names, name, () => expandedName(name.namespace, name.local));
}

/** The meaning of a QName that has passed the syntax check. */
export function referencedName(node: SchemaNode, text: string): QName {
  const colon = text.indexOf(':');
  const namespace = node.namespaces.namespaceOf(colon < 0 ? '' : text.slice(0, colon));
  const { chameleon, namespace: adopted } = node.document;
  return { namespace: namespace || (chameleon ? adopted : ''), local: text.slice(colon + 1) };
}

export function referencedKey(node: SchemaNode, text = ''): ExpandedName {
  return expand(node, referencedName(node, text));
}

/** A copy of a tree that counts as part of another document. */
export function copyInto(document: SchemaDocument, node: SchemaNode, parent = node.parent): SchemaNode {
  const copy = { ...node, document, parent };
  copy.children = node.children.map((child) => copyInto(document, child, copy));
  return copy;
}

/** Whether two trees say the same, annotations aside. */
export function sameTree(a: SchemaNode, b: SchemaNode | undefined): boolean {
  return (
    a.kind === b?.kind &&
    a.attributes.size === b.attributes.size &&
    a.children.length === b.children.length &&
    [...a.attributes].every(([name, value]) => b.attributes.get(name) === value) &&
    ((a.namespaces === a.parent?.namespaces && b.namespaces === b.parent?.namespaces) ||
      declarationsInScope(a.namespaces).every(
        ([prefix, namespace]) => (b.namespaces.namespaceOf(prefix) ?? namespace) === namespace,
      )) &&
    a.children.every((child, index) => sameTree(child, b.children[index]))
  );
}
