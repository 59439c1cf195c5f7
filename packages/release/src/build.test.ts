import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { asConstants, inlineConstants } from './build/constants.js';
import { withoutRepeatedFields } from './build/fields.js';
import { arrangeImports } from './build/imports.js';
import { shortening } from './build/private-names.js';

test('only names that no other package can see, and that are never data, are shortened', () => {
  const folder = mkdtempSync(join(tmpdir(), 'xmlkit-build-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = {
    'package.json': JSON.stringify({ exports: { '.': { types: './dist/index.d.ts' } } }),
    'dist/index.d.ts': "export { run } from './run.js';",
    'dist/run.d.ts': `interface Options { visible: 1 }
      export interface State { hidden: 1 }
      export declare function run(options: Options): void;`,
    'src/run.ts': `interface All { visible: 1; hidden: 1; spelled: 1; tabled: 1; length: 1 }
      const key = 'spelled';
      const table = { tabled: 1, undeclared: 2 };`,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  expect(Object.keys(shortening(folder, [join(folder, 'src/run.ts')]).mangleCache ?? {})).toEqual(['hidden']);
});

test('a function stays a declaration if it has a this, or can run before its place', () => {
  const code = [
    'var first = early();',
    'function early() { return indirect(); }',
    'function indirect() {}',
    'function bound() { return this; }',
    'async function plain(a) { return a; }',
  ];
  expect(asConstants(code.join('\n')).split('\n')).toEqual([
    ...code.slice(0, 4),
    'const plain = async (a) => { return a; };',
  ]);
});

test('numbers and characters are written out where they are used as values', () => {
  expect(inlineConstants('var SIZE = 2 * 8;\nuse(1 / SIZE, a.SIZE, { SIZE });')).toBe(
    'const SIZE = 2 * 8;\nuse(1 / (2 * 8 /* SIZE */), a.SIZE, { SIZE });',
  );
  expect(inlineConstants('var MARK = "\\v";\nuse(MARK);')).toBe('const MARK = "\\v";\nuse(("\\v" /* MARK */));');
});

test('a field keeps its declaration unless the constructor always sets it', () => {
  const members = '  sometimes;\n  constructor(a) { this.always = a; if (a) this.sometimes = a; }\n};';
  expect(withoutRepeatedFields(`var A = class {\n  always;\n${members}`)).toBe(`var A = class {\n${members}`);
});

test('imports come first, lower layers before higher ones, and lead to the file that holds a whole package', () => {
  const code = [
    'import { own } from "./chunk.js";',
    'import "./unused.js";',
    'use("@xml/core");',
    'import { serialize } from "@xml/dom";',
    'import { Checker } from "@xml/grammar/internal";',
    'import { XmlError } from "@xml/core";',
  ];
  expect(arrangeImports(`${code.join('\n')}\n`, (name) => name !== '@xml/dom').split('\n')).toEqual([
    'import { XmlError } from "@xml/core/internal";',
    code[4],
    code[0],
    code[3],
    code[2],
    '',
  ]);
});
