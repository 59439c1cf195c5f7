import type { AsyncResource, Resource } from './input.js';

/** A reference from one document to another. */
export interface ResolveRequest {
  readonly kind: 'entity' | 'schema' | 'stylesheet' | 'document' | 'catalog';
  /** The location, resolved against `baseId`. An import by namespace alone has none. */
  readonly systemId?: string | undefined;
  /** The location as the referring document spells it. */
  readonly reference?: string | undefined;
  /** The address of the referring document. */
  readonly baseId?: string | undefined;
  readonly publicId?: string | undefined;
  /** The target namespace of the schema that is wanted. */
  readonly namespace?: string | undefined;
}

/** Supplies a referenced document, or `undefined` if it has none. Without one nothing outside the input is read. */
export type Resolver = (request: ResolveRequest) => Resource | undefined;

/** A resolver for the `Async` functions. */
export type AsyncResolver = (request: ResolveRequest) => AsyncResource | undefined | Promise<AsyncResource | undefined>;

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i;

/** Resolves a reference against a base, which may itself be relative, as the name of a schema in memory is. */
export function resolveUri(reference: string, base: string | undefined): string {
  if (base === undefined || HAS_SCHEME.test(reference)) return reference;
  if (URL.canParse(reference, base)) return new URL(reference, base).href;
  // A base such as a URN has no path to resolve against.
  if (HAS_SCHEME.test(base) || reference[0] === '/') return reference;
  if (!reference) return base;
  const segments: string[] = [];
  for (const segment of [...base.split('/').slice(0, -1), ...reference.split('/')]) {
    if (segment === '..' && (segments.at(-1) ?? '..') !== '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** The request for the document that `reference` names inside the document at `baseId`. */
export function requestFor(
  kind: ResolveRequest['kind'],
  reference: string | undefined,
  baseId: string | undefined,
  identifiers?: Pick<ResolveRequest, 'publicId' | 'namespace'>,
): ResolveRequest {
  const systemId = reference === undefined ? undefined : resolveUri(reference, baseId);
  return { kind, systemId, reference, baseId, ...identifiers };
}
