import type { NamespaceContext, NamespaceDeclaration, QName } from '@xml/core';

export type XsdVersion = '1.0' | '1.1';

export type AtomicValue = string | number | bigint | boolean | Uint8Array | QName;

/** A simple value as users get it: an atom, or an array of atoms for a list. */
export type SimpleValue = AtomicValue | readonly AtomicValue[];

/** Text from a schema. It brings the prefixes in scope along only where it may hold a QName. */
export type Literal = string | { readonly text: string; readonly namespaces: readonly NamespaceDeclaration[] };

/** An XPath 2.0 test of XSD 1.1, with what it needs from the schema document. */
export interface XPathTest {
  readonly test: string;
  /** The prefixes that it may use. The prefix `''` is the effective `xpathDefaultNamespace`. */
  readonly namespaces?: readonly NamespaceDeclaration[];
  /** The schema author's own words for a failure. */
  readonly message?: string;
}

/** The facets of one restriction step, as plain data. */
export interface Facets {
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** A value must match one of these. */
  readonly pattern?: readonly string[];
  readonly enumeration?: readonly Literal[];
  readonly whiteSpace?: 'preserve' | 'replace' | 'collapse';
  readonly minInclusive?: string;
  readonly minExclusive?: string;
  readonly maxInclusive?: string;
  readonly maxExclusive?: string;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly explicitTimezone?: 'required' | 'prohibited' | 'optional';
  readonly assertions?: readonly XPathTest[];
  /** The facets of this step that a further restriction may not change. */
  readonly fixed?: readonly string[];
}

/** Why a text or a value is refused. It is returned, not thrown: invalid data is an ordinary outcome. */
export class Invalid {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

/** The TypeScript type of a datatype's values. The compiler prints it, so types and values cannot drift apart. */
export type ValueType =
  | { readonly kind: 'string' | 'number' | 'bigint' | 'boolean' | 'bytes' | 'qname' }
  | { readonly kind: 'literals'; readonly values: readonly (string | number | bigint | boolean)[] }
  | { readonly kind: 'list'; readonly item: ValueType }
  | { readonly kind: 'union'; readonly members: readonly ValueType[] };

/** One atomic item of a valid text, with the type that accepted it: the member, in the case of a union. */
export interface Atom {
  readonly type: Datatype;
  /** The text after white-space normalization. */
  readonly text: string;
}

/** A simple type, ready to run. It is immutable. */
export interface Datatype {
  /** The expanded name, unless the type is anonymous. */
  readonly name: string | undefined;
  /** The type that it restricts; `anySimpleType` has none. */
  readonly base: Datatype | undefined;
  readonly variety: 'atomic' | 'list' | 'union' | 'any';
  /** The local name of the nearest built-in ancestor, such as `int`. */
  readonly builtin: string;
  /** The local name of the primitive ancestor of an atomic type, such as `decimal`. */
  readonly primitive: string | undefined;
  readonly itemType: Datatype | undefined;
  readonly memberTypes: readonly Datatype[] | undefined;
  /** Whether an atom may be an ID, IDREF, ENTITY or NOTATION, which the checker has to track. */
  readonly hasReferences: boolean;
  /** Whether an atom may be a QName or NOTATION, so that the text depends on the prefixes in scope. */
  readonly usesNamespaces: boolean;
  readonly valueType: ValueType;

  /** Normalizes white space, checks the text and every facet, and gives the value. The hot path. */
  parse(text: string, namespaces: NamespaceContext): SimpleValue | Invalid;
  /**
   * The text for a value, or why the value is of the wrong JavaScript type. Facets are left to `parse`.
   * `prefixFor` is asked for the prefix of each QName, so that the caller can declare it.
   */
  format(value: unknown, prefixFor: (name: QName) => string): string | Invalid;
  /** The atoms of a valid text. */
  atoms(text: string, namespaces: NamespaceContext): readonly Atom[];
  /** For a valid text, a string that is the same for equal values, whatever their types and spellings. */
  key(text: string, namespaces: NamespaceContext): string;
}
