import type { QName } from '@xml/core';

const UNBOUNDED_INTEGERS = [
  'integer',
  'long',
  'unsignedLong',
  'positiveInteger',
  'negativeInteger',
  'nonPositiveInteger',
  'nonNegativeInteger',
] as const;

type NumberName = 'double' | 'float' | 'int' | 'short' | 'byte' | 'unsignedInt' | 'unsignedShort' | 'unsignedByte';
type TextName = 'string' | 'normalizedString' | 'token' | 'language' | 'anyURI' | 'decimal';
type NameName = 'Name' | 'NCName' | 'NMTOKEN' | 'ID' | 'IDREF';
type TimeName = 'dateTime' | 'date' | 'time' | 'duration' | 'gYear' | 'gYearMonth' | 'gMonth' | 'gMonthDay' | 'gDay';

/** The built-in types of XSD, with the TypeScript types of their values. */
export interface Builtins
  extends Record<TextName | NameName | TimeName, string>,
    Record<NumberName, number>,
    Record<(typeof UNBOUNDED_INTEGERS)[number], bigint> {
  boolean: boolean;
  base64Binary: Uint8Array;
  hexBinary: Uint8Array;
  QName: QName;
  NMTOKENS: string[];
  IDREFS: string[];
}

export function holdsBigints(builtin: string): boolean {
  return UNBOUNDED_INTEGERS.some((name) => name === builtin);
}
