import { type Attribute, type ContentHandler, NamespaceContext, type QName, type XmlDeclaration } from '@xml/core';
import { isWhiteSpace, sameName, XML_NAMESPACE } from '@xml/core/internal';
import type { Encoding } from '../encoding.js';
import type { DoctypeOptions, WriteOptions } from '../options.js';
import type { Escaper } from './escaping.js';
import { Indenter } from './indenter.js';
import { commentMarkup, doctypeMarkup, instructionMarkup } from './markup.js';
import { AS_GIVEN, type Naming } from './namespace-repair.js';
import { declare } from './prolog.js';
import { type TaggedElement, Tags } from './tags.js';

export interface MarkupOptions extends WriteOptions {
  /** The white space for one level. */
  readonly indent?: string | undefined;
  /** Text that is all white space makes an element mixed too, so that indenting only ever adds. */
  readonly whiteSpaceIsContent?: boolean | undefined;
}

const CHUNK_LENGTH = 16 * 1024;

/** An open element, or the document. There is one for each depth, used again and again. */
class Frame implements TaggedElement {
  given = NamespaceContext.empty;
  written = NamespaceContext.empty;
  qualified = '';
  endTag = '';
  asCdata = false;
  /** Whether its children go on lines of their own, as far as is known. */
  indents = false;
  /** The indenter's position at its first child, or -1 before that. */
  firstGap = -1;
  /** Whether its first child came directly after the start tag. */
  tight = false;
  inner: Frame | undefined;
  readonly outer: Frame | undefined;
  readonly depth: number;

  constructor(outer?: Frame) {
    this.outer = outer;
    this.depth = outer ? outer.depth + 1 : 0;
  }
}

/**
 * Writes events as XML text. It checks names and characters, and relies on its producer for the order of events and
 * for namespaces; `Serializer` does not.
 */
export class MarkupSerializer implements ContentHandler {
  readonly #write: (text: string) => void;
  readonly #options: MarkupOptions;
  readonly #encoding: Encoding;
  readonly #naming: Naming;
  readonly #indenter: Indenter | undefined;
  #escaper: Escaper;
  #tags: Tags;
  #frame = new Frame();
  #output = '';
  #started = false;

  #doctype: DoctypeOptions | undefined;
  /** The last start tag still lacks its `>`, in case the element is empty. */
  #tagIsOpen = false;
  /** White space that a line break may replace. */
  #space = '';
  /** The text of a CDATA section is gathered, because `]]>` may be split over two events. */
  #cdata: string | undefined;

  constructor(write: (text: string) => void, options: MarkupOptions, encoding: Encoding, naming = AS_GIVEN) {
    const unit = options.indent ?? '';
    this.#encoding = encoding;
    this.#naming = naming;
    this.#write = write;
    this.#options = options;
    this.#indenter = unit ? new Indenter(write, unit, options.indentLookahead ?? Infinity) : undefined;
    this.#escaper = declare(options, encoding).escaper;
    this.#tags = new Tags(this.#escaper, this.#naming);
    this.#doctype = options.doctype;
    this.#frame.indents = unit !== '';
  }

