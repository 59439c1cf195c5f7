import { realpathSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import type { ResolveRequest, Resolver, Resource } from '@xml/core';
import { fileInput, fileResolver } from '@xml/core/node';
import { catalogResolver } from '@xml/parser';
import { pathOfSystemId, systemIdOfOperand } from './inputs.js';

export const accessOptions = {
  catalog: { value: 'FILE', repeats: true, help: 'Map locations and namespaces through this OASIS catalog.' },
  path: { value: 'DIR', repeats: true, help: 'Let references that are followed lead into this folder too.' },
} as const;

export interface AccessSettings {
  readonly catalog: readonly string[];
  readonly path: readonly string[];
}

const IS_ABSOLUTE = /^([a-z][a-z\d+.-]*:|[/\\])/i;
const IS_GRAMMAR = /\.(dtd|ent|mod|xsd)$/i;

/**
 * What a command may read besides its operands.
 * - Schemas and stylesheets are the caller's own: their relative locations are followed wherever they lead.
 * - A catalog's entries are followed, whoever asks.
 * - A document is foreign. What it points to is read only under a flag, and then only from its own folder, unless it
 *   is a DTD or a schema. The same bounds hold for the references in a DTD, which a document can have a hand in.
 */
export class Access {
  readonly #folders: readonly string[];
  readonly #mapped: Resolver;
  readonly #own = new Set<string>();
  /** DTDs that may bring in their modules without a flag. */
  readonly #dtds = new Set<string>();
  #current: { readonly request: ResolveRequest; readonly document: string | undefined } | undefined;

  /** @param own The operands that are schemas, DTDs or stylesheets. */
  constructor({ catalog, path }: AccessSettings, own: readonly string[] = []) {
    this.#folders = path.map((folder) => resolve(folder));
    for (const operand of own) this.#own.add(systemIdOfOperand(operand));
    this.#mapped = throughCatalogs(catalog, (request) =>
      request === this.#current?.request ? this.#follow(request, this.#current.document) : this.#adopt(request),
    );
  }

  /** The resolver. Given the address of a document, it also follows what that document points to. */
  resolver(document?: string): Resolver {
    return (request) => {
      this.#current = { request, document };
      return this.#mapped(request);
    };
  }

  #follow(request: ResolveRequest, document: string | undefined): Resource | undefined {
    const { baseId = '', reference = '' } = request;
    if (this.#own.has(baseId)) {
      return this.#adopt(request, IS_ABSOLUTE.test(reference) ? this.#within([baseId]) : anyFile);
    }
    const inDtd = this.#dtds.has(baseId);
    if (!inDtd && document === undefined) return undefined;
    const confined = this.#within([...(inDtd ? [baseId] : []), ...(document === undefined ? [] : [document])]);
    const resource = grammarFile(request) ?? confined(request);
    if (resource && inDtd) this.#dtds.add(resource.systemId);
    return resource;
  }

  #adopt(request: ResolveRequest, read = anyFile): Resource | undefined {
    const resource = read(request);
    if (resource) (request.kind === 'entity' ? this.#dtds : this.#own).add(resource.systemId);
    return resource;
  }

  #within(files: readonly string[]): Resolver {
    const folders = files.flatMap((systemId) => pathOfSystemId(systemId) ?? []).map((path) => dirname(path));
    return fileResolver({ roots: [...new Set([...folders, ...this.#folders])] });
  }
}

const anyFile: Resolver = (request) => {
  const path = request.systemId && pathOfSystemId(request.systemId);
  return path ? fileResolver({ roots: [parse(path).root] })(request) : undefined;
};

function grammarFile(request: ResolveRequest): Resource | undefined {
  const resource = anyFile(request);
  const path = resource && pathOfSystemId(resource.systemId);
  return path && IS_GRAMMAR.test(realpathSync(path)) ? resource : undefined;
}

function throughCatalogs(paths: readonly string[], next: Resolver): Resolver {
  // Each is read now, so that a missing or bad one is reported before it is needed.
  const [first, second] = paths.map((path) => catalogResolver(fileInput(path), next));
  if (!second) return first ?? next;
  const entries = paths.map((path) => `<nextCatalog catalog="${fileInput(path).systemId.replaceAll('&', '&amp;')}"/>`);
  return catalogResolver(
    `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries.join('')}</catalog>`,
    next,
  );
}
