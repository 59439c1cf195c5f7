import type { AsyncInput, Input, ResolveRequest } from '@xml/core';
import { fatalError, quote, remember, runResolving, systemIdOf } from '@xml/core/internal';
import { parseResolving } from '@xml/parser/internal';
import { type Document, Node, TreeBuilder } from '@xml/xpath/internal';
import type { RunOptions } from '../api.js';
import type { Program } from '../stylesheet/program.js';
import { DocumentsNeeded } from './scheduling.js';

/** The source documents of one run, with their white space stripped. An address gives the same tree every time. */
export class Documents {
  /** `undefined` for an address that the resolver does not know. */
  readonly roots = new Map<string | undefined, Node | undefined>();
  readonly #modules = new Map<Document, Node>();

  /** `canWait` says that the caller fetches what is missing, with an asynchronous resolver. */
  constructor(
    readonly program: Program,
    readonly options: RunOptions,
    readonly canWait = false,
  ) {}

  builder(input: AsyncInput): TreeBuilder {
    return new TreeBuilder({ systemId: systemIdOf(input), strips: this.program.strips });
  }

  isReady(input: AsyncInput): input is Node {
    return input instanceof Node && input.kind === 'root' && !this.program.strips;
  }

  read(input: Input): Node {
    if (this.isReady(input)) return input;
    const builder = this.builder(input);
    const { resolver, limits } = this.options;
    runResolving(parseResolving(input, builder, { limits }), resolver);
    return builder.root;
  }

  admit(root: Node): Node {
    return root.systemId === undefined ? root : (remember(this.roots, root.systemId, () => root) ?? root);
  }

  /** A file of the stylesheet as a source document, which is what `document('')` gives. */
  module(document: Document): Node {
    return remember(this.#modules, document, () => this.read(document.root));
  }

  /** The root for each request, or `undefined` where the resolver has none. */
  load(requests: readonly ResolveRequest[]): (Node | undefined)[] {
    const { roots, options } = this;
    const needed: ResolveRequest[] = [];
    for (const request of requests) {
      const { systemId } = request;
      if (roots.has(systemId)) continue;
      const module = this.program.roots.get(systemId);
      if (module) roots.set(systemId, this.module(module.document));
      else if (this.canWait) needed.push(request);
      else if (options.resolver) {
        const resource = options.resolver(request);
        roots.set(systemId, resource && this.admit(this.read(resource)));
      } else {
        const message = `Cannot read the document ${quote(request.reference ?? '')}. Pass a \`resolver\` that supplies it.`;
        throw fatalError('xslt-unresolved', message);
      }
    }
    if (needed.length > 0) throw new DocumentsNeeded(needed);
    return requests.map(({ systemId }) => roots.get(systemId));
  }
}
