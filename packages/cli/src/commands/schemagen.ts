import type { Bindings, Context } from '@xml/bind';
import { generateSchemas } from '@xml/compiler';
import { isContext } from '@xml/compiler/internal';
import { defineCommand, UsageError } from '../frame/command.js';
import { folderOptions, updateFolder } from '../generation/output-folder.js';
import { importUserModule } from '../generation/user-modules.js';

export const command = defineCommand({
  operands: ['MODULE'],
  description:
    'Runs a JavaScript or TypeScript module, and writes XSD for the context or the bindings that it exports: a file for each namespace.',
  options: folderOptions,
  examples: ['dist/model.js --out schemas', 'src/generated/index.ts --out schemas --check'],
  async run([path], { out, check }) {
    if (!out) throw new UsageError('Name the output folder with --out.');
    return updateFolder(out, generateSchemas(modelIn(await importUserModule(path), path)), '.xsd', check);
  },
});

function modelIn(exports: Readonly<Record<string, unknown>>, path: string): Context | Bindings[] {
  const exported = [...new Set(Object.values(exports).flat())];
  const [context, ...others] = exported.filter(isContext);
  if (others.length > 0) throw new UsageError(`${path} exports several contexts. Give a module that exports one.`);
  const bindings = exported.filter(isBindings);
  if (context || bindings.length > 0) return context ?? bindings;
  throw new UsageError(`${path} exports neither a context nor bindings.`);
}

function isBindings(value: unknown): value is Bindings {
  const { elements, types, imports } = Object(value);
  return [elements, types, imports].some(Array.isArray);
}
