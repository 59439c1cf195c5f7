import { createWriteStream } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { expectTypeOf } from 'vitest';
import { createWriter, streamResult } from '../index.js';

declare const response: ServerResponse;

expectTypeOf(createWriter().close()).toBeString();
expectTypeOf(createWriter(streamResult(createWriteStream('a.xml'))).close()).toEqualTypeOf<Promise<void>>();
streamResult(process.stdout);
streamResult(response);
streamResult(new WritableStream<Uint8Array>());
streamResult(new CompressionStream('gzip').writable);
