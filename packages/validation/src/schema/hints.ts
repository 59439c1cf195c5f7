import type {
  AsyncResolver,
  Attribute,
  ContentHandler,
  Doctype,
  Locator,
  NamespaceContext,
  QName,
  ResolveRequest,
  Resolver,
} from '@xml/core';
import {
  fatalError,
  type Resolving,
  requestFor,
  runResolving,
  runResolvingAsync,
  splitExpandedName,
  splitOnWhiteSpace,
  XSI_NAMESPACE,
} from '@xml/core/internal';
import type { Checker, CompiledGrammar, Grammar } from '@xml/grammar/internal';

/** Gives the grammar of a schema's own documents together with those that a document's hints name. */
export type HintLoader = (hints: readonly ResolveRequest[]) => Resolving<Grammar>;

/** Each new hint loads the schema again. */
const MAX_HINTS = 100;

/** Adds the schemas that `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` name to one document's grammar. */
export class Hints {
  readonly #grammar: CompiledGrammar;
  readonly #load: HintLoader;
  readonly #requests: ResolveRequest[] = [];
  readonly #namespaces = new Set<string>();

  constructor(grammar: CompiledGrammar, load: HintLoader) {
    this.#grammar = grammar;
    this.#load = load;
    this.#noteNamespaces();
  }

  /** The work that a start tag calls for, if any. A hint never replaces or extends a namespace that is known. */
  follow(attributes: readonly Attribute[], baseId: string | undefined): Resolving<void> | undefined {
    const before = this.#requests.length;
    for (const { name, value } of attributes) {
      if (name.namespace !== XSI_NAMESPACE) continue;
      let words: string[] = [];
      if (name.local === 'schemaLocation') words = splitOnWhiteSpace(value);
      if (name.local === 'noNamespaceSchemaLocation') words = ['', value.trim()];
      for (let index = 1; index < words.length; index += 2) {
        const namespace = words[index - 1] ?? '';
        if (this.#namespaces.has(namespace)) continue;
        if (this.#requests.length === MAX_HINTS) {
          throw fatalError('limit-exceeded', `The document has schema hints for more than ${MAX_HINTS} namespaces.`);
        }
        this.#namespaces.add(namespace);
        this.#requests.push(requestFor('schema', words[index], baseId, { namespace }));
      }
    }
    return this.#requests.length > before ? this.#reload() : undefined;
  }

  *#reload(): Resolving<void> {
    this.#grammar.add(yield* this.#load(this.#requests));
    this.#noteNamespaces();
  }

  #noteNamespaces(): void {
    const { elements, attributes, types } = this.#grammar;
    for (const name of [...elements.keys(), ...attributes.keys(), ...types.keys()]) {
      this.#namespaces.add(splitExpandedName(name).namespace);
    }
  }
}

/** A checker that follows hints before it sees the element that has them. */
export function followingHints(checker: Checker, hints: Hints, resolver: Resolver): ContentHandler {
  let locator: Locator | undefined;
  return {
    setLocator(live) {
      locator = live;
      checker.setLocator(live);
    },
    doctype: (doctype) => checker.doctype(doctype),
    startElement(name, attributes, namespaces) {
      const work = hints.follow(attributes, locator?.systemId);
      if (work) runResolving(work, resolver);
      checker.startElement(name, attributes, namespaces);
    },
    characters: (text) => checker.characters(text),
    endElement: () => checker.endElement(),
  };
}

/** The same with an asynchronous resolver: the events of each chunk wait for `ready`, where hints can be awaited. */
export class AwaitingHints implements ContentHandler {
  readonly #checker: Checker;
  readonly #hints: Hints;
  readonly #resolver: AsyncResolver;
  readonly #replayed: { systemId: string | undefined; line: number; column: number } = {
    systemId: undefined,
    line: 0,
    column: 0,
  };
  #locator: Locator = this.#replayed;
  #waiting: { readonly at: Locator; readonly attributes: readonly Attribute[]; play(): void }[] = [];

  constructor(checker: Checker, hints: Hints, resolver: AsyncResolver) {
    this.#checker = checker;
    this.#hints = hints;
    this.#resolver = resolver;
    checker.setLocator(this.#replayed);
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
  }

  doctype(doctype: Doctype): void {
    this.#checker.doctype(doctype);
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.#hold(() => this.#checker.startElement(name, attributes, namespaces), attributes);
  }

  characters(text: string): void {
    this.#hold(() => this.#checker.characters(text));
  }

  endElement(): void {
    this.#hold(() => this.#checker.endElement());
  }

  async ready(): Promise<void> {
    const events = this.#waiting;
    this.#waiting = [];
    for (const { at, attributes, play } of events) {
      const work = this.#hints.follow(attributes, at.systemId);
      if (work) await runResolvingAsync(work, this.#resolver);
      Object.assign(this.#replayed, at);
      play();
    }
  }

  #hold(play: () => void, attributes: readonly Attribute[] = []): void {
    const { systemId, line, column } = this.#locator;
    this.#waiting.push({ at: { systemId, line, column }, attributes, play });
  }
}
