export {
  anyType,
  type ComplexType,
  type ComplexTypeOptions,
  complexType,
  type Fields,
  type Infer,
  lazy,
  rootElement,
  subtypes,
} from './builders/complex-types.js';
export {
  type ArrayField,
  type AttributeField,
  anyAttribute,
  anyElement,
  attribute,
  type ChoiceOptions,
  choice,
  type ElementField,
  element,
  type Field,
  type Members,
  mixed,
  type SingleField,
  type TextOptions,
  text,
  type WrappedField,
} from './builders/fields.js';
export {
  base64Binary,
  boolean,
  date,
  dateTime,
  decimal,
  double,
  enumeration,
  int,
  integer,
  list,
  long,
  simpleType,
  string,
  token,
  union,
} from './builders/simple-types.js';
export type { XmlType } from './code-first/definitions.js';
export type { NameOptions, Occurs, RootOptions, SimpleTypeOptions, WildcardOptions } from './code-first/options.js';
export type { RootElement } from './code-first/root-element.js';
