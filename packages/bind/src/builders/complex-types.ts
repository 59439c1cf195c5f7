import { type ComplexDefinition, definitionOf, type FieldDefinition, XmlType } from '../code-first/definitions.js';
import type { FormOptions, NameOptions, RootElementOptions } from '../code-first/options.js';
import { RootElement } from '../code-first/root-element.js';
import type { AnyValue } from '../model/values.js';
import { Field, memberOf } from './fields.js';

/** The fields of a complex type by their properties. Elements come in this order. */
export type Fields = Readonly<Record<string, Field | XmlType<unknown, unknown>>>;

/** The type of the values of a type, a field or a root element. */
export type Infer<Model> =
  Model extends RootElement<infer Value>
    ? Value
    : Model extends { readonly inferred: { readonly value: infer Value } }
      ? Value
      : never;

type Flat<Value> = { [Key in keyof Value]: Value[Key] } & {};

type KeysWhere<Shape extends Fields, Trait> = {
  [Key in keyof Shape]: Shape[Key]['inferred'] extends Trait ? Key : never;
}[keyof Shape];

type ObjectOf<Shape extends Fields, Optional extends keyof Shape = KeysWhere<Shape, { optional: true }>> = Flat<
  { -readonly [Key in Exclude<keyof Shape, Optional>]: Shape[Key]['inferred']['value'] } & {
    -readonly [Key in Optional]?: Shape[Key]['inferred']['value'];
  }
>;

type NilOf<Shape extends Fields, Attributes extends keyof Shape = KeysWhere<Shape, { place: 'attribute' }>> = [
  Attributes,
] extends [never]
  ? null
  : Flat<ObjectOf<Pick<Shape, Attributes>> & { $nil: true }>;

/** The options of a complex type. It needs a name to contain itself, to be extended and to be a subtype. */
export interface ComplexTypeOptions extends NameOptions, FormOptions {
  /** Only its subtypes can stand in a document. Default: `false`. */
  readonly abstract?: boolean | undefined;
  /** With `'any'` the elements may come in any order, as in `xs:all`. Default: that of the fields. */
  readonly order?: 'any' | undefined;
}

/** A type whose values are objects. */
export class ComplexType<Shape extends Fields = Fields, Options = ComplexTypeOptions> extends XmlType<
  ObjectOf<Shape>,
  NilOf<Shape>
> {
  /** Exists for the compiler alone. */
  declare readonly inferredOptions: Options;

  /** A subtype with more fields. `subtypes` lets it stand for this type. */
  extend<More extends Fields, const Own extends ComplexTypeOptions = NameOptions>(
    fields: More,
    options?: Own,
  ): ComplexType<Shape & More, NoInfer<Own>> {
    return new ComplexType({ ...define(fields, options), base: this.definition });
  }
}

/** A type whose values are objects with these properties. */
export function complexType<Shape extends Fields, const Options extends ComplexTypeOptions = NameOptions>(
  fields: Shape,
  options?: Options,
): ComplexType<Shape, NoInfer<Options>> {
  return new ComplexType(define(fields, options));
}

function define(fields: Fields, { order, ...options }: ComplexTypeOptions = {}): ComplexDefinition {
  const read = (field: unknown): FieldDefinition =>
    field instanceof Field ? field.definition : { kind: 'elements', members: [memberOf(field)] };
  return {
    ...options,
    kind: 'complex',
    anyOrder: order === 'any',
    fields: Object.keys(fields).map((property) => [property, () => read(fields[property])]),
  };
}

interface Named {
  readonly inferred: { readonly value: unknown; readonly nil: unknown };
  readonly inferredOptions: { readonly name: string };
}

type Concrete<Type extends Named> = Type extends { inferredOptions: { abstract: true } } ? never : Type;

type AsBase<Type extends Named, Part extends 'value' | 'nil'> = Type extends unknown
  ? Type['inferred'][Part] extends null
    ? null
    : Flat<Type['inferred'][Part] & { $type?: Type['inferredOptions']['name'] }>
  : never;

type AsSubtype<Type extends Named, Part extends 'value' | 'nil'> = Type extends unknown
  ? Type['inferred'][Part] extends null
    ? null
    : Flat<Type['inferred'][Part] & { $type: Type['inferredOptions']['name'] }>
  : never;

type Either<Base extends Named, Subtype extends Named, Part extends 'value' | 'nil'> =
  AsBase<Concrete<Base>, Part> | AsSubtype<Concrete<Subtype>, Part>;

/** A type or any of these types that extend it, told apart by `$type` in objects and `xsi:type` in XML. */
export function subtypes<Base extends Named, const Subtypes extends readonly Named[]>(
  base: Base,
  extensions: Subtypes,
): XmlType<Either<Base, Subtypes[number], 'value'>, Either<Base, Subtypes[number], 'nil'>> {
  return new XmlType({ kind: 'subtypes', type: definitionOf(base), subtypes: extensions.map(definitionOf) });
}

/** A type that is defined later, or is being defined. TypeScript needs the type of a recursive one written out. */
export function lazy<Value, Nil>(get: () => XmlType<Value, Nil>): XmlType<Value, Nil> {
  return new XmlType({ kind: 'lazy', get: () => definitionOf(get()) });
}

/** `xs:anyType`: any attributes and content, as a tree. */
export function anyType(): XmlType<AnyValue> {
  return new XmlType({ kind: 'any' });
}

/**
 * An element that can be the root of a document. Give it to `createContext`, which throws an `XmlError`
 * `bind-invalid-model` with every mistake in the model, and use it as the handle for reading and writing.
 */
export function rootElement<Value>(
  name: string,
  type: XmlType<Value, unknown>,
  options: RootElementOptions = {},
): RootElement<Value> {
  return new RootElement({ ...options, name, type: definitionOf(type) });
}
