import {
  type AsyncResolver,
  type Attribute,
  type ContentHandler,
  forwardTo,
  type Locator,
  type ResolveRequest,
  type Resolver,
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

/** The work that a start tag calls for, if any. */
type Hints = (attributes: readonly Attribute[], baseId: string | undefined) => Resolving<void> | undefined;

/**
 * Adds the schemas that `xsi:schemaLocation` and `xsi:noNamespaceSchemaLocation` name to one document's grammar. A hint
 * never replaces or extends a namespace that is known.
 */
export function followHints(grammar: CompiledGrammar, load: HintLoader): Hints {
  const requests: ResolveRequest[] = [];
  const known = new Set<string>();
  const noteNamespaces = () => {
    for (const name of [...grammar.elements.keys(), ...grammar.attributes.keys(), ...grammar.types.keys()]) {
      known.add(splitExpandedName(name).namespace);
    }
  };
  function* reload(): Resolving<void> {
    grammar.add(yield* load(requests));
    noteNamespaces();
  }
  noteNamespaces();
  return (attributes, baseId) => {
    let work: Resolving<void> | undefined;
    for (const { name, value } of attributes) {
      if (name.namespace !== XSI_NAMESPACE) continue;
      let words: string[] = [];
      if (name.local === 'schemaLocation') words = splitOnWhiteSpace(value);
      if (name.local === 'noNamespaceSchemaLocation') words = ['', value.trim()];
      for (let index = 1; index < words.length; index += 2) {
        const namespace = words[index - 1] ?? '';
        if (known.has(namespace)) continue;
        known.add(namespace);
        if (requests.push(requestFor('schema', words[index], baseId, { namespace })) > MAX_HINTS) {
          throw fatalError('limit-exceeded', `The document has schema hints for more than ${MAX_HINTS} namespaces.`);
        }
        work = reload();
      }
    }
    return work;
  };
}

/** A checker that follows hints before it sees the element that has them. */
export function followingHints(checker: Checker, hints: Hints, resolver: Resolver): ContentHandler {
  let locator: Locator | undefined;
  return {
    ...forwardTo(checker),
    setLocator(live) {
      locator = live;
      checker.setLocator(live);
    },
    startElement(name, attributes, namespaces) {
      const work = hints(attributes, locator?.systemId);
      if (work) runResolving(work, resolver);
      checker.startElement(name, attributes, namespaces);
    },
  };
}

/** The same with an asynchronous resolver: the events of each chunk wait for `ready`, where hints can be awaited. */
export function awaitingHints(checker: Checker, hints: Hints, resolver: AsyncResolver): ContentHandler {
  const waiting: [at: Locator, play: () => void, attributes: readonly Attribute[]][] = [];
  let locator: Locator = { systemId: undefined, line: 0, column: 0 };
  const hold = (play: () => void, attributes: readonly Attribute[] = []) => {
    waiting.push([{ systemId: locator.systemId, line: locator.line, column: locator.column }, play, attributes]);
  };
  return {
    setLocator(live) {
      locator = live;
    },
    doctype: (doctype) => checker.doctype(doctype),
    startElement: (name, attributes, namespaces) =>
      hold(() => checker.startElement(name, attributes, namespaces), attributes),
    characters: (text) => hold(() => checker.characters(text)),
    endElement: () => hold(() => checker.endElement()),
    async ready() {
      for (const [at, play, attributes] of waiting.splice(0)) {
        const work = hints(attributes, at.systemId);
        if (work) await runResolvingAsync(work, resolver);
        checker.setLocator(at);
        play();
      }
    },
  };
}
