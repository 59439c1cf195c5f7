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

/** The declarations that texts need if they hold QNames, whatever else is in scope. */
export function namespacesFor(texts: string[], scope: NamespaceContext, withDefault: boolean): NamespaceDeclaration[] {
  const prefixes = new Set(withDefault ? [''] : []);
  for (const text of texts) {
    if (!text.includes(':')) continue;
    for (const word of text.match(/[\p{L}_][\p{IDC}.-]*:?/gu) ?? []) {
      if (word.endsWith(':')) prefixes.add(word.slice(0, -1));
    }
  }
  return [...prefixes].flatMap((prefix): NamespaceDeclaration[] => {
    const namespace = scope.namespaceOf(prefix);
    return namespace === undefined || prefix === 'xml' ? [] : [[detach(prefix), namespace]];
  });
}

/** An attribute may list bare prefixes, as `mc:Ignorable` and `PrefixList` do. This spells them as those of names. */
function withListedPrefixes({ value }: AnyAttribute): string {
  return value.replace(/\s|$/g, ': ');
}

export function plainAttribute({ name, value }: Attribute): AnyAttribute {
  return { name: { ...name }, value: detach(value) };
}

export function anyAttribute(attribute: Attribute, scope: NamespaceContext, datatype?: Datatype): AnyAttribute {
  const namespaces = namespacesFor([withListedPrefixes(attribute)], scope, !!datatype?.usesNamespaces);
  return { ...plainAttribute(attribute), ...(namespaces.length > 0 && { namespaces }) };
}

/** Gives a complete tree the declarations that its own text and attribute values may need. */
export function keepNamespaces(tree: AnyContent, scope: NamespaceContext): void {
  const texts = [
    ...tree.attributes.filter(({ value }) => !isWhiteSpace(value)).map(withListedPrefixes),
    ...tree.children.filter((child) => typeof child === 'string'),
  ];
  if (!texts.every(isWhiteSpace)) tree.namespaces = namespacesFor(texts, scope, true);
}
