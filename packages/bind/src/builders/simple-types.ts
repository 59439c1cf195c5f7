import type { Builtins } from '../code-first/builtins.js';
import { definitionOf, XmlType } from '../code-first/definitions.js';
import type { LengthFacets, NameOptions, SimpleTypeOptions } from '../code-first/options.js';

/** Any built-in type of XSD, restricted by the facets among the options. */
export function simpleType<Name extends keyof Builtins>(
  builtin: Name,
  options: SimpleTypeOptions = {},
): XmlType<Builtins[Name]> {
  return new XmlType({ kind: 'builtin', builtin, options });
}

function shorthand<Name extends keyof Builtins>(builtin: Name) {
  return (options?: SimpleTypeOptions): XmlType<Builtins[Name]> => simpleType(builtin, options);
}

/** `xs:string`: any text, with its white space. */
export const string = /* @__PURE__ */ shorthand('string');
/** `xs:token`: text whose white space is collapsed. */
export const token = /* @__PURE__ */ shorthand('token');
/** `xs:boolean`. */
export const boolean = /* @__PURE__ */ shorthand('boolean');
/** `xs:int`: a `number` of 32 bits. */
export const int = /* @__PURE__ */ shorthand('int');
/** `xs:long`: a `bigint` of 64 bits. */
export const long = /* @__PURE__ */ shorthand('long');
/** `xs:integer`: a `bigint` of any size. */
export const integer = /* @__PURE__ */ shorthand('integer');
/** `xs:decimal`: a string, exactly as written. */
export const decimal = /* @__PURE__ */ shorthand('decimal');
/** `xs:double`: any `number`. */
export const double = /* @__PURE__ */ shorthand('double');
/** `xs:date`: a string, exactly as written. */
export const date = /* @__PURE__ */ shorthand('date');
/** `xs:dateTime`: a string, exactly as written. */
export const dateTime = /* @__PURE__ */ shorthand('dateTime');
/** `xs:base64Binary`: a `Uint8Array`. */
export const base64Binary = /* @__PURE__ */ shorthand('base64Binary');

/** One of these strings, or of these numbers. */
export function enumeration<const Values extends readonly string[] | readonly number[]>(
  values: Values,
  options: NameOptions = {},
): XmlType<Values[number]> {
  const isInt = (value: unknown) => typeof value === 'number' && (value | 0) === value;
  const builtin = typeof values[0] !== 'number' ? 'string' : [...values].every(isInt) ? 'int' : 'double';
  return new XmlType({ kind: 'builtin', builtin, enumeration: values, options });
}

/** Values of a simple type in one text, with spaces between them. The length facets count items. */
export function list<Item>(item: XmlType<Item>, options: NameOptions & LengthFacets = {}): XmlType<Item[]> {
  return new XmlType({ kind: 'list', item: definitionOf(item), options });
}

/** A value of the first of these simple types that accepts the text. */
export function union<const Members extends readonly XmlType[]>(
  members: Members,
  options: NameOptions = {},
): XmlType<Members[number]['inferred']['value']> {
  return new XmlType({ kind: 'union', members: members.map(definitionOf), options });
}
