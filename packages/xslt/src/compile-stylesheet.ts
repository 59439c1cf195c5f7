import type { AsyncInput, AsyncResolver, Input, Resolver } from '@xml/core';
import { type Resolving, runResolving, runResolvingAsync, systemIdOf } from '@xml/core/internal';
import { parseAsync } from '@xml/parser';
import { ASYNC_RUNNER, type AsyncRunner, Cancellation, parseResolving, runAsync } from '@xml/parser/internal';
import { type Node, TreeBuilder } from '@xml/xpath/internal';
import type { AsyncStylesheet, AsyncStylesheetOptions, Stylesheet, StylesheetOptions } from './api.js';
import { TEXT_RESULT } from './output/format.js';
import { Documents } from './runtime/documents.js';
import { transformAsync, transformTree } from './runtime/transformation.js';
import { compileProgram } from './stylesheet/declarations.js';
import { loadModules } from './stylesheet/modules.js';
import type { Program } from './stylesheet/program.js';

type Limits = StylesheetOptions['limits'];

function builderFor(input: AsyncInput): TreeBuilder {
  return new TreeBuilder({ systemId: systemIdOf(input), keepLocations: true });
}

function* readModule(input: Input, limits: Limits): Resolving<Node> {
  const builder = builderFor(input);
  yield* parseResolving(input, builder, { limits });
  return builder.root;
}

function* compile(root: Node, limits: Limits): Resolving<Program> {
  return compileProgram(yield* loadModules(root, (resource) => readModule(resource, limits)));
}

export function loadProgram(input: Input, { resolver, limits }: StylesheetOptions): Program {
  return runResolving(compile(runResolving(readModule(input, limits), resolver), limits), resolver);
}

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
  const { resolver, limits, signal } = options;
  const builder = builderFor(input);
  const cancellation = new Cancellation(signal);
  await parseAsync(input, builder, { resolver, limits, signal });
  const program = await runResolvingAsync(compile(builder.root, limits), cancellation.guard(resolver));
  cancellation.check();
  const stylesheet = stylesheetFor(program, undefined, resolver);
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
