import type {
  AbortSignalLike,
  AsyncInput,
  AsyncResolver,
  Diagnostic,
  Input,
  Location,
  Resolver,
  Resource,
  Result,
  Source,
} from '@xml/core';
import type { ParseOptions } from '@xml/parser';
import type { XmlNode, XPathValue } from '@xml/xpath';

/** Options of `compileStylesheet`. */
export interface StylesheetOptions {
  /** Supplies what the stylesheet imports and includes. It is also the default resolver of every run. */
  readonly resolver?: Resolver | undefined;
  /** The parser's limits for the stylesheet's own files. */
  readonly limits?: ParseOptions['limits'];
}

/** Options of `compileStylesheetAsync`. */
export interface AsyncStylesheetOptions extends Omit<StylesheetOptions, 'resolver'> {
  /** Supplies what the stylesheet imports and includes. It is also the default resolver of asynchronous runs. */
  readonly resolver?: AsyncResolver | undefined;
  readonly signal?: AbortSignalLike | undefined;
}

/** A value for a stylesheet. A string is a string, never an expression; bytes, a Resource or a Source is a document. */
export type ParameterValue = string | number | boolean | XmlNode | readonly XmlNode[] | Uint8Array | Resource | Source;

/** An extension function. Operands arrive as they were evaluated, so `my:f(@id)` gets an array of nodes. */
export type ExtensionFunction = {
  // As a method, it lets the caller declare the narrower types that it expects.
  call(...operands: XPathValue[]): ParameterValue;
}['call'];

/** Options of one run of a stylesheet. A name in a namespace is spelled `{namespace}local`. */
export interface RunOptions {
  /** Values for top-level `xsl:param`. As XSLT says, one that the stylesheet does not declare is not used. */
  readonly parameters?: Readonly<Record<string, ParameterValue | undefined>> | undefined;
  /** Extension functions by `{namespace}local`. They take precedence over EXSLT's. */
  readonly functions?: Readonly<Record<string, ExtensionFunction>> | undefined;
  /** Supplies `document()` and the input's external entities. Default: the one the stylesheet was compiled with. */
  readonly resolver?: Resolver | undefined;
  /** Receives the text of each `xsl:message`. Default: nobody does. */
  readonly onMessage?: ((text: string, location?: Location) => void) | undefined;
  /** Receives the errors that XSLT 1.0 lets a processor recover from. Throw to end the run. Default: `console.warn`, once for each instruction. */
  readonly onWarning?: ((diagnostic: Diagnostic) => void) | undefined;
  /**
   * Gives the result for each `exsl:document`, which is not available without it. `href` is as the stylesheet made it,
   * and resolved against that of an `exsl:document` around it.
   */
  readonly resultFor?: ((href: string) => Result<unknown>) | undefined;
  /** The parser's limits for the input and for other documents. */
  readonly limits?: ParseOptions['limits'];
  /** How many templates may be waiting for one that they called. Default: 20,000. */
  readonly maxDepth?: number | undefined;
  /** How long a chain of templates may be that each call the next as their last act. Default: 2,000,000. */
  readonly maxTailCalls?: number | undefined;
  /**
   * How many templates may be run and nodes be processed; 16 nodes that expressions visit count as one.
   * Default: 20,000,000 and 50 times the input's size.
   */
  readonly maxSteps?: number | undefined;
  /**
   * The size of each result and of each variable's text or tree: its characters, and 100 for each node.
   * Default: 32,000,000 and 20 times the input's size.
   */
  readonly maxSize?: number | undefined;
}

/** Options of one asynchronous run of a stylesheet. */
export interface AsyncRunOptions extends Omit<RunOptions, 'resolver'> {
  /** Supplies `document()` and the input's external entities. Default: the one the stylesheet was compiled with. */
  readonly resolver?: AsyncResolver | undefined;
  readonly signal?: AbortSignalLike | undefined;
}

/**
 * A compiled stylesheet, immutable and reusable. A run throws an `XmlError` for a malformed input, and for a
 * dynamic error, with the file and line of the instruction.
 */
export interface Stylesheet {
  /** The output as text, written as `xsl:output` says. */
  transform(input: Input, options?: RunOptions): string;

  /** Sends the output to any result, and returns what that built. A result that makes text follows `xsl:output`. */
  transformTo<T>(input: Input, result: Result<T>, options?: RunOptions): T;
}

/** What `compileStylesheetAsync` gives. `transformAsync` of `@xml/transform` runs any stylesheet in this way. */
export interface AsyncStylesheet extends Stylesheet {
  /** As `transform`, and also from a stream. */
  transformAsync(input: AsyncInput, options?: AsyncRunOptions): Promise<string>;
  /** As `transformTo`, and also from a stream. It waits for a result that is slow to take its output. */
  transformToAsync<T>(input: AsyncInput, result: Result<T>, options?: AsyncRunOptions): Promise<Awaited<T>>;
}
