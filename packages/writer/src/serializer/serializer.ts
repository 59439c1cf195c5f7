import type { Doctype, QName, XmlDeclaration } from '@xml/core';
import { fatalError, isWhiteSpace, quote } from '@xml/core/internal';
import { type Encoding, requireEncoding } from '../encoding.js';
import type { WriteOptions } from '../options.js';
import { indentUnit } from './indenter.js';
import { subsetMarkup } from './markup.js';
import { MarkupSerializer } from './markup-serializer.js';
import { NamespaceRepair, type Naming, WITHOUT_NAMESPACES } from './namespace-repair.js';
import { PreparedName, PreparedTags } from './prepared-names.js';
import { declare, prologFor } from './prolog.js';

export interface SerializerOptions extends WriteOptions {
  /** Text that is all white space makes an element mixed too, so that indenting only ever adds. */
  readonly whiteSpaceIsContent?: boolean | undefined;
}

/** Writes any events as well-formed XML text, or throws. It also tells the white space that is only layout. */
export class Serializer extends MarkupSerializer {
  readonly #options: SerializerOptions;
  readonly #encoding: Encoding;
  readonly #naming: Naming;
  #started = false;
  #hasRoot = false;
  #hasDoctype = false;
  /** White space that a line break may replace. */
  #space = '';

  constructor(
    write: (text: string) => void,
    options: SerializerOptions = {},
    encoding = requireEncoding(options.encoding),
  ) {
    const naming = options.namespaces === false ? WITHOUT_NAMESPACES : new NamespaceRepair(options.prefixes);
    // The declaration waits for that of the source.
    super(write, { ...options, declaration: false, indent: indentUnit(options.indent) }, encoding, naming);
    this.#options = options;
    this.#encoding = encoding;
    this.#naming = naming;
  }

  startDocument(source?: XmlDeclaration): void {
    if (this.#started) throw structureError('The document has started already.');
    this.#started = true;
    [this.output, this.escaper] = declare(prologFor(this.#options, this.#encoding, source), this.#encoding);
    this.tags = new PreparedTags(this.escaper, this.#naming);
    if (this.output === '' || !this.frame.indents) return;
    // In a fragment, a line break here would be text.
    if (this.#options.fragment) this.frame.firstGap = 0;
    else this.output += '\n';
  }

  override endDocument(): void {
    const { frame } = this;
    const { fragment } = this.#options;
    if (frame.outer) throw structureError(`The element ${quote(frame.qualified)} is still open.`);
    if (!this.#started) this.startDocument();
    if (!this.#hasRoot && !fragment) {
      throw structureError('A document needs a root element. Use the option `fragment` to write less.');
    }
    this.endCdata();
    if (this.#space !== '' && frame.firstGap < 0) this.markMixed();
    if (frame.indents && !fragment) this.output += '\n';
    super.endDocument();
  }

  doctype(doctype: Doctype): void {
    if (this.#options.doctype) return;
    if (this.#hasRoot || this.#hasDoctype) throw structureError('There is one DOCTYPE, before the root element.');
    this.#hasDoctype = true;
    this.writeDoctype(doctype.name, doctype, subsetMarkup(doctype.internalSubset));
  }

  override endElement(): void {
    if (!this.frame.outer) throw structureError('There is no open element to end.');
    if (this.#space !== '' && this.frame.firstGap < 0) this.markMixed();
    super.endElement();
  }

  override characters(text: string): void {
    const { frame } = this;
    const isOutside = frame.depth === 0 && !this.#options.fragment;
    const mayBeLayout = isOutside || (frame.indents && !this.#options.whiteSpaceIsContent);
    if (!mayBeLayout || text === '' || this.gathered !== undefined || frame.asCdata || !isWhiteSpace(text)) {
      if (frame.depth === 0 && !this.#started && text !== '') this.startDocument();
      super.characters(text);
    } else if (isOutside) {
      // Outside the root, white space is not content, and a reference would be malformed.
      if (!this.#started) this.startDocument();
      if (!frame.indents) this.output += text.replace(/\r\n?/g, '\n');
    } else {
      this.#space += text;
    }
  }

  /** Whether a text is legal and needs no escaping as content. */
  isPlain(text: string): boolean {
    return !this.escaper.unusualText.test(text);
  }

  /** As `characters`, for plain text inside an element. */
  plainText(text: string): void {
    if (this.frame.indents) this.characters(text);
    else this.raw(text);
  }

  /** Writes a whole element inside the open one. It has no attributes or declarations, and its text is plain. */
  plainElement(name: QName, text: string): void {
    const { frame } = this;
    if (name instanceof PreparedName && text !== '' && !frame.indents && this.gathered === undefined) {
      this.writeLeaf(name.startTag, text, name.endTag);
      return;
    }
    this.startElement(name, [], frame.given);
    this.characters(text);
    this.endElement();
  }

  startCdata(): void {
    this.gathered ??= '';
  }

  override markMixed(): void {
    super.markMixed();
    if (this.#space !== '') this.writeContent(this.takeSpace());
  }

  /** @internal */
  protected override takeSpace(): string {
    const space = this.#space;
    this.#space = '';
    return space && this.escaper.text(space);
  }

  /** @internal */
  protected override beforeMarkup(): void {
    if (!this.#started) this.startDocument();
    const { frame } = this;
    if (frame.indents) {
      this.endCdata();
      const space = this.#space;
      if (frame.firstGap < 0) frame.tight = space === '';
      // In `<p><b>one</b> <i>two</i></p>` the space is text, not layout. So is that at the start of a fragment.
      if (space !== '' && (frame.firstGap < 0 ? frame.depth === 0 : frame.tight && !space.includes('\n')))
        this.markMixed();
    }
    super.beforeMarkup();
  }

  /** @internal */
  protected override checkRoot({ local }: QName): void {
    if (!this.#started) this.startDocument();
    if (this.#hasRoot && !this.#options.fragment) {
      throw structureError(`${quote(local)} would be a second root element. Use the option \`fragment\`.`);
    }
    this.#hasRoot = true;
  }

  /** @internal */
  protected override checkLooseText(markup: string): void {
    if (!this.#options.fragment) {
      throw structureError(`The text ${quote(markup)} is outside the root element. Use the option \`fragment\`.`);
    }
    if (!this.#started) this.startDocument();
  }

  /** @internal */
  protected override refuseLateText(element: string): never {
    const message = `Text follows children of ${quote(element)} that were indented and sent. Raise \`indentLookahead\`, or do not indent.`;
    throw fatalError('write-late-text', message);
  }
}

export function structureError(message: string): Error {
  return fatalError('write-invalid-structure', message);
}