  startDocument(source?: XmlDeclaration): void {
    this.#started = true;
    const { declaration, escaper } = declare(this.#options, this.#encoding, source);
    this.#escaper = escaper;
    this.#tags = new Tags(escaper, this.#naming);
    // In a fragment, a line break here would be text.
    const breaks = declaration !== '' && this.#indenter !== undefined && !this.#options.fragment;
    this.#output = breaks ? `${declaration}\n` : declaration;
    if (declaration !== '' && this.#options.fragment && this.#indenter) this.#frame.firstGap = 0;
  }

  endDocument(): void {
    if (!this.#started) this.startDocument();
    this.checkEnd?.(this.#frame.qualified);
    this.endCdata();
    if (this.#space !== '' && this.#frame.firstGap < 0) this.markMixed();
    if (this.#frame.indents && !this.#options.fragment) this.#output += '\n';
    this.#flush();
    this.#indenter?.release(0);
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    const outer = this.#frame;
    const isRoot = outer.depth === 0;
    if (isRoot) {
      if (!this.#started) this.startDocument();
      this.checkRoot?.(name);
    }
    outer.inner ??= new Frame(outer);
    const frame = outer.inner;
    frame.given = namespaces;
    const tag = this.#tags.start(name, attributes, frame, outer, isRoot);
    if (isRoot) this.#beforeRoot(frame.qualified);
    this.#beforeMarkup();
    this.#output += tag;
    this.#tagIsOpen = true;
    this.#frame = frame;
    frame.asCdata = this.#options.cdataElements?.some((other) => sameName(other, name)) === true;
    frame.indents = outer.indents && !attributes.some(preservesSpace);
    frame.firstGap = -1;
  }

  endElement(): void {
    const frame = this.#frame;
    if (!frame.outer) {
      this.refuseEndTag?.();
      return;
    }
    if (this.#cdata !== undefined) this.endCdata();
    if (frame.indents && frame.firstGap >= 0) this.#breakLine(frame.depth - 1);
    else if (this.#space !== '') this.markMixed();
    this.#output += this.#tagIsOpen ? '/>' : frame.endTag;
    this.#tagIsOpen = false;
    this.#frame = frame.outer;
    if (frame.outer.indents) this.#indenter?.join(frame.outer.firstGap);
    if (this.#output.length > CHUNK_LENGTH) this.#flush();
  }

  characters(text: string): void {
    if (text === '') return;
    const frame = this.#frame;
    if (this.#cdata !== undefined || frame.asCdata) {
      this.#cdata = (this.#cdata ?? '') + text;
    } else if (frame.depth === 0 && !this.#options.fragment && isWhiteSpace(text)) {
      // Outside the root, white space is not content, and a reference would be malformed.
      if (!this.#started) this.startDocument();
      if (!frame.indents) this.#output += text.replace(/\r\n?/g, '\n');
    } else if (frame.indents && !this.#options.whiteSpaceIsContent && isWhiteSpace(text)) {
      this.#space += text;
    } else {
      this.#content(this.#escaper.text(text));
    }
  }

  startCdata(): void {
    this.#cdata ??= '';
  }

  endCdata(): void {
    const text = this.#cdata;
    this.#cdata = undefined;
    if (text !== undefined) this.#content(this.#escaper.cdata(text));
  }

  comment(text: string): void {
    this.#beforeMarkup();
    this.#output += commentMarkup(text, this.#escaper);
    if (this.#output.length > CHUNK_LENGTH) this.#flush();
  }

  processingInstruction(target: string, data: string): void {
    this.#beforeMarkup();
    this.#output += instructionMarkup(target, data, this.#escaper, !this.#naming.repair);
    if (this.#output.length > CHUNK_LENGTH) this.#flush();
  }

  /** Passes on what has been written so far, but for what indenting holds back. */
  ready(): void {
    if (!this.#indenter) this.#flush();
  }

  /** Writes text with no escaping and no checks. Even `''` ends a start tag, so that the element gets an end tag. */
  raw(text: string): void {
    this.endCdata();
    if (text !== '' || this.#tagIsOpen) this.#content(text);
  }

  /** Says that the open element has mixed content, so that nothing in it is indented. */
  markMixed(): void {
    const frame = this.#frame;
    if (!frame.indents) return;
    frame.indents = false;
    if (frame.firstGap >= 0) {
      const held = this.#indenter?.takeBack(frame.firstGap);
      if (held === undefined) this.refuseLateText?.(frame.qualified);
      this.#output = (held ?? '') + this.#output;
    }
    const space = this.#space;
    this.#space = '';
    if (space !== '') this.#content(this.#escaper.text(space));
  }

  /** Called before each element at the top level. @internal */
  protected checkRoot?(name: QName): void;
  /** Called before text at the top level. @internal */
  protected checkLooseText?(markup: string): void;
  /** Called at the end, with the name of the element that is still open, or `''`. @internal */
  protected checkEnd?(open: string): void;

  /** Called for an end tag that has no start tag. @internal */
  protected refuseEndTag?(): never;
  /** Called for text in an element whose children have been indented and sent, which takes a lookahead. @internal */
  protected refuseLateText?(element: string): never;

  /** @internal */
  protected writeDoctype(name: string, doctype: DoctypeOptions, subset?: string): void {
    this.#beforeMarkup();
    this.#output += doctypeMarkup(name, doctype, this.#escaper, subset);
  }

  #content(markup: string): void {
    const frame = this.#frame;
    if (frame.depth === 0) {
      this.checkLooseText?.(markup);
      if (!this.#started) this.startDocument();
    }
    if (frame.indents) this.markMixed();
    this.#output += this.#tagIsOpen ? `>${markup}` : markup;
    this.#tagIsOpen = false;
    if (this.#output.length > CHUNK_LENGTH) this.#flush();
  }

  #beforeRoot(name: string): void {
    const doctype = this.#doctype;
    this.#doctype = undefined;
    if (doctype) this.writeDoctype(doctype.name ?? name, doctype);
  }

  #beforeMarkup(): void {
    if (!this.#started) this.startDocument();
    if (this.#cdata !== undefined) this.endCdata();
    const frame = this.#frame;
    // In `<p><b>one</b> <i>two</i></p>` the space is text, not layout.
    const space = this.#space;
    if (space !== '' && frame.firstGap >= 0 && frame.tight && !space.includes('\n')) this.markMixed();
    if (this.#tagIsOpen) this.#output += '>';
    this.#tagIsOpen = false;
    if (!frame.indents) return;
    const isFirst = frame.firstGap < 0;
    if (isFirst) {
      frame.firstGap = this.#indenter?.position ?? 0;
      frame.tight = space === '';
    }
    if (!isFirst || frame.depth > 0) this.#breakLine(frame.depth);
    else if (space !== '') this.markMixed();
  }

  #breakLine(depth: number): void {
    this.#indenter?.breakLine(this.#output, depth, this.#space && this.#escaper.text(this.#space));
    this.#output = '';
    this.#space = '';
  }

  #flush(): void {
    const output = this.#output;
    this.#output = '';
    if (this.#indenter) this.#indenter.append(output);
    else if (output !== '') this.#write(output);
  }
}

function preservesSpace({ name, value }: Attribute): boolean {
  if (value !== 'preserve') return false;
  return name.namespace === XML_NAMESPACE ? name.local === 'space' : name.local === 'xml:space';
}
