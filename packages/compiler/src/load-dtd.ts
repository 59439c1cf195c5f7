import type { AbortSignalLike, AsyncInput, AsyncResolver, Input, Resolver } from '@xml/core';
import type { Limits } from '@xml/parser';
import type { Schema } from '@xml/validation';
import { createSchema, dtdGrammar, dtdGrammarAsync } from '@xml/validation/internal';

/** How a DTD is read. */
export interface LoadDtdOptions {
  /** Supplies the DTD's modules. Without it nothing outside the input is read. */
  readonly resolver?: Resolver | undefined;
  /** The namespaces of prefixes that the DTD does not bind by a default. `''` is the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** The parser's limits. */
  readonly limits?: Limits | undefined;
}

/** The same, with a resolver that may be asynchronous. */
export interface AsyncLoadDtdOptions extends Omit<LoadDtdOptions, 'resolver'> {
  /** As for `loadDtd`, and it may answer with a promise or a stream. */
  readonly resolver?: AsyncResolver | undefined;
  /** Stops the work, which then rejects with the signal's reason. */
  readonly signal?: AbortSignalLike | undefined;
}

/**
 * A schema to generate code or bindings from, for a DTD file or the DOCTYPE of a document. Names get the namespaces
 * that the defaults of `xmlns` attributes give them, and every element is global. To validate, use `validateDtd`.
 *
 * @throws XmlError if the DTD is malformed or invalid, or uses a prefix that nothing binds.
 */
export function loadDtd(input: Input, options?: LoadDtdOptions): Schema {
  return createSchema(dtdGrammar(input, options));
}

/** Like `loadDtd`, and it also reads streams. */
export async function loadDtdAsync(input: AsyncInput, options?: AsyncLoadDtdOptions): Promise<Schema> {
  return createSchema(await dtdGrammarAsync(input, options));
}
