import { fatalError } from './diagnostics.js';
import type { AsyncResource, Chunk, Resource } from './input.js';

export function isChunk(value: unknown): value is Chunk {
  return typeof value === 'string' || ArrayBuffer.isView(value);
}

/** Any content as one kind of iterable. Leaving the loop early releases the stream behind it. */
export async function* chunksOf(content: AsyncResource['content']): AsyncGenerator<Chunk, void> {
  if (isChunk(content)) {
    yield content;
  } else if (Symbol.asyncIterator in content || Symbol.iterator in content) {
    yield* content;
  } else if ('getReader' in content) {
    const reader = content.getReader();
    try {
      for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value ?? '';
    } finally {
      // Cancelling a stream that has failed rejects with the error that is already on its way to the caller.
      await reader.cancel().catch(() => {});
      reader.releaseLock();
    }
  } else {
    throw fatalError('invalid-input', 'Expected XML text, bytes, a stream, a Resource or a Source.');
  }
}

/** Reads a resource to its end, so that synchronous code can use it. */
export async function buffer({ systemId, content }: AsyncResource): Promise<Resource> {
  const chunks: Chunk[] = [];
  // A producer may reuse its buffer for the next chunk.
  for await (const chunk of chunksOf(content)) chunks.push(typeof chunk === 'string' ? chunk : new Uint8Array(chunk));
  return { systemId, content: chunks };
}
