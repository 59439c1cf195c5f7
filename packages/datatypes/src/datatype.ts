import type { NamespaceContext, NamespaceDeclaration, QName } from '@xml/core';
import type { Automaton } from './pattern/automaton.js';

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
  /** The address of the schema document, where the test asks for it. */
  readonly baseUri?: string;
  /** The schema author's own words for a failure. */
  readonly message?: string;
}

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

export type Blocks = { readonly [name: string]: readonly [first: number, last: number] };

/** The facets of one restriction step, as plain data. */
export interface Facets {
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  /** A value must match one of these. */
  readonly pattern?: readonly string[];
  /** The Unicode blocks after version 3.1 that the patterns name, with their first and last code points. */
  readonly blocks?: Blocks;
  readonly enumeration?: readonly Literal[];
  readonly whiteSpace?: WhiteSpace;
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
  readonly #message: string | (() => string);

  /** A message given as a function is worded only if it is read: a union tries its members without reading any. */
  constructor(
    readonly code: string,
    message: string | (() => string),
  ) {
    this.#message = message;
  }

  get message(): string {
    return typeof this.#message === 'string' ? this.#message : this.#message();
  }

  /** The same reason, for the item of a list at an index. */
  inItem(index: number): Invalid {
    return new Invalid(this.code, () => `Item ${index + 1}: ${this.message}`);
  }
}

/** Tests a text that is normalized and has the right lexical form. */
export type Check = (text: string, namespaces: NamespaceContext) => Invalid | undefined;

/** Prepares an `xs:assertion` on a restriction of `base`. */
export type AssertionFacetCompiler = (test: XPathTest, base: Datatype) => Check;

export type PrefixFor = (name: QName) => string;

/** What a primitive, list or union type shares with its restrictions. All texts are normalized. */
export interface ValueSpace {
  /** What `read` gives, but that an integer is left as text. */
  readonly kind: 'string' | 'number' | 'bigint' | 'boolean' | 'bytes' | 'qname' | 'list' | 'union';
  /** Whether it is a union that gives the text itself, since the members' values would be ambiguous. */
  readonly keepsText?: boolean;
  /** The value, or `undefined` or a reason if the text is not in the lexical space. */
  read(text: string, namespaces: NamespaceContext): SimpleValue | Invalid | undefined;
  key(text: string, namespaces: NamespaceContext): string;
  /** Says what was expected in place of a text that `read` refuses. */
  expected?(text: string): string;
  /** Orders texts against a bound: negative, zero, positive, or NaN where the order does not say. @internal */
  comparer?(bound: string): (text: string) => number;
  /** What the length facets count. Without it they hold for every value. */
  readonly length?: readonly [unit: string, count: (text: string) => number];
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
  readonly version: XsdVersion;
  readonly whiteSpace: WhiteSpace;
  /** The facets of the last restriction step. */
  readonly facets: Facets | undefined;
  /** The latest value of each facet along the derivation. */
  readonly effective: Facets;
  /** The patterns, an automaton for each step that has any. */
  readonly patterns: readonly Automaton[];
  readonly assertions: readonly Check[];
  readonly space: ValueSpace;
  /** Whether it is an integer type whose facets keep every value exact as a number. */
  readonly holdsNumbers: boolean;
  /** The atomic types that its atoms may have, in the order in which they are tried. */
  readonly leaves: readonly Datatype[];

  /** White-space handling alone. A union follows the member that accepts the text. */
  normalize(text: string, namespaces?: NamespaceContext): string;
  /** Normalizes white space, checks the text and every facet, and gives the value. The hot path. */
  parse(text: string, namespaces: NamespaceContext): SimpleValue | Invalid;
  /** The atoms of a valid text. */
  atoms(text: string, namespaces: NamespaceContext): readonly Atom[];
  /** For a valid text, a string that is the same for equal values, whatever their types and spellings. */
  key(text: string, namespaces: NamespaceContext): string;
}
