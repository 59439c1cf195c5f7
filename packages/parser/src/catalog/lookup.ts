import type { Resolving } from '@xml/core/internal';
import type { Catalog, Entry, Identifier, Match } from './entries.js';
import { normalizePublicId, normalizeUri, unwrapUrn } from './identifiers.js';

/** The identifiers to look up: `system` and `public` for an entity, or `uri`. */
export type Query = { readonly [identifier in Identifier]?: string | undefined };

export interface Mapping {
  readonly systemId: string;
  /** An entry names this very resource, so it is a mistake in the catalog if there is none. */
  readonly exact: boolean;
}

export type CatalogLoader = (systemId: string) => Resolving<Catalog | undefined>;

const MOST_CATALOGS = 10_000;

/** XML Catalogs 1.1 §7.1.2 and §7.2.2. */
export function* lookUp(first: Catalog, original: Query, load: CatalogLoader): Resolving<Mapping | undefined> {
  let query = normalize(original);
  /** The catalogs still to consult, the next one last. */
  let pending: (Catalog | string)[] = [first];
  const seen = new Set<string>();
  for (let next = pending.pop(); next !== undefined && seen.size < MOST_CATALOGS; next = pending.pop()) {
    if (typeof next === 'string') {
      const visit = `${Object.keys(query)} ${next}`;
      if (seen.has(visit)) continue;
      seen.add(visit);
    }
    // §8: a catalog that cannot be had is passed over.
    const catalog = typeof next === 'string' ? yield* load(next) : next;
    if (!catalog) continue;
    const answer = consult(catalog, query);
    if (answer === undefined) pending = pending.concat(catalog.nextCatalogs.toReversed());
    else if ('systemId' in answer) return answer;
    else ({ query, pending } = answer);
  }
  return undefined;
}

// §7.1.1 and §7.2.1
function normalize({ system, public: publicId, uri }: Query): Query {
  const wrapped = unwrapUrn(system ?? uri);
  const spelled = unwrapUrn(publicId) ?? publicId ?? wrapped;
  const plain = (identifier?: string) => (wrapped === undefined && identifier ? normalizeUri(identifier) : undefined);
  return { system: plain(system), public: spelled && normalizePublicId(spelled), uri: plain(uri) };
}

function consult({ entries }: Catalog, query: Query): Mapping | { query: Query; pending: string[] } | undefined {
  for (const identifier of ['system', 'public', 'uri'] as const) {
    const value = query[identifier];
    if (value === undefined) continue;
    const counts = (entry: Entry) => identifier !== 'public' || entry.preferPublic || query.system === undefined;
    const longestFirst = (match: Match, test: (key: string) => boolean) =>
      entries
        .filter((entry) => entry.identifier === identifier && entry.match === match && test(entry.key) && counts(entry))
        .sort((a, b) => b.key.length - a.key.length);

    const [exact] = longestFirst('exact', (key) => key === value);
    if (exact) return { systemId: exact.target, exact: true };
    const [rewrite] = longestFirst('rewrite', (key) => value.startsWith(key) && !climbs(value.slice(key.length)));
    if (rewrite) return { systemId: rewrite.target + value.slice(rewrite.key.length), exact: false };
    const [suffix] = longestFirst('suffix', (key) => value.endsWith(key));
    if (suffix) return { systemId: suffix.target, exact: true };
    const delegates = longestFirst('delegate', (key) => value.startsWith(key)).map(({ target }) => target);
    if (delegates.length > 0) return { query: { [identifier]: value }, pending: delegates.reverse() };
  }
  return undefined;
}

/** Whether a path leads out of the folder that a rewrite maps it into. */
function climbs(path: string): boolean {
  let depth = 0;
  return path
    .replace(/%2E/g, '.')
    .split(/\/|%2F|%5C/)
    .some((segment) => {
      depth += segment === '..' ? -1 : segment === '.' || segment === '' ? 0 : 1;
      return depth < 0;
    });
}
