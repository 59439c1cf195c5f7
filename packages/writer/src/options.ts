import type { Attribute, QName } from '@xml/core';

/** How events become text. */
export interface WriteOptions {
  /**
   * `true` for two spaces, a number of spaces, or a string of spaces and tabs. Mixed content and elements under
   * `xml:space="preserve"` are left as they are. Default: none.
   */
  readonly indent?: boolean | number | string | undefined;
  /**
   * How many characters indenting may hold back while it waits to see whether an element has text. Text that
   * comes later than that is the error `write-late-text`. Default: 1,000,000 for a stream, otherwise no limit.
   */
  readonly indentLookahead?: number | undefined;
  /**
   * `UTF-8`, `UTF-16`, `UTF-16LE`, `UTF-16BE`, `US-ASCII`, `ISO-8859-1` or another code page that `TextDecoder`
   * knows. What it cannot hold becomes a character reference. Default: `UTF-8`.
   */
  readonly encoding?: string | undefined;
  /**
   * Whether to write the XML declaration. Without it a code page is narrowed to ASCII and the version is 1.0, so
   * that the output can still be read. Default: if the source has one, or another option needs it.
   */
  readonly declaration?: boolean | undefined;
  /** Default: that of the source, or `1.0`. */
  readonly version?: '1.0' | '1.1' | undefined;
  /** Default: that of the source. */
  readonly standalone?: boolean | undefined;
  /** Allows any number of elements, and text, at the top level. Default: `false`. */
  readonly fragment?: boolean | undefined;
  /**
   * Prefixes and their namespaces, `''` being the default namespace. They are declared on the root element and
   * preferred to the prefixes that names bring.
   */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** The elements whose text is written as CDATA sections. */
  readonly cdataElements?: readonly QName[] | undefined;
  /** A DOCTYPE to write in place of the source's. */
  readonly doctype?: DoctypeOptions | undefined;
  /** `false` writes names as they are, for events from a parser with namespaces turned off. Default: `true`. */
  readonly namespaces?: boolean | undefined;
}

/** A document type declaration to write. */
export interface DoctypeOptions {
  /** Default: the name of the root element. */
  readonly name?: string | undefined;
  /** Needs a `systemId` beside it. */
  readonly publicId?: string | undefined;
  readonly systemId?: string | undefined;
}

/** The options of a result that builds text or bytes. */
export interface ResultOptions extends WriteOptions {
  /** Writes Canonical XML 1.0 or Exclusive C14N, which leave no room for the other options. Default: `false`. */
  readonly canonical?: boolean | CanonicalOptions | undefined;
}

/** The variants of canonical form. */
export interface CanonicalOptions {
  /** Exclusive C14N: an element declares only the prefixes that it uses. Default: `false`. */
  readonly exclusive?: boolean | undefined;
  /** Keeps comments. Default: `false`. */
  readonly comments?: boolean | undefined;
  /** The `InclusiveNamespaces PrefixList` of Exclusive C14N; `#default` stands for the default namespace. */
  readonly inclusivePrefixes?: readonly string[] | undefined;
  /** Writes only the element that this picks. It is an error if it picks none, or more than one. */
  readonly subtree?: ElementTest | undefined;
  /** Leaves out the elements that this picks, with their content, as for an enveloped signature. */
  readonly omit?: ElementTest | undefined;
}

/** Picks elements by their start tag. `depth` is 1 for the first element that is written, or else the root. */
export type ElementTest = (name: QName, attributes: readonly Attribute[], depth: number) => boolean;
