import type { AsyncInput, AsyncResolver, Input, ResolveRequest, Resolver } from '@xml/core';
import { fatalError, quote, systemIdOf } from '@xml/core/internal';
import { parse, parseAsync } from '@xml/parser';
import { type Document, Node, TreeBuilder } from '@xml/xpath/internal';
import type { AsyncRunOptions } from '../api.js';
import { remember } from '../remember.js';
import type { Program } from '../stylesheet/program.js';
import { DocumentsNeeded } from './scheduling.js';

/** How a run reaches other documents. */
export type Access =
  | { readonly isAsync: false; readonly resolver: Resolver | undefined }
  | { readonly isAsync: true; readonly resolver: AsyncResolver | undefined };

/** The source documents of one run, with their white space stripped. An address gives the same tree every time. */
export class Documents {
  readonly program: Program;
  readonly #access: Access;
  readonly #options: AsyncRunOptions;
  /** `undefined` for an address that the resolver does not know. */
  readonly roots = new Map<string | undefined, Node | undefined>();
  readonly #modules = new Map<Document, Node>();

  constructor(program: Program, access: Access, options: AsyncRunOptions) {
    this.program = program;
    this.#access = access;
    this.#options = options;
  }

  builder(input?: AsyncInput): TreeBuilder {
    return new TreeBuilder({ systemId: input && systemIdOf(input), strips: this.program.strips });
  }

  read(input: Input): Node {
    if (this.#isReady(input)) return input;
    const builder = this.builder(input);
    const access = this.#access;
    parse(input, builder, { resolver: access.isAsync ? undefined : access.resolver, limits: this.#options.limits });
    return builder.root;
  }

  async readAsync(input: AsyncInput): Promise<Node> {
    if (this.#isReady(input)) return input;
    const builder = this.builder(input);
    const { limits, signal } = this.#options;
    await parseAsync(input, builder, { resolver: this.#access.resolver, limits, signal });
    return builder.root;
  }

  register(root: Node): Node {
    const known = this.roots.get(root.systemId);
    if (!known && root.systemId !== undefined) this.roots.set(root.systemId, root);
    return known ?? root;
  }

  /** A file of the stylesheet as a source document, which is what `document('')` gives. */
  module(document: Document): Node {
    return remember(this.#modules, document, () => this.read(document.root));
  }

  /** The root for each request, or `undefined` where the resolver has none. */
  load(requests: readonly ResolveRequest[]): (Node | undefined)[] {
    const access = this.#access;
    const needed: ResolveRequest[] = [];
    for (const request of requests) {
      const { systemId } = request;
      if (this.roots.has(systemId)) continue;
      const module = this.program.roots.get(systemId);
      if (module) this.roots.set(systemId, this.module(module.document));
      else if (!access.resolver) {
        const message = `Cannot read the document ${quote(request.reference ?? '')}. Pass a \`resolver\` that supplies it.`;
        throw fatalError('xslt-unresolved', message);
      } else if (access.isAsync) needed.push(request);
      else {
        const resource = access.resolver(request);
        this.roots.set(systemId, resource && this.register(this.read(resource)));
      }
    }
    if (needed.length > 0) throw new DocumentsNeeded(needed);
    return requests.map(({ systemId }) => this.roots.get(systemId));
  }

  async fetch(request: ResolveRequest): Promise<void> {
    if (this.roots.has(request.systemId)) return;
    const resource = await this.#access.resolver?.(request);
    this.roots.set(request.systemId, resource && this.register(await this.readAsync(resource)));
  }

  #isReady(input: AsyncInput): input is Node {
    return input instanceof Node && input.kind === 'root' && !this.program.strips;
  }
}
