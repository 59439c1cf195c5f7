import type { AsyncInput, AsyncResolver, Input, Resolver } from '@xml/core';
import { ASYNC_RUNNER, type AsyncRunner, runAsync } from '@xml/parser/internal';
import type { AsyncStylesheet, AsyncStylesheetOptions, Stylesheet, StylesheetOptions } from './api.js';
import { TEXT_RESULT } from './output/format.js';
import { Documents } from './runtime/documents.js';
import { transformAsync, transformTree } from './runtime/transformation.js';
import { loadProgram, loadProgramAsync } from './stylesheet/load-program.js';
import type { Program } from './stylesheet/program.js';

/**
 * Compiles an XSLT 1.0 stylesheet. Nothing outside the input is read unless there is a `resolver`.
 *
 * @throws XmlError for a malformed or wrong stylesheet, with its file and line.
 */
export function compileStylesheet(input: Input, options: StylesheetOptions = {}): Stylesheet {
  return stylesheetFor(loadProgram(input, options), options.resolver);
}

/** As {@link compileStylesheet}, and also from a stream and with an asynchronous resolver. */
export async function compileStylesheetAsync(
  input: AsyncInput,
  options: AsyncStylesheetOptions = {},
): Promise<AsyncStylesheet> {
  const stylesheet = stylesheetFor(await loadProgramAsync(input, options), undefined, options.resolver);
  return {
    ...stylesheet,
    transformAsync: (source, runOptions) => runAsync(stylesheet, source, TEXT_RESULT, runOptions),
    transformToAsync: (source, result, runOptions) => runAsync(stylesheet, source, result, runOptions),
  };
}

function stylesheetFor(
  program: Program,
  resolver: Resolver | undefined,
  asyncResolver: AsyncResolver | undefined = resolver,
): Stylesheet & { [ASYNC_RUNNER]: AsyncRunner } {
  const transformTo: Stylesheet['transformTo'] = (input, result, options) => {
    const documents = new Documents(program, { ...options, resolver: options?.resolver ?? resolver });
    return transformTree(documents, documents.read(input), result);
  };
  return {
    transformTo,
    transform: (input, options) => transformTo(input, TEXT_RESULT, options),

    [ASYNC_RUNNER]: (input, result, options, toolsFor) =>
      transformAsync(program, input, result, options, toolsFor(asyncResolver)),
  };
}
