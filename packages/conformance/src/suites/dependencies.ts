import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Manifest, publicPackages } from '@xml/release';
import { build } from 'esbuild';
import { workspaceFolder } from '../harness/data.js';
import { type Suite, singleCase } from '../harness/suite.js';

const ours = (...names: string[]) => names.map((name) => `@xml/${name}`);
const BIND = ours('core', 'parser', 'writer', 'datatypes', 'grammar');
const COMPILER = [...BIND, ...ours('validation', 'bind')];

/** What each package may load at run time. docs/architecture.md shows the same table. */
const ALLOWED: Readonly<Record<string, readonly string[]>> = {
  core: [],
  parser: [...ours('core'), 'saxes'],
  writer: ours('core'),
  dom: [...ours('core', 'parser', 'writer'), '@xmldom/xmldom'],
  datatypes: ours('core'),
  grammar: ours('core', 'datatypes'),
  validation: ours('core', 'parser', 'datatypes', 'grammar'),
  bind: BIND,
  xpath: ours('core', 'parser'),
  xslt: ours('core', 'parser', 'writer', 'xpath'),
  transform: ours('core', 'parser', 'writer'),
  compiler: COMPILER,
  cli: [...COMPILER, ...ours('dom', 'xpath', 'xslt', 'transform', 'compiler'), 'jiti'],
};

/** What it may declare for the types alone. */
const TYPES_ONLY: Readonly<Record<string, readonly string[]>> = { transform: ours('bind', 'xslt') };

/** The packages and Node modules that an entry point imports, directly or through the package's own files. */
async function importsOf(entry: string): Promise<string[]> {
  const options = { bundle: true, write: false, metafile: true, packages: 'external', format: 'esm' } as const;
  const { metafile } = await build({ ...options, entryPoints: [entry], platform: 'node', logLevel: 'silent' });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  return imports.filter(({ external }) => external).map(({ path }) => path.replace(/^((?:@[^/]+\/)?[^/]+).*/, '$1'));
}

async function checkPackage(name: string, folder: string, manifest: Manifest): Promise<void> {
  const allowed = ALLOWED[name];
  assert(allowed, 'the package is not in the table');
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  for (const dependency of declared) {
    assert(allowed.includes(dependency) || TYPES_ONLY[name]?.includes(dependency), `it declares ${dependency}`);
  }
  assert.equal(manifest.sideEffects, false, 'it must declare "sideEffects": false');
  for (const [subpath, target] of Object.entries(manifest.exports)) {
    for (const imported of await importsOf(join(folder, target.default))) {
      if (imported.startsWith('node:'))
        assert(name === 'cli' || subpath === './node', `${subpath} imports ${imported}`);
      else assert(allowed.includes(imported) && declared.includes(imported), `${subpath} imports ${imported}`);
    }
  }
}

function checkLockfile(): void {
  const lockfile = readFileSync(join(workspaceFolder, 'pnpm-lock.yaml'), 'utf8');
  assert.doesNotMatch(lockfile, /\btarball:/, 'the lockfile must work with any registry');
  assert(!readdirSync(workspaceFolder).includes('package-lock.json'), 'pnpm keeps the only lockfile');
}

export const suite: Suite = {
  cases: () => [
    ...publicPackages().map(({ name, folder, manifest }) =>
      singleCase(name, () => checkPackage(name, folder, manifest)),
    ),
    singleCase('lockfile', checkLockfile),
  ],
};
