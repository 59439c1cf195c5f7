import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, posix } from 'node:path';
import { filesBelow, readManifest } from './packages.js';

const OWN_IMPORT = /(?<=^(?:import|export|\} from)\b[^'"`\n]*['"])\.[^'"]+/gm;
const TEST_CODE = /\.(test|test-d|fixture)\.ts$/;

/** The files in a package's `dist` that its present sources give. It throws if one has not been built. */
export function buildOutput(folder: string): string[] {
  const modules = filesBelow(join(folder, 'src'))
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts') && !TEST_CODE.test(file))
    .map((file) => file.slice(0, -'.ts'.length));
  const { exports, imports: aliases = {} } = readManifest(folder);
  const entries = [
    ...Object.values(exports).map((target) => target.default),
    ...Object.values(aliases).map(({ node }) => node),
  ].map((path) => posix.relative('dist', path));
  // A library's modules are joined into its entry points and their chunks. The command's stay as they are.
  const scripts = entries.length > 0 ? entries : modules.map((module) => `${module}.js`);
  const files = new Set([...scripts, ...modules.map((module) => `${module}.d.ts`)]);
  for (const file of files) {
    const path = join(folder, 'dist', file);
    if (!existsSync(path)) throw new Error(`${path} is missing. Run "npm run build" first.`);
    const imports = file.endsWith('.js') ? readFileSync(path, 'utf8').matchAll(OWN_IMPORT) : [];
    for (const [imported] of imports) files.add(posix.join(posix.dirname(file), imported));
  }
  return [...files];
}

/** Deletes what is left of sources that were moved or removed, which neither tsc nor the build cache does. */
export function pruneOutput(folder: string): void {
  const wanted = new Set(buildOutput(folder));
  for (const file of filesBelow(join(folder, 'dist'))) {
    if (!wanted.has(file)) rmSync(join(folder, 'dist', file), { force: true });
  }
}
