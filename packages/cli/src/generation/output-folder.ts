import { lstatSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { GeneratedFile } from '@xml/compiler';
import { isGenerated } from '@xml/compiler/internal';
import { fatalError } from '@xml/core/internal';
import { sizeOf } from '../files/inputs.js';
import { replaceFiles } from '../files/outputs.js';
import { BAD_DOCUMENT, FINE } from '../frame/command.js';
import { printable } from '../report/terminal.js';

export const folderOptions = {
  out: {
    short: 'o',
    value: 'DIR',
    help: 'Write to this folder. Only files that xmlkit wrote are replaced or deleted.',
  },
  check: { help: 'Write nothing, and exit with status 1 if the folder is not up to date.' },
} as const;

/** Brings a folder in line with some files, or with `check` only says whether it is. Returns the exit status. */
export function updateFolder(
  folder: string,
  files: readonly GeneratedFile[],
  extension: string,
  check: boolean,
): number {
  const status = statSync(folder, { throwIfNoEntry: false });
  if (status && !status.isDirectory())
    throw fatalError('file-unwritable', `Cannot write to ${folder}: it is no folder.`);
  const ours = status ? generatedFilesIn(folder, extension) : new Map<string, string>();
  const changed = files.filter(({ name, text }) => ours.get(name) !== text);
  const obsolete = [...ours.keys()].filter((name) => !files.some((file) => file.name === name));
  const exists = (name: string) => lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;

  if (check) {
    const stale = [
      ...changed.map(({ name }) => `${join(folder, name)} is ${exists(name) ? 'out of date' : 'missing'}`),
      ...obsolete.map((name) => `${join(folder, name)} is no longer needed`),
    ];
    for (const line of stale) process.stderr.write(`${printable(line)}.\n`);
    if (stale.length > 0) return BAD_DOCUMENT;
  } else {
    const foreign = changed.find(({ name }) => !ours.has(name) && exists(name));
    if (foreign) {
      const message = `${join(folder, foreign.name)} was not written by xmlkit, so it is not replaced. Move it, or choose another folder.`;
      throw fatalError('output-not-ours', message);
    }
    replaceFiles(changed.map(({ name, text }) => [join(folder, name), text]));
    for (const name of obsolete) rmSync(join(folder, name));
  }
  const counts = `${changed.length} written, ${files.length - changed.length} unchanged, ${obsolete.length} deleted`;
  process.stdout.write(`${printable(folder)}: ${changed.length + obsolete.length === 0 ? 'up to date' : counts}\n`);
  return FINE;
}

/** The text of each file that carries xmlkit's notice. A checkout may have changed the line ends. */
function generatedFilesIn(folder: string, extension: string): Map<string, string> {
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(extension) && sizeOf(join(folder, name)) !== undefined)
    .sort()
    .map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n') }));
  return new Map(files.filter(isGenerated).map(({ name, text }) => [name, text]));
}
