import { closeSync, openSync, readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { fatalError, quote, type XmlError } from '../diagnostics.js';
import type { Resource } from '../input.js';

const CHUNK_SIZE = 64 * 1024;

/**
 * A file as an input, for synchronous and `Async` functions alike. Nothing is opened until it is read; it is
 * then read in chunks, and may be read again. Its `systemId` is the file's `file:` URL.
 *
 * @param path A path, relative to the working directory, or a `file:` URL as an object or a string.
 * @throws XmlError `file-not-found` or `file-unreadable`, from the function that reads it.
 */
export function fileInput(path: string | { readonly href: string }): Resource {
  const file = pathOf(path);
  return { systemId: pathToFileURL(file).href, content: fileContent(file) };
}

/** The path that a path or a `file:` URL stands for. */
export function pathOf(location: string | { readonly href: string }): string {
  if (typeof location === 'string' && !/^file:/i.test(location)) return location;
  try {
    return fileURLToPath(typeof location === 'string' ? location : location.href);
  } catch (error) {
    const found = quote(String(location));
    throw fatalError('file-unreadable', `Expected a path or a local file: URL, found ${found}.`, undefined, error);
  }
}

/** The bytes of a file. Leaving a loop over them early closes it. */
export function fileContent(path: string): Iterable<Uint8Array> & AsyncIterable<Uint8Array> {
  // The working directory may change before the file is read.
  const url = pathToFileURL(path);
  return {
    *[Symbol.iterator]() {
      let descriptor: number | undefined;
      try {
        descriptor = openSync(url, 'r');
        for (;;) {
          const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
          const length = readSync(descriptor, chunk);
          if (length === 0) return;
          yield chunk.subarray(0, length);
        }
      } catch (error) {
        throw readError(path, error);
      } finally {
        if (descriptor !== undefined) closeSync(descriptor);
      }
    },
    async *[Symbol.asyncIterator]() {
      let handle: FileHandle | undefined;
      try {
        handle = await open(url, 'r');
        for (;;) {
          const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(CHUNK_SIZE), 0, CHUNK_SIZE, null);
          if (bytesRead === 0) return;
          yield buffer.subarray(0, bytesRead);
        }
      } catch (error) {
        throw readError(path, error);
      } finally {
        await handle?.close();
      }
    },
  };
}

function readError(path: string, error: unknown): XmlError {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  if (/^\s*</.test(path)) {
    const message = `Expected a path, found XML text: ${quote(path)}. Pass the text itself, without fileInput.`;
    return fatalError('file-not-found', message, undefined, error);
  }
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return fatalError('file-not-found', `Cannot read ${path}: there is no such file.`, undefined, error);
  }
  const reason = code === 'EISDIR' ? 'it is a folder' : code === 'EACCES' ? 'permission is denied' : String(error);
  return fatalError('file-unreadable', `Cannot read ${path}: ${reason}.`, undefined, error);
}
