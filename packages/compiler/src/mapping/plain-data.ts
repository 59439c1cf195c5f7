import type { Bindings } from '@xml/bind/internal';

/** Whether bindings hold an assertion or a type alternative with a test, and so need an XPath engine. */
export function needsEngine(data: unknown): boolean {
  if (typeof data !== 'object' || data === null) return false;
  return 'test' in data || Object.values(data).some(needsEngine);
}

/** A text that is the same for equal plain data, whatever its documentation says. */
export function dataKey(data: unknown): string {
  return JSON.stringify(data ?? null, (key, value) => (key === 'documentation' ? undefined : value));
}

/** Generated code holds the schema's documentation only as TSDoc. */
export function dropDocumentation(bindings: Bindings): Bindings {
  return JSON.parse(dataKey(bindings));
}

/** Generated code must not depend on where its schema lay, so the base URI of a test keeps only the file's name. */
export function dropFolders(bindings: Bindings): Bindings {
  const text = JSON.stringify(bindings, (key, value) =>
    key === 'baseUri' ? value?.replace(/^file:.*\//, 'file:///') : value,
  );
  return JSON.parse(text);
}

const BEYOND_GRAMMAR = new Set(
  'documentation property repeated tagged qualified adapter cdata identifier reference'.split(' '),
);

/** A text that is the same for parts of bindings that allow the same XML, wherever they put the values. */
export function grammarKey(data: unknown): string {
  return JSON.stringify(data ?? null, (key, value) => (BEYOND_GRAMMAR.has(key) ? undefined : value));
}
