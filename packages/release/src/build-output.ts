import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { filesBelow } from './packages.js';

const TEST_CODE = /\.(test|test-d|fixture)\.ts$/;

/** The files in a package's `dist` that its present sources give. It throws if one has not been built. */
export function buildOutput(folder: string): string[] {
  const files = filesBelow(join(folder, 'src'))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts') && !TEST_CODE.test(file))
    .flatMap((file) => ['.js', '.d.ts'].map((ending) => file.slice(0, -'.ts'.length) + ending));
  const missing = files.map((file) => join(folder, 'dist', file)).find((file) => !existsSync(file));
  if (missing) throw new Error(`${missing} is missing. Run "npm run build" first.`);
  return files;
}

/** Deletes what is left of sources that were moved or removed, which neither tsc nor the build cache does. */
export function pruneOutput(folder: string): void {
  const wanted = new Set(buildOutput(folder));
  for (const file of filesBelow(join(folder, 'dist'))) {
    if (!wanted.has(file)) rmSync(join(folder, 'dist', file), { force: true });
  }
}
