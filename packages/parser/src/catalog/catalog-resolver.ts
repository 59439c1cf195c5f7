import type { AsyncInput, AsyncResolver, Input, ResolveRequest, Resolver, Resource } from '@xml/core';
import { fatalError, type Resolving, runResolving, runResolvingAsync, systemIdOf } from '@xml/core/internal';
import type { AsyncParseOptions } from '../sax/options.js';
import { parse } from '../sax/parse.js';
import { parseAsync } from '../sax/parse-async.js';
import { type Catalog, CatalogReader } from './entries.js';
import { type CatalogLoader, lookUp, type Mapping, type Query } from './lookup.js';

/**
 * A resolver that maps identifiers through an OASIS XML catalog and has `next` read the result, the catalogs that
 * it refers to, and whatever it does not map. A schema is also looked up by its namespace, if its location gives
 * nothing. Relative entries need a catalog with an address, such as a `fileInput`.
 *
 * @throws XmlError `catalog-invalid`, or a parse error, for a bad catalog; and `catalog-target-missing`, from the
 * resolver, if `next` does not have what an entry names.
 */
export function catalogResolver(catalog: Input, next: Resolver): Resolver {
  const resolve = resolution(readCatalog(catalog));
  return (request) => runResolving(resolve(request), next);
}

/** As `catalogResolver`, with an asynchronous catalog and `next`. The `signal` ends the reading of this catalog. */
export async function catalogResolverAsync(
  catalog: AsyncInput,
  next: AsyncResolver,
  options?: Pick<AsyncParseOptions, 'signal'>,
): Promise<AsyncResolver> {
  const reader = new CatalogReader(systemIdOf(catalog));
  await parseAsync(catalog, reader, { signal: options?.signal });
  const resolve = resolution(reader.catalog);
  return (request) => runResolvingAsync(resolve(request), next);
}

function readCatalog(input: Input): Catalog {
  const reader = new CatalogReader(systemIdOf(input));
  parse(input, reader);
  return reader.catalog;
}

function resolution(catalog: Catalog): (request: ResolveRequest) => Resolving<Resource | undefined> {
  const loaded = new Map<string, Catalog | undefined>();
  const load: CatalogLoader = function* (systemId) {
    if (!loaded.has(systemId)) {
      const resource = yield { kind: 'catalog', systemId };
      loaded.set(systemId, resource && readCatalog(resource));
    }
    return loaded.get(systemId);
  };

  function* map(queries: readonly Query[]): Resolving<Mapping | undefined> {
    for (const query of queries) {
      const mapping = yield* lookUp(catalog, query, load);
      if (mapping) return mapping;
    }
    return undefined;
  }

  function* fetchMapped(request: ResolveRequest, queries: readonly Query[]): Resolving<Resource | undefined> {
    const mapping = yield* map(queries);
    if (!mapping) return undefined;
    const resource = yield { ...request, systemId: mapping.systemId, reference: mapping.systemId };
    if (resource || !mapping.exact) return resource;
    const wanted = request.reference ?? request.systemId ?? request.publicId ?? request.namespace;
    throw fatalError(
      'catalog-target-missing',
      `The catalog maps ${wanted} to ${mapping.systemId}, which cannot be read.`,
    );
  }

  return function* (request) {
    const { namespace } = request;
    // Catalogs in use list a namespace under any of the three identifiers.
    const byNamespace = namespace ? [{ uri: namespace }, { system: namespace }, { public: namespace }] : [];
    return (
      (yield* fetchMapped(request, queriesFor(request))) ??
      (yield request) ??
      (yield* fetchMapped(request, byNamespace))
    );
  };
}

/** Entities are meant for `system` entries and the rest for `uri` entries, but tools differ, so both are tried. */
function queriesFor({ kind, systemId, reference, publicId }: ResolveRequest): Query[] {
  const locations = [...new Set([reference, systemId])].filter((location) => location !== undefined);
  const asUri = locations.map((uri) => ({ uri }));
  // The public identifier goes with the last spelling, so that a system entry for either one comes first.
  const asSystem: Query[] = locations.slice(0, -1).map((system) => ({ system }));
  asSystem.push({ system: locations.at(-1), public: publicId });
  return kind === 'entity' ? [...asSystem, ...asUri] : [...asUri, ...asSystem];
}
