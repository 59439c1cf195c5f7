import type { Builtins } from '../code-first/builtins.js';
import type { XmlType } from '../code-first/definitions.js';
import type { Documented, FormOptions, NameOptions, Occurs, RootElementOptions } from '../code-first/options.js';
import type { Adapter } from '../model/bindings.js';

/** Any class, abstract or not. */
export type Class<Instance = object> = abstract new (...parameters: never[]) => Instance;

/** The name of a built-in type of XSD, a type from the builders, a class, or an arrow function that gives one later. */
export type FieldType = keyof Builtins | XmlType<unknown, unknown> | Class | (() => Class | XmlType<unknown, unknown>);

/** The options of `XmlRootElement`. */
export interface XmlRootElementOptions extends RootElementOptions {
  /** Default: the name of the class, with its first letter in lower case. */
  readonly name?: string | undefined;
}

/** The options of `XmlType`. The default `name` is that of the class. */
export interface XmlTypeOptions extends NameOptions, FormOptions {
  /** The class's own fields that hold elements, or `'any'` for any order. Default: as they are declared. */
  readonly order?: readonly string[] | 'any' | undefined;
  /** Only its subclasses can stand in a document. Default: `false`. */
  readonly abstract?: boolean | undefined;
  /** Makes an instance. Default: the class is constructed with no arguments. */
  readonly create?: (() => object) | undefined;
}

/** The options of `XmlValue`. */
export interface XmlValueOptions {
  /** The type of the value, or of each item. Default: `'string'`. */
  readonly type?: FieldType | undefined;
  /** Converts each value; under `XmlElementWrapper` or `XmlList`, the whole array. */
  readonly adapter?: Adapter | undefined;
  /** Writes the text as a CDATA section. Default: `false`. */
  readonly cdata?: boolean | undefined;
}

/** The options of `XmlAttribute`. */
export interface XmlAttributeOptions extends Omit<XmlValueOptions, 'cdata'>, NameOptions {
  /** Default: `false`. */
  readonly required?: boolean | undefined;
  /** The value that is read for an absent attribute or an empty element. */
  readonly default?: unknown;
  /** The only value allowed. */
  readonly fixed?: unknown;
}

/** How often the elements of a field occur. */
export interface OccurrenceOptions extends Occurs {
  /** Default: `false`. */
  readonly required?: boolean | undefined;
  /** Whether the field is an array. Default: whether it starts out as one, is wrapped, or has `min` or `max`. */
  readonly repeated?: boolean | undefined;
}

/** One element among those of `XmlElements`. */
export interface XmlMemberOptions extends Omit<XmlAttributeOptions, 'required'>, XmlValueOptions {
  /** Allows `xsi:nil`: `null`, or an instance with `$nil: true` if the class has attributes. Default: `false`. */
  readonly nillable?: boolean | undefined;
}

/** The options of `XmlElement`. */
export interface XmlElementOptions extends XmlMemberOptions, OccurrenceOptions {}

/** The options of `XmlElements`. */
export interface XmlElementsOptions extends OccurrenceOptions, Documented {
  /** Each element stands as `{ name, value }`, for members whose values look alike. Default: `false`. */
  readonly tagged?: boolean | undefined;
}

/** The options of `XmlElementWrapper`. */
export interface XmlElementWrapperOptions extends NameOptions {
  /** Default: whether the items are. */
  readonly required?: boolean | undefined;
}
