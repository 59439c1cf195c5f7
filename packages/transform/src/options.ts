import type { AbortSignalLike, AsyncResolver, Filter } from '@xml/core';
import type { ParseOptions } from '@xml/parser';
import type { RunOptions, Stylesheet } from '@xml/xslt';

/** A step of a pipeline: a filter, such as `schemaFilter(schema)`, a stylesheet, or a stylesheet with its own parameters. */
export type Stage = Filter | Stylesheet | ({ readonly stylesheet: Stylesheet } & Pick<RunOptions, 'parameters'>);

/** The options of `transform`. Those of the parser apply to the input, and those of a run to every stylesheet. */
export interface TransformOptions extends ParseOptions, RunOptions {
  /** The last step, from `compileStylesheet`. Default: none, so the events are copied. */
  readonly stylesheet?: Stylesheet | undefined;
  /** Steps that the events pass through in order, after `filter` and before `stylesheet`. */
  readonly stages?: readonly Stage[] | undefined;
  /** Supplies external entities and `document()`. Default: the resolver that a stylesheet was compiled with. */
  readonly resolver?: ParseOptions['resolver'];
  /** The parser's limits. */
  readonly limits?: ParseOptions['limits'];
}

/** The options of `transformAsync`. */
export interface AsyncTransformOptions extends Omit<TransformOptions, 'resolver'> {
  /** As for `transform`, and it may answer with a promise or a stream. */
  readonly resolver?: AsyncResolver | undefined;
  /** Aborting it releases the input and the result, and rejects with the signal's reason. */
  readonly signal?: AbortSignalLike | undefined;
}
