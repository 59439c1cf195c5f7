import type { AbortSignalLike, AsyncResource, Resource, XmlError } from '@xml/core';
import { buffer, fatalError, isChunk } from '@xml/core/internal';
import { Cancellation } from '@xml/parser/internal';

/** JSON text, its bytes in UTF-8 or UTF-16, or a resource that holds either. */
export type JsonInput = string | Uint8Array | Resource;

/** The same, or a stream or an async iterable of chunks. */
export type AsyncJsonInput = JsonInput | AsyncResource | AsyncResource['content'];

export async function gather(input: AsyncJsonInput, signal: AbortSignalLike | undefined): Promise<JsonInput> {
  const { systemId, content } =
    typeof input === 'object' && input && 'content' in input ? input : { systemId: '', content: input };
  if (!isSequence(content)) throw notJson();
  return buffer({ systemId, content: new Cancellation(signal).chunksOf(content) });
}

function isSequence(content: unknown): boolean {
  return [Symbol.iterator, Symbol.asyncIterator, 'getReader'].some((key) => key in Object(content));
}

function notJson(): XmlError {
  return fatalError('invalid-input', 'Expected JSON as text or bytes. A value that is parsed already goes to revive.');
}

export function decode(input: JsonInput): { text: string; systemId: string | undefined } {
  if (!isChunk(input) && !('systemId' in Object(input) && Symbol.iterator in Object(input.content))) throw notJson();
  const { content, systemId } = isChunk(input) ? { content: input, systemId: undefined } : input;
  // A producer may reuse its buffer for the next chunk.
  const chunks = isChunk(content)
    ? [content]
    : Array.from(content, (chunk) => (typeof chunk === 'string' ? chunk : new Uint8Array(chunk)));
  const bytes = chunks.filter((chunk) => typeof chunk !== 'string');
  const encoding = encodingOf(bytes.slice(0, 2).flatMap((chunk) => [...chunk.subarray(0, 2)]));
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    const texts = chunks.map((chunk) => (typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true })));
    return { text: (texts.join('') + decoder.decode()).replace(/^\uFEFF/, ''), systemId };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw fatalError('json-encoding', `The JSON is not valid ${encoding}. Save it as UTF-8.`, undefined, error);
  }
}

/** JSON starts with an ASCII character, so UTF-16 shows with or without a byte order mark. */
function encodingOf([first, second]: readonly number[]): string {
  if (first === 0xfe || first === 0) return 'UTF-16BE';
  return first === 0xff || second === 0 ? 'UTF-16LE' : 'UTF-8';
}
