import type { Chunk, ContentHandler, Doctype, Locator, NamespaceContext, Resource } from '@xml/core';
import { isChunk, type Resolving, systemIdOf } from '@xml/core/internal';
import { slicesOf } from '../encoding/slices.js';
import { decodedText } from '../encoding/text.js';
import type { ParseOptions } from '../sax/options.js';
import { createParser } from '../syntax/document-parser.js';
import { ParseState } from '../syntax/parse-state.js';
import { QuickTokenizer } from '../syntax/quick-tokenizer.js';
import { readDtd } from './doctype.js';
import { decodeEntity } from './entities.js';
import type { DtdObserver, DtdView } from './model.js';

// The ways to a DTD that validation and the compiler need. `parse` uses none of them.

type Options = Pick<ParseOptions, 'limits' | 'namespaces'>;

export interface SeparateDtd {
  readonly view: DtdView | undefined;
  /** The namespaces in scope at the root, if the DTD is that of a document. */
  readonly rootNamespaces?: NamespaceContext | undefined;
}

/** Attaches an observer to the parser behind a locator. Other producers have nothing to observe. */
export function observeDtd(locator: Locator, observer: DtdObserver): DtdView | undefined {
  if (!(locator instanceof ParseState)) return undefined;
  locator.observer = locator.observer ? both(locator.observer, observer) : observer;
  return locator;
}

function both(first: DtdObserver, second: DtdObserver): DtdObserver {
  const tell = (call: (observer: DtdObserver) => void) => [first, second].forEach(call);
  return {
    declaration: (...values) => tell((observer) => observer.declaration(...values)),
    undeclared: (...values) => tell((observer) => observer.undeclared(...values)),
    reference: (...values) => tell((observer) => observer.reference(...values)),
    attribute: (...values) => tell((observer) => observer.attribute(...values)),
  };
}

function stateAt(start: Locator, observer: DtdObserver, options: Options): ParseState {
  const state = new ParseState(options, {});
  state.reader = { locate: () => start };
  state.observer = observer;
  return state;
}

/** Reads the DTD of a `doctype` event that came from another producer than the parser. */
export function* rereadDoctype(
  { name, publicId, systemId, internalSubset }: Doctype,
  start: Locator,
  observer: DtdObserver,
  options: Options,
): Resolving<DtdView> {
  const state = stateAt(start, observer, options);
  const literal = systemId?.includes('"') ? `'${systemId}'` : `"${systemId}"`;
  const id = !systemId ? '' : publicId ? ` PUBLIC "${publicId}" ${literal}` : ` SYSTEM ${literal}`;
  yield* readDtd(state, [`<!DOCTYPE ${name}${id} [${internalSubset ?? ''}]>`, 0]);
  return state;
}

/** Reads a DTD file, or else the DOCTYPE of a document. */
export function* readSeparateDtd(
  input: Chunk | Resource,
  observer: DtdObserver,
  options: Options,
): Resolving<SeparateDtd> {
  const systemId = systemIdOf(input) || undefined;
  // It is read twice, and its producer may use one buffer for all chunks.
  const content = Array.from(slicesOf(isChunk(input) ? input : input.content), (slice) =>
    typeof slice === 'object' ? new Uint8Array(slice) : (slice ?? ''),
  );
  if (isDocument(content)) return yield* readDocument(content, systemId, observer, options);
  const state = stateAt({ systemId, line: 1, column: 1 }, observer, options);
  state.external = true;
  yield* readDtd(state, decodeEntity(state, content, systemId), true);
  return { view: state };
}

/** Whether the first thing after comments and processing instructions is a DOCTYPE or a tag. */
function isDocument(content: readonly Chunk[]): boolean {
  const text = [...decodedText(content)].join('');
  for (const [markup] of text.matchAll(/<!--.*?(-->|$)|<\?.*?(\?>|$)|<!DOCTYPE|\S.?/gs)) {
    if (!/^<(!--|\?)/.test(markup)) return /^<(!DOCTYPE|[^!])/.test(markup);
  }
  return false;
}

function* readDocument(
  content: readonly Chunk[],
  systemId: string | undefined,
  observer: DtdObserver,
  options: Options,
): Resolving<SeparateDtd> {
  let view: DtdView | undefined;
  let rootNamespaces: NamespaceContext | undefined;
  const handler: ContentHandler = {
    setLocator(locator) {
      view = observeDtd(locator, observer);
    },
    startElement(_name, _attributes, namespaces) {
      rootNamespaces ??= namespaces;
    },
  };
  const write = createParser(QuickTokenizer, handler, systemId, options);
  for (const chunk of content) if (!rootNamespaces) yield* write(chunk);
  if (!rootNamespaces && !view?.entities) yield* write();
  return { view, rootNamespaces };
}
