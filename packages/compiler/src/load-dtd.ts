import type { Input, Resolver } from '@xml/core';
import type { Limits } from '@xml/parser';
import type { Schema } from '@xml/validation';
import { createSchema, dtdGrammar } from '@xml/validation/internal';

export interface LoadDtdOptions {
  /** Supplies the DTD's modules. Without it nothing outside the input is read. */
  readonly resolver?: Resolver | undefined;
  /** The namespaces of prefixes that the DTD does not bind by a default. `''` is the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  readonly limits?: Limits | undefined;
}

/**
 * A schema to generate code or bindings from, for a DTD file or the DOCTYPE of a document. Names get the namespaces
 * that the defaults of `xmlns` attributes give them, and every element is global.
 *
 * @throws XmlError if the DTD is malformed or invalid, or uses a prefix that nothing binds.
 */
export function loadDtd(input: Input, options?: LoadDtdOptions): Schema {
  return createSchema(dtdGrammar(input, options));
}
