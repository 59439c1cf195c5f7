import { NamespaceContext } from '@xml/core';
import type { Datatype, ValueType } from './datatype.js';
import { enumeratedBase } from './facets/checks.js';
import { literalText } from './literal.js';
import { isInteger } from './reading.js';
import { typedMembers } from './varieties.js';
import { formatValue } from './writing/format.js';

function withoutEnumeration(type: Datatype): ValueType {
  const { kind, keepsText } = type.space;
  if (kind === 'list') return { kind, item: type.itemType ? valueTypeOf(type.itemType) : { kind: 'string' } };
  if (kind !== 'union') return { kind: type.holdsNumbers ? 'number' : kind };
  const members = typedMembers(type).map(valueTypeOf);
  if (!keepsText) return { kind, members };
  return members.length > 0 ? { kind, members: [...members, { kind: 'string' }] } : { kind: 'string' };
}

/**
 * The TypeScript type of what `parse` returns. An enumeration gives literals only where equal values are the same in
 * JavaScript: the decimals "1.0" and "1.00" are not.
 */
export function valueTypeOf(type: Datatype): ValueType {
  const { enumeration } = type.effective;
  const isExact = (leaf: Datatype) =>
    /^(string|anyURI)$/.test(leaf.primitive ?? '') ||
    (!holdsText(type) && (isInteger(leaf) || /^(boolean|double)$/.test(leaf.primitive ?? '')));
  if (!enumeration || !type.leaves.every(isExact)) return withoutEnumeration(type);
  // A pattern may refuse the schema's spelling of a value and accept another, so the base reads the literals.
  const base = enumeratedBase(type);
  const values = new Set<string | number | bigint | boolean>();
  for (const literal of enumeration) {
    const read = base.parse(literalText(literal), NamespaceContext.empty);
    const value = type.holdsNumbers ? Number(read) : read;
    const isLiteral = typeof value !== 'object' && (typeof value !== 'number' || Number.isFinite(value));
    if (!isLiteral) return withoutEnumeration(type);
    const text = formatValue(type, value, () => '');
    if (typeof text === 'string' && type.parse(text, NamespaceContext.empty) === value) values.add(value);
  }
  return { kind: 'literals', values: [...values] };
}

function holdsText({ space, memberTypes = [] }: Datatype): boolean {
  return space.keepsText || memberTypes.some(holdsText);
}
