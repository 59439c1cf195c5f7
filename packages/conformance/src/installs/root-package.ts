import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { publicEntries, publicPackages, rootManifest } from '@xml/release';
import { buildSync } from 'esbuild';
import type { Verdicts } from '../harness/suite.js';
import type { Machine } from './machine.js';
import { UserProject } from './user-project.js';

function bundleLength(resolveDir: string, contents: string): number {
  const options = { bundle: true, minify: true, format: 'esm', write: false, logLevel: 'silent' } as const;
  return buildSync({ ...options, stdin: { contents, resolveDir } })
    .outputFiles.map(({ text }) => text)
    .join('').length;
}

/** Installs the root package from a tarball or a git address, and uses it. */
export async function checkRootPackage(
  machine: Machine,
  way: string,
  from: string,
  { check }: Verdicts,
): Promise<void> {
  const project = new UserProject(machine, way);
  if (!(await check(`${way}: install`, () => project.run('npm', 'install', from)))) return;

  await check(`${way}: brings only its dependencies`, () => {
    const installed = readdirSync(join(project.folder, 'node_modules')).filter((name) => !name.startsWith('.'));
    assert.deepEqual(installed, ['@xmldom', 'jiti', 'saxes', 'xmlchars', 'xmlkit']);
  });
  await check(`${way}: subpaths`, () => {
    project.checkEntries(
      publicPackages().flatMap((member) => publicEntries(member).map(([entry]) => `xmlkit/${entry}`)),
    );
  });
  await check(`${way}: version`, () => assert.equal(project.xmlkit('--version').trim(), rootManifest().version));
  await check(`${way}: binding`, () => project.checkBinding('xmlkit/'));
  await check(`${way}: bundles as small as the single packages`, () => {
    for (const [name, entry] of Object.entries({ parse: 'parser', createContext: 'bind', loadSchema: 'validation' })) {
      const whole = bundleLength(project.folder, `export { ${name} } from 'xmlkit/${entry}';`);
      const single = bundleLength(
        fileURLToPath(new URL('.', import.meta.url)),
        `export { ${name} } from '@xml/${entry}';`,
      );
      assert(whole <= single * 1.01, `${name} takes ${whole} bytes, not ${single}`);
    }
  });
}
