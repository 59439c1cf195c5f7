import { type Datatype, valueTypeOf } from '@xml/datatypes/internal';
import type { AdapterReference } from './options.js';

interface Domain {
  readonly converts: string;
  fits(datatype: Datatype): boolean;
}

/** What each adapter of `@xml/bind/adapters` can be attached to. */
export const SHIPPED_ADAPTERS: Readonly<Record<Extract<AdapterReference, string>, Domain>> = {
  dateAdapter: { converts: 'xs:date', fits: ({ primitive }) => primitive === 'date' },
  dateTimeAdapter: { converts: 'xs:dateTime', fits: ({ primitive }) => primitive === 'dateTime' },
  decimalAsNumber: { converts: 'xs:decimal', fits: ({ builtin }) => builtin === 'decimal' },
  integerAsNumber: { converts: 'integers that are bigint', fits: (datatype) => javaScriptType(datatype) === 'bigint' },
};

/** The kind of a datatype's values, whether or not an enumeration narrows them. */
export function javaScriptType(datatype: Datatype): string {
  const type = valueTypeOf(datatype);
  return type.kind === 'literals' ? typeof type.values[0] : type.kind;
}
