// One memory job in a process of its own, whose heap the parent limits. It prints its figures as JSON.
import assert from 'node:assert/strict';
import { createContext } from '@xml/bind';
import { element } from '@xml/bind/codegen-v1';
import { bindingsFromSchema } from '@xml/compiler';
import { loadSchema } from '@xml/validation';
import { generateDocument, orders, workloadFile } from '../workloads/shapes.js';

export interface MemoryFigures {
  readonly milliseconds: number;
  /** The largest resident set, in bytes. */
  readonly peak: number;
  /** Heap bytes that each kept record holds on to. */
  readonly perKeptRecord: number;
}

const CHUNK = 65_536;
/** Fewer records than this fit in a chunk, so each kept record comes from a chunk of its own. */
const KEEP_EVERY = 200;

const [job, megabytes] = process.argv.slice(2);
let generated = -2;

async function* chunks(): AsyncGenerator<Uint8Array> {
  let text = '';
  for (const piece of generateDocument(orders, Number(megabytes) * 1e6)) {
    generated++;
    text += piece;
    if (text.length < CHUNK) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

function heapInUse(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

const schema = loadSchema(workloadFile('orders.xsd'));
const kept: unknown[] = [];
const started = performance.now();
if (job === 'validate') {
  assert((await schema.validateAsync(chunks())).valid);
} else {
  const unmarshaller = createContext(bindingsFromSchema(schema)).createUnmarshaller();
  let count = 0;
  for await (const order of unmarshaller.stream(chunks(), element('{urn:example:orders}order'))) {
    if (count++ % KEEP_EVERY === 0 && job === 'keep') kept.push(order);
  }
  assert.equal(count, generated);
}
const milliseconds = performance.now() - started;
const withRecords = heapInUse();
const count = kept.splice(0).length;
const figures: MemoryFigures = {
  milliseconds,
  peak: process.resourceUsage().maxRSS * 1024,
  perKeptRecord: count && (withRecords - heapInUse()) / count,
};
console.log(JSON.stringify(figures));
