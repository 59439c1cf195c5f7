import { type Attribute, type ContentHandler, NamespaceContext, type QName } from '@xml/core';
import { sameName, XML_NAMESPACE } from '@xml/core/internal';
import type { Encoding } from '../encoding.js';
import type { DoctypeOptions, WriteOptions } from '../options.js';
import type { Escaper } from './escaping.js';
import { Indenter } from './indenter.js';
import { commentMarkup, doctypeMarkup, instructionMarkup } from './markup.js';
import { AS_GIVEN, type Naming } from './namespace-repair.js';
import { declare } from './prolog.js';
import { type TaggedElement, Tags } from './tags.js';

export interface MarkupOptions
  extends Pick<
    WriteOptions,
    'declaration' | 'version' | 'standalone' | 'doctype' | 'cdataElements' | 'indentLookahead'
  > {
  /** The white space for one level. */
  readonly indent?: string | undefined;
}

const CHUNK_LENGTH = 16_384;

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
 * Writes events as a fragment of XML text, in which all white space is content. It checks names and characters, and
 * relies on its producer for the order of events and for namespaces; `Serializer` does not.
 */
export class MarkupSerializer implements ContentHandler {
  /** @internal */
  protected frame = new Frame();
  /** @internal */
  protected output: string;
  /** @internal */
  protected escaper: Escaper;
  /** @internal */
  protected tags: Tags;
  /** The text of a CDATA section is gathered, because `]]>` may be split over two events. @internal */
  protected gathered: string | undefined;
  readonly #write: (text: string) => void;
  readonly #cdataElements: MarkupOptions['cdataElements'];
  readonly #naming: Naming;
  readonly #indenter: Indenter | undefined;
  #doctype: DoctypeOptions | undefined;
  /** The last start tag still lacks its `>`, in case the element is empty. */
  #tagIsOpen = false;

  constructor(write: (text: string) => void, options: MarkupOptions, encoding: Encoding, naming = AS_GIVEN) {
    const [declaration, escaper] = declare(options, encoding);
    this.output = declaration;
    this.escaper = escaper;
    this.tags = new Tags(escaper, naming);
    this.#write = write;
    this.#cdataElements = options.cdataElements;
    this.#naming = naming;
    this.#doctype = options.doctype;
    if (!options.indent) return;
    this.#indenter = new Indenter(write, options.indent, options.indentLookahead ?? Infinity);
    this.frame.indents = true;
    if (declaration !== '') this.frame.firstGap = 0;
  }

  endDocument(): void {
    this.endCdata();
    this.#flush();
    this.#indenter?.release(0);
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    const outer = this.frame;
    const isRoot = outer.depth === 0;
    if (isRoot) this.checkRoot?.(name);
    outer.inner ??= new Frame(outer);
    const frame = outer.inner;
    frame.given = namespaces;
    const tag = this.tags.start(name, attributes, frame, outer, isRoot);
    if (isRoot) this.#beforeRoot(frame.qualified);
    this.beforeMarkup();
    this.output += tag;
    this.#tagIsOpen = true;
    this.frame = frame;
    frame.asCdata = this.#cdataElements?.some((other) => sameName(other, name)) === true;
    frame.indents = outer.indents && !attributes.some(preservesSpace);
    frame.firstGap = -1;
  }

  endElement(): void {
    const frame = this.frame;
    if (!frame.outer) return;
    if (this.gathered !== undefined) this.endCdata();
    if (frame.indents && frame.firstGap >= 0) this.#breakLine(frame.depth - 1);

    this.output += this.#tagIsOpen ? '/>' : frame.endTag;
    this.#tagIsOpen = false;
    this.frame = frame.outer;
    if (frame.outer.indents) this.#indenter?.join(frame.outer.firstGap);
    if (this.output.length > CHUNK_LENGTH) this.#flush();
  }

  characters(text: string): void {
    if (text === '') return;
    if (this.gathered !== undefined || this.frame.asCdata) this.gathered = (this.gathered ?? '') + text;
    else this.writeContent(this.escaper.text(text));
  }

