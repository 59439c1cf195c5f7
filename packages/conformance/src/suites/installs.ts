import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { readManifest, rootManifest, workspaceFolder } from '@xml/release';
import { type Case, type Suite, singleCase, type Verdicts } from '../harness/suite.js';
import { Machine } from '../installs/machine.js';
import { checkRootPackage } from '../installs/root-package.js';
import { checkRelease, checkScopedPackages } from '../installs/scoped-packages.js';
import { checkTarball } from '../installs/tarball-checks.js';

function onFreshClone(id: string, work: (machine: Machine, clone: string, verdicts: Verdicts) => Promise<void>): Case {
  return { id, run: (verdicts) => Machine.use((machine) => work(machine, machine.freshClone(), verdicts)) };
}

export const suite: Suite = {
  timeout: 900,
  cases: () => [
    onFreshClone('tarballs', async (machine, clone, verdicts) => {
      machine.borrowBuilds();
      await checkScopedPackages(machine, clone, verdicts);
      await verdicts.check('version and publish dry run', () => checkRelease(machine, clone));
    }),

    // This one builds everything from the sources.
    onFreshClone('git', (machine, clone, verdicts) =>
      checkRootPackage(machine, 'git', `git+${pathToFileURL(clone).href}`, verdicts),
    ),

    onFreshClone('pack', async (machine, clone, verdicts) => {
      machine.borrowBuilds();
      // Scripts read this report, so the build must print nothing into it.
      const [{ filename }] = JSON.parse(machine.run(clone, 'npm', 'pack', '--json'));
      await verdicts.check('pack: tarball', () => checkTarball(join(clone, filename)));
      await checkRootPackage(machine, 'pack', join(clone, filename), verdicts);
      await verdicts.check('demo without pnpm', () => machine.run(clone, 'npm', 'run', 'demo'));
    }),

    singleCase('root manifest', () => {
      assert.deepEqual(readManifest(workspaceFolder), rootManifest(), 'out of step: run "npm run release:manifest"');
    }),
  ],
};
