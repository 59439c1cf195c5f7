import type { Builtins } from '../code-first/builtins.js';
import type { WildcardOptions } from '../code-first/options.js';
import type { AnyAttribute, AnyElement } from '../model/values.js';
import { annotateClass, annotateField, annotationsOf, type FieldDecorator } from './annotations.js';
import type {
  Class,
  OccurrenceOptions,
  XmlAttributeOptions,
  XmlElementOptions,
  XmlElementsOptions,
  XmlElementWrapperOptions,
  XmlMemberOptions,
  XmlRootElementOptions,
  XmlTypeOptions,
  XmlValueOptions,
} from './options.js';

type ValueOfType<Type> = Type extends keyof Builtins
  ? Builtins[Type]
  : Type extends { readonly inferred: { readonly value: infer Value } }
    ? Value
    : Type extends Class<infer Instance>
      ? Instance
      : Type extends () => infer Later
        ? ValueOfType<Later>
        : never;

type ValueFor<Options> = Options extends { readonly adapter: { unmarshal(...values: never[]): infer Adapted } }
  ? Adapted
  : Options extends { readonly type: infer Type }
    ? ValueOfType<Type>
    : string;

/** What a field may be declared as when each of its values is of this type. */
type Holding<Value> = Value | readonly (Value | null)[] | null | undefined;

/** A decorator for a class. */
export type ClassDecorator = (target: Class, context: { readonly kind: 'class' }) => void;

/** Lets instances be the root of a document. Its namespace is also the default one of the class. */
export function XmlRootElement(options: XmlRootElementOptions = {}): ClassDecorator {
  return (target) => annotateClass(target, { XmlRootElement: options });
}

/** Sets the name of the class's type, the order of its elements and how instances are made. */
export function XmlType(options: XmlTypeOptions = {}): ClassDecorator {
  return (target) => annotateClass(target, { XmlType: options });
}

/** Brings classes, mostly subclasses, into every context that has this one. */
export function XmlSeeAlso(classes: () => readonly Class[]): ClassDecorator {
  return (target) => annotateClass(target, { XmlSeeAlso: [...(annotationsOf(target).XmlSeeAlso ?? []), classes] });
}

/** Binds the field to a child element, or to several of one name. */
export function XmlElement<const Options extends XmlElementOptions = { type: 'string' }>(
  options?: Options,
): FieldDecorator<Holding<ValueFor<Options>>> {
  return annotateField({ XmlElement: options ?? {} });
}

/** Binds the field to a choice of elements. The class or JavaScript type of a value tells which one is written. */
export function XmlElements(
  members: readonly (XmlMemberOptions & { readonly name: string })[],
  options: XmlElementsOptions = {},
): FieldDecorator {
  return annotateField({ XmlElements: { ...options, members } });
}

/** Binds the field to an attribute. An array is a list in it. */
export function XmlAttribute<const Options extends XmlAttributeOptions = { type: 'string' }>(
  options?: Options,
): FieldDecorator<Holding<ValueFor<Options>>> {
  return annotateField({ XmlAttribute: options ?? {} });
}

/** Binds the field to the text of the element itself. Only attributes can stand beside it. */
export function XmlValue<const Options extends XmlValueOptions = { type: 'string' }>(
  options?: Options,
): FieldDecorator<Holding<ValueFor<Options>>> {
  return annotateField({ XmlValue: options ?? {} });
}

/** Puts one element around the items of an array. It has the field's name unless given another. */
export function XmlElementWrapper(options: XmlElementWrapperOptions = {}): FieldDecorator {
  return annotateField({ XmlElementWrapper: options });
}

/** Writes an array of simple values as one text, with spaces between them. */
export function XmlList(): FieldDecorator {
  return annotateField({ XmlList: true });
}

/** Binds an array to all text and elements in order. `XmlElements` and `XmlAnyElement` say which elements. */
export function XmlMixed(): FieldDecorator<readonly unknown[] | undefined> {
  return annotateField({ XmlMixed: true });
}

/** Binds the field to elements of any name, each an `AnyElement`: bound if the context knows it, and else a tree. */
export function XmlAnyElement(
  options: WildcardOptions & OccurrenceOptions = {},
): FieldDecorator<AnyElement | readonly unknown[] | undefined> {
  return annotateField({ XmlAnyElement: options });
}

/** Binds an array to the attributes that no other field takes. */
export function XmlAnyAttribute(options: WildcardOptions = {}): FieldDecorator<readonly AnyAttribute[] | undefined> {
  return annotateField({ XmlAnyAttribute: options });
}

/** Makes the field the ID by which `XmlIDREF` fields refer to the object. */
export function XmlID(): FieldDecorator<string | undefined> {
  return annotateField({ XmlID: true });
}

/** Writes the field's objects as their IDs, and reads IDs back as those objects. Its `type` is their class. */
export function XmlIDREF(): FieldDecorator<object | null | undefined> {
  return annotateField({ XmlIDREF: true });
}
