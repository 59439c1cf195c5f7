// Node takes long to find and open each file. So a package's `internal.js` holds its main entry point too, `index.js`
// only passes on the public names, and our packages load one file of each other.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManifest } from '../packages.js';
import { parseFile } from './survey.js';

export function hasInternal(folder: string): boolean {
  return './internal' in readManifest(folder).exports;
}

/**
 * Makes the `internal.js` that tsc wrote include the main entry point.
 *
 * @returns The entry points to bundle, and the text of `index.js` if it is not among them.
 */
export function joinEntries(folder: string): [entries: string[], index?: string] {
  const entries = Object.values(readManifest(folder).exports).map((target) => target.default);
  if (!hasInternal(folder)) return [entries];
  const names = parseFile(join(folder, 'dist/index.js')).body.flatMap((statement) => {
    if (statement.type !== 'ExportNamedDeclaration' || statement.declaration) {
      throw new Error(`The index of ${folder} may only list names from other modules.`);
    }
    return statement.specifiers.map(({ exported }) => ('name' in exported ? exported.name : exported.value));
  });
  const internal = join(folder, 'dist/internal.js');
  writeFileSync(internal, `export * from './index.js';\n${readFileSync(internal, 'utf8')}`);
  const index = `export { ${names.join(', ')} } from "./internal.js";\n`;
  return [entries.filter((entry) => entry !== './dist/index.js'), index];
}
