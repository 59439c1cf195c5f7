import type { Doctype, QName, XmlDeclaration } from '@xml/core';
import { fatalError, quote } from '@xml/core/internal';
import { requireEncoding } from '../encoding.js';
import type { WriteOptions } from '../options.js';
import { indentUnit } from './indenter.js';
import { subsetMarkup } from './markup.js';
import { MarkupSerializer } from './markup-serializer.js';
import { NamespaceRepair, WITHOUT_NAMESPACES } from './namespace-repair.js';

/** Writes any events as well-formed XML text, or throws. */
export class Serializer extends MarkupSerializer {
  readonly #options: WriteOptions;
  #started = false;
  #hasRoot = false;
  #hasDoctype = false;

  constructor(write: (text: string) => void, options: WriteOptions = {}, encoding = requireEncoding(options.encoding)) {
    const naming = options.namespaces === false ? WITHOUT_NAMESPACES : new NamespaceRepair(options.prefixes);
    super(write, { ...options, indent: indentUnit(options.indent) }, encoding, naming);
    this.#options = options;
  }

  override startDocument(source?: XmlDeclaration): void {
    if (this.#started) throw structureError('The document has started already.');
    this.#started = true;
    super.startDocument(source);
  }

  doctype(doctype: Doctype): void {
    if (this.#options.doctype) return;
    if (this.#hasRoot || this.#hasDoctype) throw structureError('There is one DOCTYPE, before the root element.');
    this.#hasDoctype = true;
    this.writeDoctype(doctype.name, doctype, subsetMarkup(doctype.internalSubset));
  }

  /** @internal */
  protected override checkRoot({ local }: QName): void {
    if (this.#hasRoot && !this.#options.fragment) {
      throw structureError(`${quote(local)} would be a second root element. Use the option \`fragment\`.`);
    }
    this.#hasRoot = true;
  }

  /** @internal */
  protected override checkLooseText(markup: string): void {
    if (this.#options.fragment) return;
    throw structureError(`The text ${quote(markup)} is outside the root element. Use the option \`fragment\`.`);
  }

  /** @internal */
  protected override refuseEndTag(): never {
    throw structureError('There is no open element to end.');
  }

  /** @internal */
  protected override refuseLateText(element: string): never {
    const message = `Text follows children of ${quote(element)} that were indented and sent. Raise \`indentLookahead\`, or do not indent.`;
    throw fatalError('write-late-text', message);
  }

  /** @internal */
  protected override checkEnd(open: string): void {
    if (open) throw structureError(`The element ${quote(open)} is still open.`);
    if (!this.#hasRoot && !this.#options.fragment) {
      throw structureError('A document needs a root element. Use the option `fragment` to write less.');
    }
  }
}

export function structureError(message: string): Error {
  return fatalError('write-invalid-structure', message);
}
