import type { Attribute, Doctype, NamespaceDeclaration, QName } from '@xml/core';
import { expandedName } from '@xml/core/internal';
import { formatBase64 } from '@xml/datatypes';
import { isQName } from './handles.js';

/** What an element said about its schema or DTD, present only where the document had it. */
export interface SchemaHints {
  /** The text of `xsi:schemaLocation`. */
  $schemaLocation?: string;
  /** The text of `xsi:noNamespaceSchemaLocation`. */
  $noNamespaceSchemaLocation?: string;
  /** On a root: the unparsed entities, which values of `xs:ENTITY` name, and their notations. */
  $doctype?: Pick<Doctype, 'notations' | 'unparsedEntities'>;
}

/** What the start tag of an element held that its bare value, a string or `null` for instance, has no room for. */
export interface TagDetails extends SchemaHints {
  /** The type that `xsi:type` names. */
  $type?: string;
  /** The attributes that this type adds. */
  $attributes?: AnyAttribute[];
  /** The prefixes that the text uses, where this type makes a QName of it. */
  $namespaces?: readonly NamespaceDeclaration[];
  /** For an item of an array: its value as a string, by which the marshaller notices that items have moved. */
  $item?: string;
  /** The element's name, if it came from other bindings to substitute for the declared one. */
  $element?: QName;
}

/** What any object of a complex type may hold beside its own properties. */
export interface ComplexValue extends SchemaHints {
  /** The tag details of children that stand as bare values, by `property` or `property[index]`. */
  $tags?: Record<string, TagDetails>;
}

/** One element among several that share a property. */
export interface Entry<Name extends string = string, Value = unknown> extends TagDetails {
  name: Name;
  value: Value;
}

/** A global element with its value. An element handle's `is` narrows it. */
export interface BoundElement<Value = unknown> extends TagDetails {
  name: QName;
  value: Value;
}

/** An attribute that a wildcard admits, as text. */
export interface AnyAttribute extends Pick<Attribute, 'name' | 'value'> {
  /** The prefixes that the text may use. */
  namespaces?: readonly NamespaceDeclaration[];
}

/** What an element holds when no schema says more about it. `xsi:` attributes are among its attributes. */
export interface AnyContent extends Pick<SchemaHints, '$doctype'> {
  attributes: AnyAttribute[];
  /** Adjacent text is joined. */
  children: (string | AnyElement)[];
  /** The default namespace and the prefixes that its own text and attribute values mention, if it has any of those. */
  namespaces?: readonly NamespaceDeclaration[];
}

/** An element that the context does not know. */
export interface ElementTree extends AnyContent {
  name: QName;
}

/** What a wildcard matched. `'value' in element` tells the two apart. */
export type AnyElement = BoundElement | ElementTree;

/** The value of the type that `xsi:type` gave an element of `xs:anyType`. That of a simple type is in `value`. */
export interface TypedContent {
  $type: string;
  [property: string]: unknown;
}

/** The value of an element of `xs:anyType`. `'$type' in value` tells the two apart. */
export type AnyValue = AnyContent | TypedContent;

/** An object, as the binder reads and writes it. */
export type Data = Record<string, unknown>;

/** The `$item` of a bare value. Of the objects that adapters give, only a `Date` has one. */
export function itemMark(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.map(itemMark).join(' ');
  if (value instanceof Uint8Array) return formatBase64(value);
  if (value instanceof Date) return String(+value);
  if (isQName(value)) return expandedName(value.namespace, value.local);
  return Object(value) === value ? undefined : String(value);
}

/** Whether a value can stand for a complex type: an array, a `Date` or a `Map` cannot. */
export function isData(value: unknown): value is Data {
  return (
    typeof value === 'object' &&
    value !== null &&
    (value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]')
  );
}

/** Unlike `every`, it takes a hole in the array for `undefined`. */
export function isArrayOf<T>(value: unknown, isItem: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.findIndex((item) => !isItem(item)) < 0;
}
