import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Random } from './random.js';
import { articles, feed, generateDocument, orders, type Shape } from './shapes.js';

export const cacheFolder = fileURLToPath(new URL('../../.cache', import.meta.url));

interface Recipe {
  readonly shape: Shape;
  /** Splits the volume into documents whose records fill this many bytes. */
  readonly documentBytes?: number;
}

export const WORKLOADS = {
  orders: { shape: orders },
  mixed: { shape: articles },
  namespaces: { shape: feed },
  // The last record overshoots, which brings the mean to 2 kB.
  messages: { shape: orders, documentBytes: 1400 },
} as const satisfies Record<string, Recipe>;

export type WorkloadName = keyof typeof WORKLOADS;

export interface Workload {
  readonly documents: readonly Buffer[];
  /** The number of elements in all documents, counted without a parser. Results are checked against it. */
  readonly elements: number;
  readonly schemaFile: string;
}

export function countStartTags(text: string): number {
  return text.match(/<[a-z]/gi)?.length ?? 0;
}

/** Writes a shape's schemas to the cache and returns the path of the one to load. */
export function writeSchemas(shape: Shape): string {
  const [first = ''] = [...shape.schemas()].map(([name, text]) => writeCached(name, text));
  return first;
}

export function writeCached(name: string, content: string | Uint8Array): string {
  mkdirSync(cacheFolder, { recursive: true });
  const file = join(cacheFolder, name);
  writeFileSync(file, content);
  return file;
}

export function makeWorkload(name: WorkloadName, megabytes: number): Workload {
  const { shape, documentBytes = megabytes * 1e6 }: Recipe = WORKLOADS[name];
  const random = new Random();
  const documents: Buffer[] = [];
  let elements = 0;
  for (let written = 0; written < megabytes * 1e6; written += documents.at(-1)?.length ?? 0) {
    const text = [...generateDocument(shape, documentBytes, random)].join('');
    elements += countStartTags(text);
    documents.push(Buffer.from(text));
  }
  return { documents, elements, schemaFile: writeSchemas(shape) };
}