  endCdata(): void {
    const text = this.gathered;
    this.gathered = undefined;
    if (text !== undefined) this.writeContent(this.escaper.cdata(text));
  }

  comment(text: string): void {
    this.beforeMarkup();
    this.output += commentMarkup(text, this.escaper);
    if (this.output.length > CHUNK_LENGTH) this.#flush();
  }

  processingInstruction(target: string, data: string): void {
    this.beforeMarkup();
    this.output += instructionMarkup(target, data, this.escaper, !this.#naming.repair);
    if (this.output.length > CHUNK_LENGTH) this.#flush();
  }

  /** Passes on what has been written so far, but for what indenting holds back. */
  ready(): void {
    if (!this.#indenter) this.#flush();
  }

  /** Writes text with no escaping and no checks. Even `''` ends a start tag, so that the element gets an end tag. */
  raw(text: string): void {
    this.endCdata();
    if (text !== '' || this.#tagIsOpen) this.writeContent(text);
  }

  /** Says that the open element has mixed content, so that nothing in it is indented. */
  markMixed(): void {
    const frame = this.frame;
    if (!frame.indents) return;
    frame.indents = false;
    if (frame.firstGap >= 0) {
      const held = this.#indenter?.takeBack(frame.firstGap);
      if (held === undefined) this.refuseLateText?.(frame.qualified);
      this.output = (held ?? '') + this.output;
    }
  }

  /** Called before each element at the top level. @internal */
  protected checkRoot?(name: QName): void;
  /** Called before text at the top level. @internal */
  protected checkLooseText?(markup: string): void;
  /** Gives the escaped white space that a line break replaces. @internal */
  protected takeSpace?(): string;
  /** Called for text in an element whose children have been indented and sent, which takes a lookahead. @internal */
  protected refuseLateText?(element: string): never;

  /** @internal */
  protected writeDoctype(name: string, doctype: DoctypeOptions, subset?: string): void {
    this.beforeMarkup();
    this.output += doctypeMarkup(name, doctype, this.escaper, subset);
  }

  /** @internal */
  protected writeContent(markup: string): void {
    const frame = this.frame;
    if (frame.depth === 0) this.checkLooseText?.(markup);
    if (frame.indents) this.markMixed();
    if (this.#tagIsOpen) this.output += '>';
    this.output += markup;
    this.#tagIsOpen = false;
    if (this.output.length > CHUNK_LENGTH) this.#flush();
  }

  /** Adds a whole element to one that is open and not indented. Each store of `output` costs a write barrier. @internal */
  protected writeLeaf(startTag: string, text: string, endTag: string): void {
    const output = (this.#tagIsOpen ? `${this.output}>` : this.output) + startTag + text + endTag;
    this.output = output;
    this.#tagIsOpen = false;
    if (output.length > CHUNK_LENGTH) this.#flush();
  }

  #beforeRoot(name: string): void {
    const doctype = this.#doctype;
    this.#doctype = undefined;
    if (doctype) this.writeDoctype(doctype.name ?? name, doctype);
  }

  /** @internal */
  protected beforeMarkup(): void {
    if (this.gathered !== undefined) this.endCdata();
    const frame = this.frame;
    if (this.#tagIsOpen) this.output += '>';
    this.#tagIsOpen = false;
    if (!frame.indents) return;
    const isFirst = frame.firstGap < 0;
    if (isFirst) frame.firstGap = this.#indenter?.position ?? 0;
    if (!isFirst || frame.depth > 0) this.#breakLine(frame.depth);
  }

  #breakLine(depth: number): void {
    this.#indenter?.breakLine(this.output, depth, this.takeSpace?.() ?? '');
    this.output = '';
  }

  #flush(): void {
    const output = this.output;
    this.output = '';
    if (this.#indenter) this.#indenter.append(output);
    else if (output !== '') this.#write(output);
  }
}

function preservesSpace({ name, value }: Attribute): boolean {
  if (value !== 'preserve') return false;
  return name.namespace === XML_NAMESPACE ? name.local === 'space' : name.local === 'xml:space';
}
