import type { Attribute, ContentHandler, Locator, QName } from '@xml/core';
import {
  expandedName,
  fatalError,
  locate,
  nearestSpelling,
  quote,
  resolveUri,
  XML_NAMESPACE,
} from '@xml/core/internal';
import { normalizePublicId, normalizeUri, unwrapUrn } from './identifiers.js';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** The three sorts of identifier that a catalog maps. */
export type Identifier = 'system' | 'public' | 'uri';
export type Match = 'exact' | 'rewrite' | 'suffix' | 'delegate';

export interface Entry {
  readonly identifier: Identifier;
  readonly match: Match;
  readonly key: string;
  /** Resolved against the base in force at the entry. */
  readonly target: string;
  /** Whether a public identifier counts even when there is a system identifier. */
  readonly preferPublic: boolean;
}

/** One catalog entry file. */
export interface Catalog {
  readonly entries: Entry[];
  readonly nextCatalogs: string[];
}

/** XML Catalogs 1.1 §6.5: each kind of entry, with the attributes that hold its key and its target. */
const KINDS: Readonly<Record<string, readonly [Identifier, Match, string, string]>> = {
  public: ['public', 'exact', 'publicId', 'uri'],
  delegatePublic: ['public', 'delegate', 'publicIdStartString', 'catalog'],
  system: ['system', 'exact', 'systemId', 'uri'],
  rewriteSystem: ['system', 'rewrite', 'systemIdStartString', 'rewritePrefix'],
  systemSuffix: ['system', 'suffix', 'systemIdSuffix', 'uri'],
  delegateSystem: ['system', 'delegate', 'systemIdStartString', 'catalog'],
  uri: ['uri', 'exact', 'name', 'uri'],
  rewriteURI: ['uri', 'rewrite', 'uriStartString', 'rewritePrefix'],
  uriSuffix: ['uri', 'suffix', 'uriSuffix', 'uri'],
  delegateURI: ['uri', 'delegate', 'uriStartString', 'catalog'],
};

interface Scope {
  readonly base: string | undefined;
  readonly preferPublic: boolean;
  /** Inside an element of another namespace, which is ignored with all that it holds. */
  readonly foreign: boolean;
}

/** Collects the entries of a catalog from its events. */
export class CatalogReader implements ContentHandler {
  readonly catalog: Catalog = { entries: [], nextCatalogs: [] };
  readonly #outside: Scope;
  readonly #scopes: Scope[] = [];
  #locator: Locator | undefined;

  constructor(systemId: string | undefined) {
    this.#outside = { base: systemId, preferPublic: true, foreign: false };
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
  }

  startElement({ namespace, local }: QName, attributes: readonly Attribute[]): void {
    const outer = this.#scopes.at(-1) ?? this.#outside;
    if (outer === this.#outside && (namespace !== CATALOG_NAMESPACE || local !== 'catalog')) {
      const found = expandedName(namespace, local);
      throw this.#error(
        `Expected the root element "catalog" in the namespace ${CATALOG_NAMESPACE}, found ${quote(found)}.`,
      );
    }
    const find = (wanted: string, within = '') =>
      attributes.find(({ name }) => name.local === wanted && name.namespace === within)?.value;
    const required = (name: string) => {
      const value = find(name);
      if (value === undefined) throw this.#error(`The catalog entry ${quote(local)} lacks the attribute "${name}".`);
      return value;
    };
    const ownBase = find('base', XML_NAMESPACE);
    const prefer = find('prefer');
    const base = ownBase === undefined ? outer.base : resolveUri(ownBase, outer.base);
    const preferPublic = prefer === undefined ? outer.preferPublic : prefer !== 'system';
    const foreign = outer.foreign || namespace !== CATALOG_NAMESPACE;
    this.#scopes.push({ base, preferPublic, foreign });
    if (foreign || local === 'catalog' || local === 'group') return;

    const kind = Object.hasOwn(KINDS, local) ? KINDS[local] : undefined;
    if (kind) {
      const [identifier, match, keyName, targetName] = kind;
      const spelled = required(keyName);
      const key = identifier === 'public' ? normalizePublicId(unwrapUrn(spelled) ?? spelled) : normalizeUri(spelled);
      this.catalog.entries.push({
        identifier,
        match,
        key,
        target: resolveUri(required(targetName), base),
        preferPublic,
      });
    } else if (local === 'nextCatalog') {
      this.catalog.nextCatalogs.push(resolveUri(required('catalog'), base));
    } else {
      // Other entries, such as those of TR 9401, are ignored; a slip of the pen is not.
      const meant = nearestSpelling(local, [...Object.keys(KINDS), 'nextCatalog', 'group']);
      if (meant) throw this.#error(`${quote(local)} is not a catalog entry. Did you mean "${meant}"?`);
    }
  }

  endElement(): void {
    this.#scopes.pop();
  }

  #error(message: string): Error {
    return fatalError('catalog-invalid', message, locate(this.#locator));
  }
}
