import type { NamespaceContext, QName } from '@xml/core';
import { quote } from '@xml/core/internal';
import {
  type Datatype,
  Invalid,
  type Literal,
  literalNamespaces,
  literalText,
  type SimpleValue,
} from '@xml/datatypes/internal';
import type { Assessment } from './assessment.js';

/** The value of an attribute, or of the current element if none is named. `undefined` if it is invalid. */
export function checkValue(
  run: Assessment,
  datatype: Datatype,
  text: string,
  namespaces: NamespaceContext,
  attribute?: QName,
): SimpleValue | undefined {
  const value = datatype.parse(text, namespaces);
  if (typeof value === 'object' && value instanceof Invalid) {
    run.report(value.code, value.message, run.place(attribute));
    return undefined;
  }
  if (datatype.hasReferences) run.references.track(datatype.atoms(text, namespaces), namespaces, attribute);
  return value;
}

/** Reports a valid text that differs from the fixed value. Without a datatype the texts themselves are compared. */
export function checkFixed(
  run: Assessment,
  code: string,
  datatype: Datatype | undefined,
  text: string,
  fixed: Literal,
  attribute?: QName,
): void {
  const wanted = literalText(fixed);
  if (text === wanted && !datatype?.usesNamespaces) return;
  const namespaces = literalNamespaces(fixed);
  // A type from xsi:type may refuse the schema's spelling of a value that it has, as int does "1.0".
  const reader =
    datatype?.parse(wanted, namespaces) instanceof Invalid ? run.frame.declaration?.type.datatype : datatype;
  if (reader && datatype?.key(text, run.frame.namespaces) === reader.key(wanted, namespaces)) return;
  run.report(code, `Found ${quote(text)}; expected the fixed value ${quote(wanted)}.`, run.place(attribute));
}
