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
