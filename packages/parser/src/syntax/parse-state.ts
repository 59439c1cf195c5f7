import { type ContentHandler, type Locator, NamespaceContext, type NamespaceDeclaration, type QName } from '@xml/core';
import { fatalError, locate, quote } from '@xml/core/internal';
import type { AttributeList, DtdObserver, DtdView, Entity } from '../dtd/model.js';
import { type EffectiveLimits, effectiveLimits, type ParseOptions } from '../sax/options.js';

/** An element whose end tag has yet to come. */
export interface OpenElement {
  readonly depth: number;
  context: NamespaceContext;
  /** The name as it stands in the tag. */
  readonly text: string;
  name: QName;
  declarations: readonly NamespaceDeclaration[];
  readonly enclosing: OpenElement | OutsideTheRoot;
}

interface OutsideTheRoot {
  readonly depth: 0;
  readonly context: NamespaceContext;
  readonly text?: undefined;
  readonly enclosing?: undefined;
}

/** What the parts of the parser share about one document. Handlers get it as their locator. */
export class ParseState implements DtdView {
  declare readonly limits: EffectiveLimits;
  declare readonly namespaces: boolean;
  declare readonly receiver: ContentHandler;
  /** Finds the start of what is being read, in the document or in its DTD. */
  declare reader: { locate(): Locator };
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
  likelyCause = '';
  /** The length of the text since the last tag. */
  runLength = 0;
  innermost: OpenElement['enclosing'] = { depth: 0, context: NamespaceContext.empty };

  constructor({ limits, namespaces = true }: Pick<ParseOptions, 'limits' | 'namespaces'>, handler: ContentHandler) {
    this.receiver = handler;
    this.limits = effectiveLimits(limits);
    this.namespaces = namespaces;
  }

  get systemId(): string | undefined {
    return this.reader.locate().systemId;
  }

  get line(): number {
    return this.reader.locate().line;
  }

  get column(): number {
    return this.reader.locate().column;
  }
}

export const DECLARATION_COMES_FIRST = 'The XML declaration must be at the start of the document.';

export function fail(state: ParseState, code: string, message: string, position = state.reader.locate()): never {
  throw fatalError(code, message + state.likelyCause, locate(position));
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
