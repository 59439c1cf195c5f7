// Builds the library package in the current folder. tsc checks it and writes the declarations; esbuild then joins
// the modules into one file for each entry point and a few that they share, since Node takes long over each file.
// With --shorten, private property names become short ones, for the packages that have a bundle budget to meet.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { filesBelow, workspaceFolder } from '../packages.js';
import { asConstants, inlineConstants } from './constants.js';
import { hasInternal, joinEntries } from './entries.js';
import { withoutRepeatedFields } from './fields.js';
import { arrangeImports } from './imports.js';
import { shortening } from './private-names.js';

const folder = process.cwd();
const dist = join(folder, 'dist');
const built = (extension: string) =>
  filesBelow(dist)
    .filter((file) => file.endsWith(extension))
    .map((file) => join(dist, file));

rmSync(dist, { recursive: true, force: true });
try {
  execFileSync(process.execPath, [join(workspaceFolder, 'node_modules/typescript/bin/tsc')], { stdio: 'inherit' });
} catch {
  process.exit(1);
}

const sources = built('.js').map((file) => join(folder, 'src', file.slice(dist.length).replace(/js$/, 'ts')));

const [entryPoints, index] = joinEntries(folder);
const { outputFiles = [] } = buildSync({
  entryPoints,
  outdir: dist,
  outbase: dist,
  bundle: true,
  splitting: true,
  format: 'esm',
  packages: 'external',
  external: ['#*'],
  platform: 'neutral',
  write: false,
  ...(process.argv.includes('--shorten') && shortening(folder, sources)),
});
for (const file of built('.js')) rmSync(file);
for (const { path, text } of outputFiles) {
  const code = arrangeImports(text, (name) => hasInternal(join(folder, 'node_modules', name)));
  writeFileSync(path, asConstants(inlineConstants(withoutRepeatedFields(code))));
}
if (index) writeFileSync(join(dist, 'index.js'), index);
