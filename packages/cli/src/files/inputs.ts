import { statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Chunk, Resource } from '@xml/core';
import { buffer, chunksOf } from '@xml/core/internal';
import { fileInput } from '@xml/core/node';
import { UsageError } from '../frame/command.js';

/** A file or standard input, named on the command line. */
export interface Operand {
  readonly systemId: string;
  readonly content: AsyncIterable<Chunk>;
}

/** Of what cannot be read twice, this much is kept so that diagnostics can show its lines. */
const KEPT_BYTES = 8_000_000;

const names = new Map<string, string>();
const kept = new Map<string, Chunk[]>();
let standardInputIsTaken = false;

/** The input that an operand names. `onRead` is told how many bytes have been read so far. */
export function openInput(path: string, onRead?: (bytes: number) => void): Operand {
  const systemId = systemIdOfOperand(path);
  const isFile = sizeOf(path) !== undefined;
  if (path === '-') {
    if (standardInputIsTaken) throw new UsageError('Standard input (-) can be read only once.');
    standardInputIsTaken = true;
  }
  async function* read(): AsyncGenerator<Chunk> {
    const copy: Chunk[] = [];
    if (!isFile) kept.set(systemId, copy);
    let bytes = 0;
    // A regular file never keeps a reader waiting, and is read faster without the thread pool.
    const { content } = fileInput(path);
    const chunks = path === '-' ? process.stdin : isFile ? each(content) : content;
    for await (const chunk of chunksOf(chunks)) {
      if (!isFile && bytes < KEPT_BYTES) copy.push(chunk);
      bytes += chunk.length;
      onRead?.(bytes);
      yield chunk;
    }
  }
  return { systemId, content: read() };
}

/** An operand read whole, for the synchronous functions: a schema, a stylesheet. */
export function readInput(path: string): Promise<Resource> {
  return buffer(openInput(path));
}

/** The address of an operand. Diagnostics show it as it was typed. */
export function systemIdOfOperand(path: string): string {
  if (/^https?:\/\//i.test(path)) throw new UsageError(`xmlkit does not use the network. Download ${path} first.`);
  const systemId = path === '-' ? pathToFileURL(resolve('-')).href : fileInput(path).systemId;
  names.set(systemId, path === '-' ? '<stdin>' : path);
  return systemId;
}

/** The size of an operand, if it is a regular file. */
export function sizeOf(path: string): number | undefined {
  try {
    const status = path === '-' ? undefined : statSync(path);
    return status?.isFile() ? status.size : undefined;
  } catch {
    // Reading it will say what is wrong.
    return undefined;
  }
}

/** The bytes at an address once more, as far as they can be had. */
export function readAgain(systemId: string): Resource['content'] {
  const path = pathOfSystemId(systemId);
  return kept.get(systemId) ?? (path && sizeOf(path) !== undefined ? fileInput(path).content : []);
}

/** An address as people know it: as it was typed, or else as a path. */
export function displayName(systemId: string): string {
  const path = pathOfSystemId(systemId);
  const route = path && relative('', path);
  return names.get(systemId) ?? (route && !route.startsWith('..') && !isAbsolute(route) ? route : (path ?? systemId));
}

export function pathOfSystemId(systemId: string): string | undefined {
  try {
    return fileURLToPath(systemId);
  } catch {
    return undefined;
  }
}

function* each(content: Resource['content']): Generator<Chunk> {
  if (typeof content === 'string' || content instanceof Uint8Array) yield content;
  else yield* content;
}
