import type { AbortSignalLike, AsyncResolver, Diagnostic, Resolver } from '@xml/core';
import type { Limits } from '@xml/parser';

/** How a schema is loaded. */
export interface LoadSchemaOptions {
  /** Supplies included and imported documents, and external entities. Default: only the inputs are read. */
  readonly resolver?: Resolver | undefined;
  /**
   * Accepts, with a warning, the mistakes that industry schemas commonly make and that leave their meaning clear:
   * ambiguous content models, restrictions that allow more than their base, repeated definitions and missing
   * imports. Default: `false`.
   */
  readonly relaxed?: boolean | undefined;
  /** Hears of what does not stop the load: a document that was not found and not needed, or a relaxed rule. */
  readonly onWarning?: ((diagnostic: Diagnostic) => void) | undefined;
  /** The parser's limits for each schema document. */
  readonly limits?: Limits | undefined;
}

/** How a schema is loaded from streams or through an asynchronous resolver. */
export interface AsyncLoadSchemaOptions extends Omit<LoadSchemaOptions, 'resolver'> {
  /** Supplies included and imported documents, and external entities. Default: only the inputs are read. */
  readonly resolver?: AsyncResolver | undefined;
  /** Ends the load, which then rejects with the signal's reason. */
  readonly signal?: AbortSignalLike | undefined;
}
