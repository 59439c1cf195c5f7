import type { AsyncInput, Input } from '@xml/core';
import { type Resolving, runResolving, runResolvingAsync, systemIdOf } from '@xml/core/internal';
import { parseAsync } from '@xml/parser';
import { Cancellation, parseResolving } from '@xml/parser/internal';
import { type Node, TreeBuilder } from '@xml/xpath/internal';
import type { AsyncStylesheetOptions, StylesheetOptions } from '../api.js';
import { compileProgram } from './declarations.js';
import { loadModules } from './modules.js';
import type { Program } from './program.js';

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

export async function loadProgramAsync(input: AsyncInput, options: AsyncStylesheetOptions): Promise<Program> {
  const { resolver, limits, signal } = options;
  const builder = builderFor(input);
  const cancellation = new Cancellation(signal);
  await parseAsync(input, builder, { resolver, limits, signal });
  const program = await runResolvingAsync(compile(builder.root, limits), cancellation.guard(resolver));
  cancellation.check();
  return program;
}
