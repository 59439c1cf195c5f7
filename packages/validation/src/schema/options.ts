import type { AbortSignalLike, AsyncResolver, Filter, QName, Resolver } from '@xml/core';
import type { Limits } from '@xml/parser';
import type { ReportOptions } from './validation-result.js';

/** What the root is checked against. A name is a `QName`, `'{namespace}local'`, or `'local'` if that is unambiguous. */
export interface RootOptions {
  /** The root must be this global element or a member of its substitution group. Default: any global element. */
  readonly element?: QName | string | undefined;
  /** The root may have any name and is checked against this type. `element` comes first. */
  readonly type?: QName | string | undefined;
  /** The root is part of a larger document, so an IDREF or ENTITY may point outside it. Default: `false`. */
  readonly fragment?: boolean | undefined;
}

/** The options of `schemaFilter`. */
export interface SchemaFilterOptions extends RootOptions, ReportOptions {}

/** The options of `Schema.validate`. */
export interface ValidateOptions extends RootOptions, ReportOptions {
  /** Supplies external entities, the external DTD subset and hinted schemas. Default: none, so nothing is read. */
  readonly resolver?: Resolver | undefined;
  /**
   * Follows `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` through the resolver, for namespaces that the
   * schema does not define. Default: `false`.
   */
  readonly schemaHints?: boolean | undefined;
  /**
   * Pass `dtdFilter` to check the document against its DTD too, in the same pass and with one list of diagnostics.
   * It is a function so that only those who use it bundle it. Default: the DTD gives entities and defaults alone.
   */
  readonly dtd?: ((options: ReportOptions) => Filter) | undefined;
  /** A stage that the events pass through before the schema sees them, such as one that maps namespaces. */
  readonly filter?: Filter | undefined;
  /** The encoding of bytes, in place of what the document declares. */
  readonly encoding?: string | undefined;
  /** The parser's limits. */
  readonly limits?: Limits | undefined;
}

/** The options of `Schema.validateAsync`. */
export interface AsyncValidateOptions extends Omit<ValidateOptions, 'resolver'> {
  /** As for `validate`, and it may answer with a promise or a stream. */
  readonly resolver?: AsyncResolver | undefined;
  /** Aborting it releases the input and rejects with the signal's reason. */
  readonly signal?: AbortSignalLike | undefined;
}
