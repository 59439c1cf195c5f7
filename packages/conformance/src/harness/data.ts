import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { workspaceFolder } from '@xml/release';

export { workspaceFolder };

const conformanceFolder = join(workspaceFolder, 'packages/conformance');
const cacheFolder = join(conformanceFolder, '.cache');
const suitesFolder = resolve(workspaceFolder, process.env.XMLKIT_SUITES ?? '../shared/suites');

export function knownFailuresFile(suite: string): string {
  return join(conformanceFolder, 'known-failures', `${suite}.json`);
}

/** The folder of an archive of outside test data, unpacked on first use. A missing archive is an error. */
export function unpack(name: 'xml' | 'xsd' | 'xslt' | 'real'): string {
  const archive = required(join(suitesFolder, `${name}.tar.gz`));
  const { size, mtimeMs } = statSync(archive);
  const folder = join(cacheFolder, `${name}-${size}-${Math.round(mtimeMs)}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cacheFolder, { recursive: true });
  const staging = mkdtempSync(join(cacheFolder, 'unpacking-'));
  try {
    execFileSync('tar', ['-xzf', archive, '-C', staging]);
    renameSync(join(staging, name), folder);
  } catch (error) {
    // Another worker may have finished first.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return folder;
}

/** The folder of small hard inputs that lies beside the archives. */
export function casesFolder(): string {
  return required(join(suitesFolder, '../cases'));
}

/** An empty folder for a case's files. It lies inside this package, so code in it can import `@xml/*`. */
export function scratchFolder(name: string): string {
  const folder = join(cacheFolder, 'scratch', name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function readJsonLines<T>(file: string): T[] {
  const lines = readFileSync(file, 'utf8').split('\n');
  return lines.filter((line) => line.trim() !== '').map((line) => JSON.parse(line));
}

function required(path: string): string {
  if (!existsSync(path)) throw new Error(`${path} is missing. Set XMLKIT_SUITES to the folder of the test archives.`);
  return path;
}
