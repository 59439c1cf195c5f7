import type { Attribute, NamespaceContext, NamespaceDeclaration } from '@xml/core';
import { detach, isWhiteSpace } from '@xml/core/internal';
import { type Datatype, Invalid } from '@xml/datatypes/internal';
import type { Mapping } from '../mapping/mapping.js';
import { isQName } from '../model/handles.js';
import { xs } from '../model/names.js';
import type { AnyAttribute, AnyContent } from '../model/values.js';

/** A simple value that does not keep the input alive. */
export function kept(value: unknown): unknown {
  if (typeof value === 'string') return detach(value);
  if (Array.isArray(value)) return value.map(kept);
  if (!isQName(value)) return value;
  return { ...value, local: detach(value.local), ...(value.prefix && { prefix: detach(value.prefix) }) };
}

/** The value of a text. One that breaks only a facet is still read, for a caller who has chosen to go on. */
export function salvage(mapping: Mapping, datatype: Datatype, text: string, namespaces: NamespaceContext): unknown {
  const types = [datatype];
  if (datatype.variety === 'atomic') types.push(mapping.grammar.datatype(xs(datatype.builtin)));
  return types.map((type) => type.parse(text, namespaces)).find((value) => !(value instanceof Invalid));
}

/**
 * The declarations that texts need if they hold QNames, whatever else is in scope. The values of attributes may also
 * list bare prefixes, as `mc:Ignorable` and `PrefixList` do.
 */
export function namespacesFor(
  texts: string[],
  scope: NamespaceContext,
  withDefault: boolean,
  attributeValues: string[] = [],
): NamespaceDeclaration[] {
  const prefixes = new Set(withDefault ? [''] : []);
  for (const text of texts) {
    if (!text.includes(':')) continue;
    for (const word of text.match(/[A-Za-z_\xC0-\u1FFF\u2070-\uFFFF][\w.\xB7-\u1FFF\u203F-\uFFFF-]*:?/g) ?? []) {
      if (word.endsWith(':')) prefixes.add(word.slice(0, -1));
    }
  }
  for (const value of attributeValues) {
    for (const word of value.includes(' ') ? value.split(' ') : [value])
      if (word && scope.namespaceOf(word)) prefixes.add(word);
  }
  return [...prefixes].flatMap((prefix): NamespaceDeclaration[] => {
    const namespace = scope.namespaceOf(prefix);
    return namespace === undefined || prefix === 'xml' ? [] : [[detach(prefix), namespace]];
  });
}

export function plainAttribute({ name, value }: Attribute): AnyAttribute {
  return { name: { ...name }, value: detach(value) };
}

export function anyAttribute(attribute: Attribute, scope: NamespaceContext, datatype?: Datatype): AnyAttribute {
  const namespaces = namespacesFor([attribute.value], scope, !!datatype?.usesNamespaces, [attribute.value]);
  return { ...plainAttribute(attribute), ...(namespaces.length > 0 && { namespaces }) };
}

/** Gives a complete tree the declarations that its own text and attribute values may need. */
export function keepNamespaces(tree: AnyContent, scope: NamespaceContext): void {
  const values = tree.attributes.map(({ value }) => value);
  const texts = [...values, ...tree.children.filter((child) => typeof child === 'string')];
  if (!texts.every(isWhiteSpace)) tree.namespaces = namespacesFor(texts, scope, true, values);
}
