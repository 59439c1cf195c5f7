import { NamespaceContext } from '@xml/core';
import { fatalError, quote } from '@xml/core/internal';
import { type AtomicValue, type Datatype, Invalid, type SimpleValue, type ValueSpace } from './datatype.js';
import { literalText } from './literal.js';
import { type Definition, memberFor } from './simple-type.js';

export type Parts = Omit<Definition, 'version' | 'builtin'>;

/** Unions of unions could otherwise make a small schema try exponentially many types for one text. */
const MOST_MEMBERS = 10_000;
const LISTED_REASONS = 5;

function itemsOf(text: string): string[] {
  return text ? text.split(' ') : [];
}

export function listParts(itemType: Datatype): Parts {
  const space: ValueSpace = {
    kind: 'list',
    read(text, namespaces) {
      const values: AtomicValue[] = [];
      for (const item of itemsOf(text)) {
        const value = itemType.parse(item, namespaces);
        if (value instanceof Invalid) return value.inItem(values.length);
        // No item is a list: checkListItem sees to that.
        values.push(value as AtomicValue);
      }
      return values;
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
  if (later.space.kind === 'string' || later.usesNamespaces) return false;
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

/** The members whose values a union gives. The text of a QName means nothing without its prefixes, so it is never kept. */
export function typedMembers({ memberTypes = [], space }: Datatype): readonly Datatype[] {
  return space.keepsText ? memberTypes.filter((member) => member.usesNamespaces) : memberTypes;
}

/** Whether a union has to keep its text as its value. Throws `union-limit`. */
export function isAmbiguous(memberTypes: readonly Datatype[]): boolean {
  const leaves = memberTypes.flatMap((member) => member.leaves);
  if (leaves.length > MOST_MEMBERS) {
    throw fatalError('union-limit', `A union has ${leaves.length} member types in all; the limit is ${MOST_MEMBERS}.`);
  }
  const amongLists = memberTypes.some((member) => member.itemType);
  return [...new Set(leaves)].some((later, index, all) =>
    all.slice(0, index).some((earlier) => shadows(earlier, later, amongLists)),
  );
}

export function unionParts(memberTypes: readonly Datatype[], keepsText = false): Parts {
  function read(text: string, namespaces: NamespaceContext): SimpleValue | Invalid {
    const reasons: Invalid[] = [];
    for (const member of memberTypes) {
      const value = member.parse(text, namespaces);
      if (!(value instanceof Invalid)) return keepsText && !member.usesNamespaces ? text : value;
      reasons.push(value);
    }
    return new Invalid('cvc-datatype-valid.1.2.3', () => {
      const why = reasons.slice(0, LISTED_REASONS).map(({ message }) => message);
      return `${quote(text)} fits no member of the union. ${why.join(' ')}`;
    });
  }

  const space: ValueSpace = {
    kind: 'union',
    keepsText,
    read,
    key: (text, namespaces) => memberFor(memberTypes, text, namespaces)?.key(text, namespaces) ?? text,
  };
  return { variety: 'union', memberTypes, space, effective: {} };
}
