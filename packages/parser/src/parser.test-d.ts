import type { AsyncResolver, AsyncSource, QName, Source } from '@xml/core';
import { expectTypeOf } from 'vitest';
import { createAsyncReader, createReader, parse, parseAsync } from './index.js';

declare const stream: ReadableStream<Uint8Array>;
declare const resolver: AsyncResolver;

expectTypeOf(parseAsync(stream, {}, { resolver, signal: new AbortController().signal })).toEqualTypeOf<Promise<void>>();
// @ts-expect-error A stream needs the Async twin.
parse(stream, {});
// @ts-expect-error So does a resolver that may have to wait.
parse('<a/>', {}, { resolver });

const reader = createReader('<a/>');
expectTypeOf(reader.nextTag().name).toEqualTypeOf<QName>();
expectTypeOf(reader.element()).toEqualTypeOf<Source>();
expectTypeOf(createAsyncReader(stream).element()).toEqualTypeOf<AsyncSource>();
for (const event of reader) if (event.type === 'cdata') expectTypeOf(event.text).toBeString();
