// For the tests of other packages, so it takes the built `XmlError` that they throw.
import { type Resolver, XmlError } from '@xml/core';

/** The error that the work ends in. */
export function errorOf(work: () => unknown): XmlError {
  try {
    work();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
  throw new Error('Expected an XmlError, but nothing was thrown.');
}

/** Supplies these contents by their addresses. */
export function resolverOf(files: Readonly<Record<string, string | Uint8Array>>): Resolver {
  const contents = new Map(Object.entries(files));
  return ({ systemId = '' }) => {
    const content = contents.get(systemId);
    return content === undefined ? undefined : { systemId, content };
  };
}
