import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { runTool } from '../harness/tools.js';

const SHIPPED = /^package\/(LICENSE|(README|CHANGELOG)\.md|package\.json|(bin|dist)\/.*\.(c?js|d\.ts))$/;

/** A tarball holds the product and its licence alone, and neither publint nor are-the-types-wrong finds a fault. */
export async function checkTarball(file: string): Promise<void> {
  const files = runTool('tar', ['-tzf', file]).trim().split('\n');
  assert(files.includes('package/LICENSE'), 'it has no licence');
  assert.deepEqual(
    files.filter((name) => !SHIPPED.test(name) || /\.(test|test-d|fixture)\./.test(name)),
    [],
  );
  assert.doesNotMatch(runTool('tar', ['-xzOf', file, 'package/package.json']), /"(workspace|catalog):/);

  const bytes = new Uint8Array(readFileSync(file));
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, strict: true });
  assert.deepEqual(messages, []);

  // The ESM-only profile: resolution from CommonJS and that of Node 10 do not count.
  const analysis = await checkPackage(createPackageFromTarballData(bytes));
  assert(analysis.types, 'it has no types');
  const ignored = ['node10', 'node16-cjs'];
  const problems = analysis.problems.filter(
    (problem) =>
      !('resolutionKind' in problem && ignored.includes(problem.resolutionKind)) &&
      !('resolutionOption' in problem && problem.resolutionOption === 'node10'),
  );
  assert.deepEqual(problems, []);
}
