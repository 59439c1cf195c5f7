import { NamespaceContext } from '@xml/core';
import { quote } from '@xml/core/internal';
import { type Datatype, Invalid, type PrefixFor, type SimpleValue } from '../datatype.js';
import { typedMembers } from '../varieties.js';
import { atomicText, describeValue, unwritable } from './atomic.js';
import { spellingsFor } from './search.js';

const EXPECTED = {
  string: 'a string',
  boolean: 'a boolean',
  number: 'a number',
  bigint: 'a bigint such as 1n',
  bytes: 'a Uint8Array',
  qname: 'a QName { namespace, local }',
  list: 'an array',
};

function expectedValue(type: Datatype): string {
  const { kind, keepsText } = type.space;
  if (kind !== 'union') return type.holdsNumbers ? 'a whole number' : EXPECTED[kind];
  const expected = new Set(typedMembers(type).map(expectedValue));
  return [...(keepsText ? expected.add(EXPECTED.string) : expected)].join(' or ') || 'nothing';
}

/** Bytes and names need no comparing: only one member of a union gives each. */
function sameValue(read: SimpleValue | Invalid, value: unknown): boolean {
  if (Array.isArray(read)) return Array.isArray(value) && read.every((item, index) => sameValue(item, value[index]));
  if (typeof read !== 'object') return read === value || Object.is(read, value);
  return typeof value === 'object' && !Array.isArray(value);
}

function listText(itemType: Datatype, items: readonly unknown[], prefixFor: PrefixFor): string | Invalid {
  const texts: string[] = [];
  for (const item of items) {
    const text = formatValue(itemType, item, prefixFor);
    if (text instanceof Invalid) return text.inItem(texts.length);
    if (/^$|[ \t\n\r]/.test(text)) {
      return unwritable(item, 'a list item cannot be empty or hold white space').inItem(texts.length);
    }
    texts.push(text);
  }
  return texts.join(' ');
}

function unionText(type: Datatype, value: unknown, prefixFor: PrefixFor): string | Invalid | undefined {
  if (type.space.keepsText && typeof value === 'string') return value;
  let namespaces = NamespaceContext.empty;
  let failure: string | Invalid | undefined;
  for (const member of typedMembers(type)) {
    const text = textFor(member, value, (name) => {
      const prefix = prefixFor(name);
      namespaces = namespaces.declare([[prefix, name.namespace]]);
      return prefix;
    });
    const back = typeof text === 'string' ? type.space.read(text, namespaces) : undefined;
    // A text that no member accepts is handed on, for `parse` to say why.
    if (back === undefined || back instanceof Invalid) failure ??= text;
    else if (sameValue(back, value)) return text;
    else failure = unwritable(value, `it would be read as ${describeValue(back)}`);
  }
  return failure;
}

function usualText(type: Datatype, value: unknown, prefixFor: PrefixFor): string | Invalid | undefined {
  if (type.itemType) return Array.isArray(value) ? listText(type.itemType, value, prefixFor) : undefined;
  return type.memberTypes ? unionText(type, value, prefixFor) : atomicText(type, value, prefixFor);
}

/** It is `undefined` for a value of the wrong JavaScript type. */
function textFor(type: Datatype, value: unknown, prefixFor: PrefixFor): string | Invalid | undefined {
  const text = usualText(type, value, prefixFor);
  if (typeof text !== 'string') return text;
  if (typeof value === 'string') {
    const normalized = type.normalize(text);
    return normalized === text ? text : unwritable(value, `its white space would be read as ${quote(normalized)}`);
  }
  if (type.patterns.length === 0 || type.usesNamespaces) return text;
  if (type.patterns.every((automaton) => automaton.run(text).accepts)) return text;
  // In a union, another spelling may belong to another member.
  const readsBack = (spelling: string) =>
    !type.leaves[1] || sameValue(type.parse(spelling, NamespaceContext.empty), value);
  return spellingsFor(type, value, false).find(readsBack) ?? spellingsFor(type, value, true).find(readsBack) ?? text;
}

/**
 * The text that reads back as a value, in a spelling that the type's patterns accept if there is one, or why there is
 * no such text. Facets are left to `parse`. `prefixFor` is asked for the prefix of each QName, so that the caller can
 * declare it.
 */
export function formatValue(type: Datatype, value: unknown, prefixFor: PrefixFor): string | Invalid {
  // Most values have an obvious text.
  if (typeof value === 'string') {
    if (type.space.kind === 'string' && (type.whiteSpace === 'preserve' || type.normalize(value) === value))
      return value;
  } else if (type.patterns.length === 0) {
    if (typeof value === 'boolean' ? type.primitive === 'boolean' : type.holdsNumbers && Number.isSafeInteger(value))
      return `${value}`;
  }
  return (
    textFor(type, value, prefixFor) ??
    unwritable(value, `expected ${expectedValue(type)}${type.primitive ? ` for the type ${type.builtin}` : ''}`)
  );
}
