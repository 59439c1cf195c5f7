import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const launcher = fileURLToPath(new URL('../bin/xmlkit.js', import.meta.url));

/** A folder with these files, in which to run the built command. It is removed after the tests of the file. */
export function workspace(files: Readonly<Record<string, string | Uint8Array>>) {
  const folder = mkdtempSync(join(tmpdir(), 'xmlkit-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return {
    folder,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    /** Runs a command line, given as words or as one string that is split at spaces. */
    xmlkit(line: string | readonly string[], input: string | Uint8Array = '') {
      const args = typeof line === 'string' ? line.split(' ').filter(Boolean) : line;
      const options = { cwd: folder, input, encoding: 'utf8' } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, [launcher, ...args], options);
      return { status, stdout, stderr };
    },
  };
}
