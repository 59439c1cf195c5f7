import { type ContentHandler, type Locator, NamespaceContext, type QName } from '@xml/core';
import { fatalError, locate, quote } from '@xml/core/internal';
import type { AttributeList, DtdObserver, DtdView, Entity } from '../dtd/model.js';
import { type EffectiveLimits, effectiveLimits, type ParseOptions } from '../sax/options.js';

/** An element whose end tag has yet to come. The one of depth 0 stands for the document. */
interface OpenElement {
  readonly depth: number;
  /** The name as it stands in the tag. */
  readonly text: string;
  readonly context: NamespaceContext;
  readonly name: QName | undefined;
  readonly outer: OpenElement | undefined;
}

/** What the parts of the parser share about one document. Handlers get it as their locator. */
export class ParseState implements DtdView {
  declare readonly limits: EffectiveLimits;
  declare readonly namespaces: boolean;
  declare readonly receiver: ContentHandler;
  /** Finds the start of what is being read, in the document or in its DTD. */
  declare locate: () => Locator;
  version: string | undefined;
  standalone: boolean | undefined;
  declare observer?: DtdObserver;
  declare entities?: Map<string, Entity>;
  declare attributes?: Map<string, AttributeList>;
  /** Whether the DTD has an external subset or refers to a parameter entity. */
  declare external?: boolean;
  declare unread?: string | undefined;
  /** What the DTD has added to the document, less the allowance for the input read. */
  expansion = 0;
  /** A likely cause, added to the message of any error. */
  cause = '';
  /** The length of the text since the last tag. */
  textLength = 0;
  innermost: OpenElement = { depth: 0, text: '', context: NamespaceContext.empty, name: undefined, outer: undefined };

  constructor({ limits, namespaces = true }: Pick<ParseOptions, 'limits' | 'namespaces'>, handler: ContentHandler) {
    this.receiver = handler;
    this.limits = effectiveLimits(limits);
    this.namespaces = namespaces;
  }

  get systemId(): string | undefined {
    return this.locate().systemId;
  }

  get line(): number {
    return this.locate().line;
  }

  get column(): number {
    return this.locate().column;
  }
}

export const DECLARATION_COMES_FIRST = 'The XML declaration must be at the start of the document.';

export function fail(state: ParseState, code: string, message: string, position = state.locate()): never {
  throw fatalError(code, message + state.cause, locate(position));
}

export function exceed(state: ParseState, limit: keyof EffectiveLimits): never {
  fail(state, 'limit-exceeded', `The document exceeds limits.${limit}: ${state.limits[limit]}.`);
}

export function failOutsideRoot(state: ParseState, text: string): never {
  const cause = text.includes('<?xml')
    ? ` ${DECLARATION_COMES_FIRST}`
    : /^[^<{\n]{0,999}[./\\]\w[^<\n]*$/.test(text)
      ? ' A string is XML text, not a path: use fileInput.'
      : '';
  fail(state, 'text-outside-root', `Found ${quote(text)}, text data outside of the root element.${cause}`);
}

/** Notes that the DTD adds so much to the document. */
export function expand(state: ParseState, cost: number): void {
  state.expansion += cost;
  if (state.expansion > state.limits.entityExpansion) exceed(state, 'entityExpansion');
}
