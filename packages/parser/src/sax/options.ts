import type { AbortSignalLike, AsyncResolver, Filter, Resolver } from '@xml/core';

/**
 * Bounds on what a document may ask of the parser. Past one, parsing ends with the code `limit-exceeded`.
 * Lengths count UTF-16 code units. `Infinity` lifts a limit.
 */
export interface Limits {
  /** How deep elements may nest. Default: 2,048. */
  readonly depth?: number | undefined;
  /** The attributes written in one tag, namespace declarations included. Default: 10,000. */
  readonly attributes?: number | undefined;
  /** The length of a name. Default: 10,000. */
  readonly nameLength?: number | undefined;
  /** The length of one start tag, comment, processing instruction or DOCTYPE. Default: 10,000,000. */
  readonly tokenLength?: number | undefined;
  /**
   * The length of the text between two tags, CDATA included, and of an external entity. Between tags, a reference
   * counts as its text and twenty more. Default: 64,000,000.
   */
  readonly textLength?: number | undefined;
  /**
   * The characters that declared entities may add, beyond five times the input read so far. Each reference counts
   * as its replacement text and twenty more, or eighty if that has to be scanned for markup, and each default
   * attribute as twenty. Character references and `&amp;` and its kin are free. Default: 10,000,000.
   */
  readonly entityExpansion?: number | undefined;
}

export type EffectiveLimits = { readonly [Name in keyof Limits]-?: number };

export function effectiveLimits(given: Limits = {}): EffectiveLimits {
  const limits = {
    depth: 2048,
    attributes: 1e4,
    nameLength: 1e4,
    tokenLength: 1e7,
    textLength: 64e6,
    entityExpansion: 1e7,
  };
  let name: keyof Limits;
  for (name in given) limits[name] = given[name] ?? limits[name];
  return limits;
}

/** The options of `parse` and `createReader`. */
export interface ParseOptions {
  /** Supplies the external DTD subset and external entities. Default: none, so nothing outside the input is read. */
  readonly resolver?: Resolver | undefined;
  /**
   * With `false`, a name is not split at its colon and `xmlns` attributes are ordinary ones, so undeclared
   * prefixes are no error. Default: `true`.
   */
  readonly namespaces?: boolean | undefined;
  /** The encoding of bytes, in place of what the document declares. A byte order mark still comes first. */
  readonly encoding?: string | undefined;
  /** Bounds on the input. One that is left out has its default. */
  readonly limits?: Limits | undefined;
  /** A stage that the events pass through first, such as a validator. */
  readonly filter?: Filter | undefined;
}

/** The options of `parseAsync` and `createAsyncReader`. */
export interface AsyncParseOptions extends Omit<ParseOptions, 'resolver'> {
  /** As for `parse`, and it may answer with a promise or a stream. */
  readonly resolver?: AsyncResolver | undefined;
  /** Aborting it releases the input and rejects with the signal's reason. */
  readonly signal?: AbortSignalLike | undefined;
}
