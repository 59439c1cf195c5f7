import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  createWriteStream,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { fatalError } from '@xml/core/internal';

export const outputOption = {
  output: { short: 'o', value: 'FILE', help: 'Write to this file, which is replaced whole or not at all.' },
} as const;

/** Runs `write` on the file that `--output` names, or on standard output. `write` must not end the stream. */
export async function withOutput(path: string | undefined, write: (stream: Writable) => Promise<void>): Promise<void> {
  if (path === undefined || path === '-') return write(process.stdout);
  const replacement = new Replacement(path);
  try {
    const stream = createWriteStream('', {
      fd: replacement.attempt(() => openSync(replacement.draft, 'w', replacement.mode)),
    });
    await Promise.all([finished(stream), write(stream).finally(() => stream.end())]);
    replacement.commit();
  } finally {
    replacement.discard();
  }
}

/** Writes text, and waits until the stream has taken it. */
export function writeText(stream: Writable, text: string): Promise<void> {
  return new Promise((done, fail) => stream.write(text, (error) => (error ? fail(error) : done())));
}

/** Replaces files, making their folders. None is replaced before all have been written. */
export function replaceFiles(files: Iterable<readonly [path: string, content: string | Uint8Array]>): void {
  const replacements: Replacement[] = [];
  try {
    for (const [path, content] of files) {
      const replacement = new Replacement(path);
      replacements.push(replacement);
      replacement.attempt(() => writeFileSync(replacement.draft, content, { mode: replacement.mode }));
    }
    for (const replacement of replacements) replacement.commit();
  } finally {
    for (const replacement of replacements) replacement.discard();
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const drafts = new Set<string>();

function interrupt(signal: NodeJS.Signals): void {
  for (const draft of drafts) rmSync(draft, { force: true });
  process.off(signal, interrupt).kill(process.pid, signal);
}

/** A draft beside a file, which takes the file's place in one step. */
class Replacement {
  readonly draft: string;
  readonly mode: number | undefined;
  readonly #path: string;
  readonly #target: string;

  constructor(path: string) {
    this.#path = path;
    const status = this.attempt(() => statSync(path, { throwIfNoEntry: false }));
    if (status?.isDirectory()) throw fatalError('file-unwritable', `Cannot write ${path}: it is a folder.`);
    this.mode = status?.mode;
    // A device or a pipe is written to, not replaced.
    this.draft = this.#target = status?.isFile() ? realpathSync(path) : path;
    if (status && !status.isFile()) return;
    this.attempt(() => mkdirSync(dirname(this.#target), { recursive: true }));
    this.draft = join(dirname(this.#target), `.${basename(this.#target).slice(0, 40)}.${randomUUID()}.tmp`);
    if (drafts.size === 0) for (const signal of SIGNALS) process.on(signal, interrupt);
    drafts.add(this.draft);
  }

  commit(): void {
    if (this.draft === this.#target) return;
    this.attempt(() => {
      if (this.mode !== undefined) chmodSync(this.draft, this.mode);
      renameSync(this.draft, this.#target);
    });
  }

  discard(): void {
    if (!drafts.delete(this.draft)) return;
    rmSync(this.draft, { force: true });
    if (drafts.size === 0) for (const signal of SIGNALS) process.off(signal, interrupt);
  }

  attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      const reason = error instanceof Error ? error.message.replace(/^\w+: |,.*/gs, '') : error;
      throw fatalError('file-unwritable', `Cannot write ${this.#path}: ${reason}.`, undefined, error);
    }
  }
}
