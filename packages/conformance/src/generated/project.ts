import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Bindings, BoundElement, ElementHandle } from '@xml/bind';
import type { GeneratedFile } from '@xml/compiler';
import { workspaceFolder } from '../harness/data.js';
import { runTool } from '../harness/tools.js';

/** What a generated `index.ts` exports. */
export interface GeneratedModule {
  readonly bindings: Bindings;
  readonly elements: Readonly<Record<string, ElementHandle>>;
}

const STRICT = {
  target: 'es2022',
  lib: ['es2022'],
  types: [],
  skipLibCheck: false,
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
};

export function writeFiles(folder: string, files: readonly GeneratedFile[]): void {
  for (const { name, text } of files) writeFileSync(join(folder, name), text);
}

function tsc(folder: string, compilerOptions: object): void {
  const config = { compilerOptions: { ...STRICT, ...compilerOptions }, include: ['*.ts'] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  runTool(join(workspaceFolder, 'node_modules/.bin/tsc'), ['--project', folder]);
}

/** Compiles generated code as a Node project would, and imports it. */
export function compileAndImport(folder: string): Promise<GeneratedModule> {
  tsc(folder, { module: 'nodenext', rootDir: '.', outDir: 'out', declaration: true });
  return import(pathToFileURL(join(folder, 'out/index.js')).href);
}

/** Checks, as a bundler's project would, that values which were read have the types that the generated code says. */
export function checkTypesOf(folder: string, { elements }: GeneratedModule, roots: readonly BoundElement[]): void {
  const statements = roots.map((root) => {
    const key = Object.keys(elements).find((name) => elements[name]?.is(root));
    assert(key, `no handle for ${root.name.local}`);
    return `generated.elements.${key}.of(${literal(root.value)});`;
  });
  const imports = "import * as generated from './index.js';\nexport const { bindings } = generated;";
  writeFileSync(join(folder, 'values.check.ts'), [imports, ...statements].join('\n'));
  tsc(folder, { module: 'preserve', moduleResolution: 'bundler', noEmit: true });
}

/** A bound value as an expression. */
export function literal(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number') return String(value);
  if (value instanceof Uint8Array) return 'new Uint8Array()';
  if (Array.isArray(value)) return `[${value.map(literal).join(',\n')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${literal(member)}`)}}`;
}
