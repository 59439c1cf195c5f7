import { chainAdapters } from '../code-first/adapters.js';
import {
  definitionOf,
  type ElementsDefinition,
  type FieldDefinition,
  mistaken,
  type ValueDefinition,
  type XmlType,
} from '../code-first/definitions.js';
import type { Documented, NameOptions, Occurs, WildcardOptions } from '../code-first/options.js';
import { RootElement } from '../code-first/root-element.js';
import type { Adapter } from '../model/bindings.js';
import type { AnyAttribute, AnyElement } from '../model/values.js';

type Place = 'attribute' | 'content';

/** A property of a complex type. Its methods give a new field and leave this one as it is. */
export class Field<Value = unknown, Optional extends boolean = boolean, In extends Place = Place> {
  /** Exists for the compiler alone. */
  declare readonly inferred: { readonly value: Value; readonly optional: Optional; readonly place: In };
  /** @internal */
  readonly definition: FieldDefinition;

  /** @internal */
  constructor(definition: FieldDefinition) {
    this.definition = definition;
  }
}

/** An attribute, which is required until a method says otherwise. */
export class AttributeField<Value> extends Field<Value, false, 'attribute'> {
  readonly #value: ValueDefinition;

  /** @internal */
  constructor(value: ValueDefinition) {
    super({ kind: 'attribute', value });
    this.#value = value;
  }

