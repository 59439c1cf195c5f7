import type { NamespaceDeclaration } from '@xml/core';

/** An element of a schema document. */
export interface SchemaNode {
  /** Its local name in the namespace of XSD. */
  readonly name: string;
  /** Those that are `undefined` are left out. */
  readonly attributes: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly children: readonly (SchemaNode | string)[];
  /** Prefixes that its attribute values use. */
  readonly namespaces?: readonly NamespaceDeclaration[] | undefined;
}

export function node(
  name: string,
  attributes: SchemaNode['attributes'] = {},
  children: readonly (SchemaNode | string | undefined)[] = [],
): SchemaNode {
  return { name, attributes, children: children.filter((child) => child !== undefined) };
}

export function annotation(documentation: string | undefined): SchemaNode | undefined {
  return documentation ? node('annotation', {}, [node('documentation', {}, [documentation])]) : undefined;
}

/** A list-valued attribute, which is left out when it is empty. */
export function spaced(items: readonly string[] | undefined): string | undefined {
  return items?.length ? items.join(' ') : undefined;
}
