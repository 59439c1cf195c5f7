import { NamespaceContext } from '@xml/core';
import { fatalError, quote } from '@xml/core/internal';
import { type AtomicValue, type Datatype, Invalid, type SimpleValue, type ValueSpace } from './datatype.js';
import { literalText } from './literal.js';
import { type Definition, memberFor } from './simple-type.js';
import { describeValue, unwritable } from './writing.js';

type Parts = Omit<Definition, 'version' | 'builtin'>;

/** Unions of unions could otherwise make a small schema try exponentially many types for one text. */
const MOST_MEMBERS = 10_000;
const LISTED_REASONS = 5;

function itemsOf(text: string): string[] {
  return text ? text.split(' ') : [];
}

function inItem(index: number, invalid: Invalid): Invalid {
  return new Invalid(invalid.code, () => `Item ${index + 1}: ${invalid.message}`);
}

export function listParts(itemType: Datatype): Parts {
  const space: ValueSpace = {
    get valueType() {
      return { kind: 'list', item: itemType.valueType } as const;
    },
    read(text, namespaces) {
      const values: AtomicValue[] = [];
      for (const item of itemsOf(text)) {
        const value = itemType.parse(item, namespaces);
        if (value instanceof Invalid) return inItem(values.length, value);
        // No item is a list: checkListItem sees to that.
        values.push(value as AtomicValue);
      }
      return values;
    },
    write(value, prefixFor) {
      if (!Array.isArray(value)) return undefined;
      const texts: string[] = [];
      for (const item of value) {
        const text = itemType.format(item, prefixFor);
        if (text instanceof Invalid) return inItem(texts.length, text);
        if (/^$|[ \t\n\r]/.test(text)) {
          return inItem(texts.length, unwritable(item, 'a list item cannot be empty or hold white space'));
        }
        texts.push(text);
      }
      return texts.join(' ');
    },
    key: (text, namespaces) =>
      itemsOf(text)
        .map((item) => itemType.key(item, namespaces))
        .join('\0'),
    length: ['item', (text) => itemsOf(text).length],
  };
  return { variety: 'list', itemType, space, effective: { whiteSpace: 'collapse' } };
}

/** Whether a value of `later` may be written in a way that `earlier` would then claim for a different value. */
function shadows(earlier: Datatype, later: Datatype, amongLists: boolean): boolean {
  const { primitive = '', effective } = earlier;
  if (later.space.valueType.kind === 'string' || later.usesNamespaces) return false;
  // Only a pattern can send two spellings of one value to different members.
  if (primitive === later.primitive) {
    return earlier.patterns.length > 0 && (amongLists || earlier.holdsNumbers !== later.holdsNumbers);
  }
  if (primitive === 'string' && effective.enumeration) {
    return effective.enumeration.some((literal) => memberFor([later], literalText(literal), NamespaceContext.empty));
  }
  if (later.primitive === 'boolean' && /^(decimal|float|double)$/.test(primitive)) return false;
  return !/^(date|time|duration|gYearMonth|gMonth|gDay)/.test(primitive);
}

function sameValue(read: SimpleValue, value: unknown): boolean {
  if (!Array.isArray(read))
    return typeof read === 'object' ? typeof value === 'object' : read === value || Object.is(read, value);
  return Array.isArray(value) && read.every((item, index) => sameValue(item, value[index]));
}

export function unionParts(memberTypes: readonly Datatype[]): Parts {
  const leaves = memberTypes.flatMap((member) => member.leaves);
  if (leaves.length > MOST_MEMBERS) {
    throw fatalError('union-limit', `A union has ${leaves.length} member types in all; the limit is ${MOST_MEMBERS}.`);
  }
  const amongLists = memberTypes.some((member) => member.itemType);
  const ambiguous = [...new Set(leaves)].some((later, index, all) =>
    all.slice(0, index).some((earlier) => shadows(earlier, later, amongLists)),
  );
  // The text of a QName means nothing without its prefixes, so such a member keeps its values.
  const typed = memberTypes.filter((member) => !ambiguous || member.usesNamespaces);

  function read(text: string, namespaces: NamespaceContext): SimpleValue | Invalid {
    const reasons: Invalid[] = [];
    for (const member of memberTypes) {
      const value = member.parse(text, namespaces);
      if (!(value instanceof Invalid)) return ambiguous && !member.usesNamespaces ? text : value;
      reasons.push(value);
    }
    return new Invalid('cvc-datatype-valid.1.2.3', () =>
      [
        `${quote(text)} fits no member of the union.`,
        ...reasons.slice(0, LISTED_REASONS).map((why) => why.message),
      ].join(' '),
    );
  }

  const space: ValueSpace = {
    get valueType() {
      const text = { kind: 'string' } as const;
      const members = typed.map((member) => member.valueType);
      if (ambiguous && members.length === 0) return text;
      return { kind: 'union', members: ambiguous ? [...members, text] : members } as const;
    },
    read,
    write(value, prefixFor) {
      if (ambiguous && typeof value === 'string') return value;
      let namespaces = NamespaceContext.empty;
      let failure: string | Invalid | undefined;
      for (const member of typed) {
        const text = member.format(value, (name) => {
          const prefix = prefixFor(name);
          namespaces = namespaces.declare([[prefix, name.namespace]]);
          return prefix;
        });
        if (text instanceof Invalid) {
          if (member.itemType ? Array.isArray(value) : typeof value === member.space.valueType.kind) failure ??= text;
          continue;
        }
        const back = read(text, namespaces);
        // A text that no member accepts is handed on, for `parse` to say why.
        if (back instanceof Invalid) failure ??= text;
        else if (sameValue(back, value)) return text;
        else failure = unwritable(value, `it would be read as ${describeValue(back)}`);
      }
      return failure;
    },
    key: (text, namespaces) => memberFor(memberTypes, text, namespaces)?.key(text, namespaces) ?? text,
  };
  return { variety: 'union', memberTypes, space, effective: {} };
}
