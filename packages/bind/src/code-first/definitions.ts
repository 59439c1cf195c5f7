import type { Adapter, ComplexTypeBinding } from '../model/bindings.js';
import type {
  Documented,
  FormOptions,
  NameOptions,
  Occurs,
  RootElementOptions,
  SimpleTypeOptions,
  WildcardOptions,
} from './options.js';

// What builders and decorators both produce, and `lower` turns into bindings.

export type SimpleDefinition = { readonly options: SimpleTypeOptions } & (
  | { readonly kind: 'builtin'; readonly builtin: string; readonly enumeration?: readonly unknown[] }
  | { readonly kind: 'list'; readonly item: TypeDefinition }
  | { readonly kind: 'union'; readonly members: readonly TypeDefinition[] }
);

export interface ComplexDefinition extends NameOptions, FormOptions, Pick<ComplexTypeBinding, 'class' | 'create'> {
  readonly kind: 'complex';
  readonly abstract?: boolean | undefined;
  readonly anyOrder?: boolean;
  readonly base?: TypeDefinition | undefined;
  /** Its own fields in order. Each is read on its own, so that one mistake does not hide the next. */
  readonly fields: readonly (readonly [property: string, read: () => FieldDefinition])[];
  /** Types that belong in every context which has this one. */
  readonly seeAlso?: readonly TypeDefinition[];
  /** The root element that its class declares. */
  readonly root?: () => RootDefinition | undefined;
}

export type TypeDefinition =
  | SimpleDefinition
  | ComplexDefinition
  | { readonly kind: 'any' }
  | { readonly kind: 'lazy'; readonly get: () => TypeDefinition }
  | { readonly kind: 'adapted'; readonly type: TypeDefinition; readonly adapter: Adapter }
  | { readonly kind: 'subtypes'; readonly type: TypeDefinition; readonly subtypes: readonly TypeDefinition[] };

export interface RootDefinition extends RootElementOptions {
  readonly name: string;
  readonly type: TypeDefinition;
}

/** An element, an attribute or text. */
export interface ValueDefinition extends NameOptions {
  readonly type: TypeDefinition;
  /** The element is this global one. */
  readonly root?: RootDefinition;
  readonly nillable?: boolean | undefined;
  readonly default?: unknown;
  readonly fixed?: unknown;
  readonly cdata?: boolean | undefined;
  readonly identifier?: boolean;
  /** The type of the objects that the IDs in it stand for. */
  readonly reference?: TypeDefinition | undefined;
}

/** A property that holds child elements. */
export interface ElementsDefinition extends Documented {
  readonly kind: 'elements';
  readonly members: readonly ValueDefinition[];
  readonly wildcard?: WildcardOptions | undefined;
  /** Whether each element stands as `{ name, value }`. */
  readonly tagged?: boolean | undefined;
  readonly mixed?: boolean;
  readonly optional?: boolean;
  readonly array?: Occurs | undefined;
  readonly wrapper?: (NameOptions & { readonly adapter?: Adapter | undefined }) | undefined;
}

export type FieldDefinition =
  | ElementsDefinition
  | { readonly kind: 'attribute' | 'text'; readonly value: ValueDefinition; readonly optional?: boolean }
  | { readonly kind: 'anyAttribute'; readonly wildcard: WildcardOptions };

/** A mistake in a model. Whoever catches it knows the type and field at fault. */
export class Mistake extends Error {}

/** A type of a model. `Nil` is what stands for an element of it that is nil. */
export class XmlType<Value = unknown, Nil = null> {
  /** Exists for the compiler alone. */
  declare readonly inferred: { readonly value: Value; readonly nil: Nil };
  /** @internal */
  readonly definition: TypeDefinition;

  /** @internal */
  constructor(definition: TypeDefinition) {
    this.definition = definition;
  }

  /** This type with values of your own, such as a `Date`. */
  adapt<Adapted>(adapter: Adapter<Value, Adapted>): XmlType<Adapted> {
    return new XmlType({ kind: 'adapted', type: this.definition, adapter });
  }
}

/** The definition of what should be a type. If it is not one, that is a mistake once the context is made. */
export function definitionOf(type: unknown): TypeDefinition {
  if (type instanceof XmlType) return type.definition;
  return mistaken(`Found ${typeof type}; expected a type, such as string(). One that is defined later needs lazy().`);
}

export function mistaken(message: string): TypeDefinition {
  return {
    kind: 'lazy',
    get() {
      throw new Mistake(message);
    },
  };
}
