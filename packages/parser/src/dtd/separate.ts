import type { Chunk, ContentHandler, Doctype, Location, Locator, NamespaceContext, Resource } from '@xml/core';
import { isChunk, type Resolving, systemIdOf } from '@xml/core/internal';
import { EntityDecoder } from '../encoding/entity-decoder.js';
import { slicesOf } from '../encoding/slices.js';
import type { ParseOptions } from '../sax/options.js';
import { DocumentParser } from '../syntax/document-parser.js';
import { LineCounter } from '../syntax/line-counter.js';
import { ParseState } from '../syntax/parse-state.js';
import { DeclarationReader } from './declarations.js';
import { readDoctype } from './doctype.js';
import { Entities } from './entities.js';
import type { DtdObserver } from './model.js';

// The ways to a DTD that validation and the compiler need. `parse` uses none of them.

type Options = Pick<ParseOptions, 'limits' | 'namespaces'>;

/** What a parser knows of its document beyond the events. */
export type DtdView = Readonly<Pick<ParseState, 'dtd' | 'standalone' | 'namespaces'>>;

export interface SeparateDtd extends DtdView {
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
    elementType: (...values) => tell((observer) => observer.elementType(...values)),
    notation: (...values) => tell((observer) => observer.notation(...values)),
    improperNesting: (...values) => tell((observer) => observer.improperNesting(...values)),
    undeclaredEntity: (...values) => tell((observer) => observer.undeclaredEntity(...values)),
    reference: (...values) => tell((observer) => observer.reference(...values)),
    attribute: (...values) => tell((observer) => observer.attribute(...values)),
  };
}

/** Reads the DTD of a `doctype` event that came from another producer than the parser. */
export function* rereadDoctype(
  { name, publicId, systemId, internalSubset }: Doctype,
  location: Location,
  observer: DtdObserver,
  options: Options,
): Resolving<DtdView> {
  const state = new ParseState(options, () => location);
  state.observer = observer;
  const literal = systemId?.includes('"') ? `'${systemId}'` : `"${systemId}"`;
  const id = !systemId ? '' : publicId ? ` PUBLIC "${publicId}" ${literal}` : ` SYSTEM ${literal}`;
  yield* readDoctype(` ${name}${id} [${internalSubset ?? ''}]`, state, new Entities(state));
  return state;
}

/** Reads a DTD file, or else the DOCTYPE of a document. */
export function* readDtd(input: Chunk | Resource, observer: DtdObserver, options: Options): Resolving<SeparateDtd> {
  const systemId = systemIdOf(input) || undefined;
  // It is read twice, and its producer may use one buffer for all chunks.
  const content = Array.from(slicesOf(isChunk(input) ? input : input.content), (slice) =>
    typeof slice === 'string' ? slice : new Uint8Array(slice),
  );
  if (isDocument(content)) return yield* readDocument(content, systemId, observer, options);
  const lines = new LineCounter(systemId);
  const state = new ParseState(options, () => lines.locate(0));
  state.observer = observer;
  const entities = new Entities(state);
  const { text, start } = entities.decode(content, systemId);
  const frame = { text, index: start, lines: lines.append(text), isExternal: true, isClosed: true };
  const reader = new DeclarationReader(frame, state, entities);
  reader.dtd.isComposite = true;
  yield* reader.subset();
  return state;
}

/** Whether the first thing after comments and processing instructions is a DOCTYPE or a tag. */
function isDocument(content: readonly Chunk[]): boolean {
  const decoder = new EntityDecoder();
  const text = content.map((chunk) => (decoder.fault ? '' : decoder.read(chunk))).join('');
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
  const parser = new DocumentParser(handler, systemId, options);
  for (const chunk of content) if (!rootNamespaces) yield* parser.write(chunk);
  if (!rootNamespaces && !view?.dtd) yield* parser.write();
  return { dtd: view?.dtd, standalone: false, namespaces: options.namespaces !== false, rootNamespaces };
}