  optional(): Field<Value, true, 'attribute'> {
    return new Field({ kind: 'attribute', value: this.#value, optional: true });
  }

  /** The value that is read where the attribute is absent. */
  default(value: Value): Field<Value, true, 'attribute'> {
    return new Field({ kind: 'attribute', value: { ...this.#value, default: value } });
  }

  /** The only value allowed. It is always written, and may be left out of the object. */
  fixed(value: Value): Field<Value, true, 'attribute'> {
    return new Field({ kind: 'attribute', value: { ...this.#value, fixed: value } });
  }
}

/** A property that holds child elements. */
class ElementsField<Value, Optional extends boolean> extends Field<Value, Optional, 'content'> {
  /** @internal */
  protected readonly elements: ElementsDefinition;

  /** @internal */
  constructor(elements: ElementsDefinition) {
    super(elements);
    this.elements = elements;
  }
}

/** One child element, which is required until a method says otherwise. */
export class SingleField<Value> extends ElementsField<Value, false> {
  optional(): Field<Value, true, 'content'> {
    return new Field({ ...this.elements, optional: true });
  }

  /** Repeats it. The property is absent when there are none, so it is optional unless `min` is over 0. */
  array<const Range extends Occurs = { min: 0 }>(occurs?: Range): ArrayField<Value, MayBeEmpty<Range>> {
    return new ArrayField({ ...this.elements, array: occurs ?? {} });
  }
}

type MayBeEmpty<Range> = Range extends { readonly min: infer Min extends number }
  ? 0 extends Min
    ? true
    : false
  : true;

/** A child element of a given name. */
export class ElementField<Value, Nil = null> extends SingleField<Value> {
  /** Allows `xsi:nil`: `null`, or `{ $nil: true, ...attributes }` if the type has attributes. */
  nillable(): ElementField<([Nil] extends [null] ? Value : Value & { $nil?: never }) | Nil, Nil> {
    return new ElementField(this.#with({ nillable: true }));
  }

  /** The value that is read where the element is empty. As in XSD, an absent element stays absent. */
  default(value: Value): ElementField<Value, Nil> {
    return new ElementField(this.#with({ default: value }));
  }

  /** The only value allowed. */
  fixed(value: Value): ElementField<Value, Nil> {
    return new ElementField(this.#with({ fixed: value }));
  }

  #with(change: Partial<ValueDefinition>): ElementsDefinition {
    return { ...this.elements, members: this.elements.members.map((member) => ({ ...member, ...change })) };
  }
}

/** Child elements that repeat. */
export class ArrayField<Item, Optional extends boolean> extends ElementsField<Item[], Optional> {
  /** Puts one element around the items. It has the property's name unless given another. */
  wrapped(options: NameOptions = {}): WrappedField<Item[]> {
    return new WrappedField({ ...this.elements, wrapper: options });
  }
}

/** A list in an element of its own. An empty array is that element with no children. */
export class WrappedField<Value> extends ElementsField<Value, false> {
  optional(): Field<Value, true, 'content'> {
    return new Field({ ...this.elements, optional: true });
  }

  /** Converts the whole array, to a `Map` for instance. */
  adapt<Adapted>(adapter: Adapter<Value, Adapted>): WrappedField<Adapted> {
    const { wrapper } = this.elements;
    const chained = chainAdapters(wrapper?.adapter, adapter);
    return new WrappedField({ ...this.elements, wrapper: { ...wrapper, adapter: chained } });
  }
}

/** The options of an element or of text. */
export interface TextOptions {
  /** Writes the text as a CDATA section. Default: `false`. */
  readonly cdata?: boolean | undefined;
}

/** A child element. A type on its own, in the place of a field, is short for this. */
export function element<Value, Nil>(
  type: XmlType<Value, Nil>,
  options?: NameOptions & TextOptions,
): ElementField<Value, Nil>;
/** A child that is a root element too, with that one's name and namespace. */
export function element<Value>(root: RootElement<Value>, options?: Documented): SingleField<Value>;
export function element(type: unknown, options: NameOptions = {}): SingleField<unknown> {
  return new ElementField({ kind: 'elements', members: [{ ...options, ...memberOf(type) }] });
}

export function memberOf(type: unknown): ValueDefinition {
  if (type instanceof RootElement) return { type: type.definition.type, root: type.definition };
  return { type: definitionOf(type) };
}

/** An attribute, of a simple type. */
export function attribute<Value>(type: XmlType<Value>, options: NameOptions = {}): AttributeField<Value> {
  return new AttributeField({ ...options, type: definitionOf(type) });
}

/** The text of the element itself, of a simple type. Only attributes can stand beside it. */
export function text<Value>(type: XmlType<Value>, options: TextOptions = {}): Field<Value, false, 'content'> {
  return new Field({ kind: 'text', value: { ...options, type: definitionOf(type) } });
}

/** The elements of a choice by their local names. */
export type Members = Readonly<Record<string, XmlType<unknown, unknown> | SingleField<unknown>>>;

type EntryOf<Choices extends Members> = {
  [Name in keyof Choices & string]: { name: Name; value: Choices[Name]['inferred']['value'] };
}[keyof Choices & string];

/** The options of a choice or of mixed content. */
export interface ChoiceOptions extends Documented {
  /** Admits the elements of a wildcard too. */
  readonly anyElement?: WildcardOptions;
}

type ItemOf<Choices extends Members, Options> =
  EntryOf<Choices> | (Options extends { readonly anyElement: object } ? AnyElement : never);

/** One of several elements, as `{ name, value }`. With `array` they come in any number and keep their order. */
export function choice<Choices extends Members, Options extends ChoiceOptions = Documented>(
  members: Choices,
  options?: Options,
): SingleField<ItemOf<Choices, Options>> {
  return new SingleField(groupOf(members, options));
}

/** Text and elements in one array: strings and `{ name, value }`. Only attributes can stand beside it. */
export function mixed<Choices extends Members, Options extends ChoiceOptions = Documented>(
  members: Choices,
  options?: Options,
): Field<(string | ItemOf<Choices, Options>)[], true, 'content'> {
  return new Field({ ...groupOf(members, options), mixed: true });
}

function groupOf(choices: Members, { anyElement, documentation }: ChoiceOptions = {}): ElementsDefinition {
  const members = Object.entries(choices).map(([name, member]): ValueDefinition => {
    if (!(member instanceof Field)) return { ...memberOf(member), name };
    const field = member.definition;
    const isSingle = field.kind === 'elements' && !field.array && !field.optional && !field.tagged;
    const only = isSingle ? field.members[0] : undefined;
    if (only && (only.root?.name ?? only.name ?? name) === name) return { ...only, name };
    return { name, type: mistaken(`The member ${name} must be a type, or one element of that very name.`) };
  });
  return { kind: 'elements', members, wildcard: anyElement, tagged: true, documentation };
}

/** An element of any name: bound if the context knows it, and else a tree. */
export function anyElement(options: WildcardOptions = {}): SingleField<AnyElement> {
  return new SingleField({ kind: 'elements', members: [], wildcard: options });
}

/** The attributes that no other field takes. */
export function anyAttribute(options: WildcardOptions = {}): Field<AnyAttribute[], true, 'attribute'> {
  return new Field({ kind: 'anyAttribute', wildcard: options });
}
