/** What any part of a model can say about itself. */
export interface Documented {
  /** Becomes `xs:documentation` in generated schemas. */
  readonly documentation?: string | undefined;
}

/** The name of a type, an element or an attribute. */
export interface NameOptions extends Documented {
  /** The local name. A type without one is anonymous; an element or attribute takes that of its property. */
  readonly name?: string | undefined;
  /** `''` for none. Default: none for an attribute, and otherwise that of the type or root element around it. */
  readonly namespace?: string | undefined;
}

/** What a type or root element passes on to the types in it that have no namespace of their own. */
export interface FormOptions {
  /** With `'unqualified'`, child elements are in no namespace. Default: `'qualified'`. */
  readonly elementForm?: 'qualified' | 'unqualified' | undefined;
}

/** The options of a root element. */
export interface RootElementOptions extends Documented, FormOptions {
  /** Default: none. */
  readonly namespace?: string | undefined;
  /** The prefix to prefer where the namespace cannot be the default one. */
  readonly prefix?: string | undefined;
}

/** The facets of XSD that limit a length. */
export interface LengthFacets {
  readonly length?: number | undefined;
  readonly minLength?: number | undefined;
  readonly maxLength?: number | undefined;
}

/** The facets of XSD, and a name for the type that they make. Bounds of dates and decimals are strings. */
export interface SimpleTypeOptions extends NameOptions, LengthFacets {
  /** A regular expression of XSD, which matches the whole text and so has no `^` or `$`. */
  readonly pattern?: string | undefined;
  /** Default: that of the built-in type, which it may only make stricter. */
  readonly whiteSpace?: 'preserve' | 'replace' | 'collapse' | undefined;
  /** A bound is a number, or a value as XML spells it, such as `'2025-01-01'`. Default: that of the built-in type. */
  readonly minInclusive?: number | bigint | string | undefined;
  readonly minExclusive?: number | bigint | string | undefined;
  readonly maxInclusive?: number | bigint | string | undefined;
  readonly maxExclusive?: number | bigint | string | undefined;
  readonly totalDigits?: number | undefined;
  readonly fractionDigits?: number | undefined;
}

/** How many items an array may have. */
export interface Occurs {
  /** Default: 0, or 1 for a required field of a class. */
  readonly min?: number | undefined;
  /** Default: no limit. */
  readonly max?: number | undefined;
}

/** What a wildcard admits. */
export interface WildcardOptions extends Documented {
  /**
   * `'other'` is any namespace but the type's own, and not none; in a list, `''` is none. Default: `'other'` for
   * elements, `'any'` for attributes.
   */
  readonly namespaces?: 'any' | 'other' | readonly string[] | undefined;
  /** Whether a name must be known (`'strict'`), is checked if known (`'lax'`), or never. Default: `'lax'`. */
  readonly process?: 'strict' | 'lax' | 'skip' | undefined;
}
