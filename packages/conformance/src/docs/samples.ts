import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { assemble, rootManifest } from '@xml/release';
import { scratchFolder, unpack, workspaceFolder } from '../harness/data.js';
import type { Verdicts } from '../harness/suite.js';
import type { Block, Page } from './pages.js';

const MARKS = ['fragment', 'file', 'run', 'status', 'family', 'output'];

const COMPILER_OPTIONS = {
  target: 'es2022',
  lib: ['es2023', 'dom'],
  module: 'nodenext',
  types: ['node'],
  strict: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  skipLibCheck: true,
  moduleDetection: 'force',
};

const isTypeScript = ({ language, marks }: Block) =>
  ['ts', 'typescript'].includes(language) && !marks.has('fragment') && !marks.has('output');
const isSample = (block: Block) => isTypeScript(block) && !block.marks.has('file');
const isScript = ({ marks }: Block) => marks.has('run');
const fileOf = (block: Block) => block.marks.get('file') ?? (isSample(block) ? `line-${block.line}.ts` : undefined);
const folderOf = (page: Page) => page.path.replaceAll('/', '-');

function write(file: string, text: string): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Runs a block's program in its page's folder, and holds it to its status and to the `output` block below it. */
function runBlock(root: string, page: Page, block: Block, command: string, args: readonly string[]): void {
  const options = { cwd: join(root, folderOf(page)), encoding: 'utf8', timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(command, args, { ...options, env: { ...process.env, NO_COLOR: '1' } });
  assert(status === Number(block.marks.get('status') ?? 0), `it exited with ${status}:\n${stderr}${stdout}`);
  const later = page.blocks.slice(page.blocks.indexOf(block) + 1);
  const next = later.find((other) => other.marks.has('output') || isSample(other) || isScript(other));
  if (next?.marks.has('output')) assert.equal((stdout + stderr).trim(), next.text.trim());
}

/** Shell functions that stand for the installed command, so that nothing is looked up on a registry. */
function shellPrelude(root: string, page: Page): string {
  const usesRootPackage = page.blocks.some(({ text }) => /from ['"]xmlkit\//.test(text));
  const launcher = usesRootPackage
    ? join(root, 'node_modules/xmlkit/dist/xmlkit.js')
    : join(workspaceFolder, 'packages/cli/bin/xmlkit.js');
  return `xmlkit() { "${process.execPath}" "${launcher}" "$@"; }\nnpx() { "$@"; }\n`;
}

/** Compiles all blocks in one run, and gives the errors, each starting with its file. */
function compile(root: string, files: readonly string[]): string[] {
  write(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files }));
  const tsc = join(workspaceFolder, 'node_modules/.bin/tsc');
  const { status, stdout, stderr } = spawnSync(tsc, ['--pretty', 'false'], { cwd: root, encoding: 'utf8' });
  return status === 0 ? [] : `${stdout}${stderr}`.trim().split(/\n(?=\S)/);
}

/** Writes each page's files, runs its scripts, and then compiles and runs its samples. */
export async function checkSamples(pages: readonly Page[], { check }: Verdicts): Promise<void> {
  const root = scratchFolder('docs');
  write(join(root, 'package.json'), '{ "type": "module" }');
  write(join(root, 'node_modules/xmlkit/package.json'), JSON.stringify(rootManifest()));
  assemble(join(root, 'node_modules/xmlkit'));

  const modules: { page: Page; block: Block; file: string }[] = [];
  for (const page of pages) {
    mkdirSync(join(root, folderOf(page)));
    const written = new Set<string>();
    for (const block of page.blocks) {
      const unknown = [...block.marks.keys()].find((mark) => !MARKS.includes(mark));
      assert(unknown === undefined, `${block.id}: expected one of ${MARKS.join(', ')}, found ${unknown}`);
      const family = block.marks.get('family');
      if (family) cpSync(join(unpack('real'), 'xsd', family), join(root, folderOf(page)), { recursive: true });
      const name = fileOf(block);
      if (name === undefined) continue;
      const file = `${folderOf(page)}/${name}`;
      assert(!written.has(file), `${block.id}: the page has two files called ${name}`);
      written.add(file);
      write(join(root, file), `${block.text}\n`);
      if (isTypeScript(block)) modules.push({ page, block, file });
    }
    for (const block of page.blocks.filter(isScript)) {
      await check(block.id, () => runBlock(root, page, block, 'sh', ['-ec', shellPrelude(root, page) + block.text]));
    }
  }

  const files = modules.map(({ file }) => file);
  const errors = compile(root, files);
  const isIn = (file: string, error: string) => error.startsWith(`${file}(`);
  await check('imported code compiles', () => {
    assert.deepEqual(
      errors.filter((error) => !files.some((file) => isIn(file, error))),
      [],
    );
  });
  for (const { page, block, file } of modules) {
    await check(block.id, () => {
      const own = errors.filter((error) => isIn(file, error));
      assert(own.length === 0, own.join('\n'));
      if (isSample(block)) runBlock(root, page, block, process.execPath, [join(root, file.replace(/ts$/, 'js'))]);
    });
  }
}
