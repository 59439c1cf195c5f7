import type { Location, XmlError } from '@xml/core';
import { fatalError } from '@xml/core/internal';

/** Of nested elements in a document, and of definitions that build on each other. It bounds every recursion. */
export const MAX_DEPTH = 500;
/** Of one content model, with its named groups expanded. */
export const MAX_PARTICLES = 50_000;
/** Of one union, with its member unions expanded. */
export const MAX_MEMBERS = 10_000;
export const MAX_DOCUMENTS = 10_000;
/** Of all work that can grow faster than the text of the schema, and what each element of it adds to that. */
export const MAX_STEPS = 10_000_000;
export const STEPS_PER_NODE = 200;
/** After so many errors the loader gives up. */
export const MAX_ERRORS = 1000;

export function limitError(subject: string, limit: number, location: Location | undefined): XmlError {
  return fatalError('schema-limit', `${subject} exceeds the limit of ${limit}.`, location);
}
