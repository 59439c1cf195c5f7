import type { Attribute, NamespaceContext, NamespaceDeclaration, QName } from '@xml/core';
import { quote, XML_NAMESPACE, XMLNS_NAMESPACE } from '@xml/core/internal';
import { type AttributeList, normalizeTokens } from '../dtd/model.js';
import { COST_OF_A_REFERENCE } from './bounds.js';
import { type TagName, tagName } from './names.js';
import { expand, fail, type OpenElement, type ParseState } from './parse-state.js';

/** An attribute whose name is settled once all the declarations of its tag have been seen. */
type NewAttribute = { -readonly [Key in keyof Attribute]: Attribute[Key] };

export type WrittenAttribute = [name: string, value: string];

/** Numbers the start tags of all documents. */
let serial = 0;

/** The name of an element, or of an attribute with a prefix, where these prefixes are in scope. */
export function resolveName(state: ParseState, tag: TagName, context: NamespaceContext): QName {
  if (tag.context !== context) {
    const { prefix } = tag.name;
    const namespace =
      context.namespaceOf(prefix) ??
      fail(
        state,
        'unbound-prefix',
        `Found the unbound namespace prefix ${quote(prefix)}. Declare it, or set namespaces: false.`,
      );
    if (tag.qualified.namespace !== namespace) tag.qualified = tagName(state, tag.text, namespace).name;
    tag.context = context;
  }
  return tag.qualified;
}

/** An element's attributes, from the DTD's list for it and what its tag has. It also gives the element its prefixes. */
export function attributesOf(
  state: ParseState,
  element: OpenElement,
  list: AttributeList | undefined,
  written: WrittenAttribute[] = [],
): Attribute[] {
  const attributes: Attribute[] = [];
  const declarations: NamespaceDeclaration[] = [];
  const prefixed: [NewAttribute, TagName][] = [];
  let specified = written.length;
  serial++;
  if (list) expand(state, list.defaults.size * COST_OF_A_REFERENCE);
  for (const { 0: text, 1: raw } of list ? [...written, ...list.defaults] : written) {
    const defaulted = specified-- <= 0;
    const tag = tagName(state, text);
    if (defaulted && tag.serial === serial) continue;
    claim(state, tag, text);
    const { name } = tag;
    const type = list?.types.get(text);
    const value = type ? normalizeTokens(raw, type) : raw;
    state.observer?.attribute(text, raw, defaulted);
    if (state.namespaces && (name.prefix || name.local) === 'xmlns') {
      declarations.push(declaration(state, name.prefix && name.local, value));
    } else {
      const attribute = type ? { name, value, type, defaulted } : { name, value };
      attributes.push(attribute);
      if (name.prefix) prefixed.push([attribute, tag]);
    }
  }

  element.declarations = declarations;
  if (declarations.length) element.context = element.context.declare(declarations);
  for (const [attribute, tag] of prefixed) {
    attribute.name = resolveName(state, tag, element.context);
    if (prefixed.length > 1) claim(state, tagName(state, tag.name.local, attribute.name.namespace), tag.text);
  }
  return attributes;
}

/** Marks a name as used by the current tag, which finds duplicates without a search. */
function claim(state: ParseState, tag: TagName, text: string): void {
  if (tag.serial === serial) fail(state, 'duplicate-attribute', `Found the duplicate attribute ${text}.`);
  tag.serial = serial;
}

// Namespaces in XML §3 and §5
function declaration(state: ParseState, prefix: string, namespace: string): NamespaceDeclaration {
  if (
    prefix === 'xmlns' ||
    namespace === XMLNS_NAMESPACE ||
    (prefix === 'xml') !== (namespace === XML_NAMESPACE) ||
    (prefix && !namespace && state.version !== '1.1')
  ) {
    fail(state, 'invalid-namespace', `The prefix ${quote(prefix)} may not be bound to ${quote(namespace)}.`);
  }
  state.receiver.startPrefixMapping?.(prefix, namespace);
  // Through the table, a namespace is the same string in all documents, and compares at once.
  return [prefix, tagName(state, 'xmlns', namespace).name.namespace];
}
