import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publicEntries, publicPackages, readManifest, type WorkspacePackage, workspaceFolder } from '@xml/release';
import type { Verdicts } from '../harness/suite.js';
import { runTool } from '../harness/tools.js';
import type { Machine } from './machine.js';
import { checkTarball } from './tarball-checks.js';
import { UserProject } from './user-project.js';

const entriesOf = (member: WorkspacePackage) => publicEntries(member).map(([entry]) => `@xml/${entry}`);

function installedIn({ folder }: UserProject): string[] {
  const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  return Object.keys(packages).flatMap((path) => (path === '' ? [] : [path.replace('node_modules/', '')]));
}

/** Packs the `@xml/*` packages of a clone, and installs them singly and together. */
export async function checkScopedPackages(machine: Machine, clone: string, { check }: Verdicts): Promise<void> {
  const packages = publicPackages();
  const tarballOf = ({ name, manifest }: WorkspacePackage) =>
    join(clone, `tarballs/xml-${name}-${manifest.version}.tgz`);
  const overrides = Object.fromEntries(packages.map((member) => [`@xml/${member.name}`, `file:${tarballOf(member)}`]));

  const packed = await check('tarballs: pack', () => {
    machine.run(clone, 'npm', 'run', 'release:tarballs');
    assert.equal(readdirSync(join(clone, 'tarballs')).length, packages.length);
  });
  if (!packed) return;

  await check('tarballs: stale output is left out', () => {
    writeFileSync(join(clone, 'packages/core/dist/removed.js'), '');
    machine.run(join(clone, 'packages/core'), join(clone, 'node_modules/.bin/pnpm'), 'pack', '--out', 'core.tgz');
    assert.doesNotMatch(runTool('tar', ['-tzf', join(clone, 'packages/core/core.tgz')]), /removed\.js/);
  });

  for (const member of packages) {
    const name = `@xml/${member.name}`;
    await check(`${name}: tarball`, () => checkTarball(tarballOf(member)));
    await check(`${name}: alone`, () => {
      const project = new UserProject(machine, member.name, { dependencies: { [name]: overrides[name] }, overrides });
      project.run('npm', 'install');
      project.checkEntries(entriesOf(member));
      if (member.name === 'cli') project.generate();
      if (member.name === 'parser') assert.deepEqual(installedIn(project), ['@xml/core', name, 'saxes', 'xmlchars']);
    });
  }

  await check('tarballs: together', () => {
    const project = new UserProject(machine, 'together');
    project.run('npm', 'install', ...packages.map(tarballOf));
    project.checkEntries(packages.flatMap(entriesOf));
    project.checkBinding('@xml/');
  });
}

/** Goes through publishing a clone, and then versions it from its changesets. The other order would build it again. */
export function checkRelease(machine: Machine, clone: string): void {
  writeFileSync(join(clone, '.npmrc'), machine.closedScope);
  const report = machine.run(clone, 'npm', 'run', 'release:dry-run');
  for (const { name, manifest } of publicPackages())
    assert(report.includes(`+ @xml/${name}@${manifest.version}`), `${name} is not listed`);

  writeFileSync(join(clone, '.changeset/trial.md'), "---\n'@xml/core': patch\n---\n\nA trial.\n");
  machine.run(clone, 'npm', 'run', 'release:version');
  const { version } = readManifest(clone);
  assert.notEqual(version, readManifest(workspaceFolder).version);
  for (const { name } of publicPackages()) assert.equal(readManifest(join(clone, 'packages', name)).version, version);
  assert.match(readFileSync(join(clone, 'packages/core/CHANGELOG.md'), 'utf8'), /A trial/);
}
