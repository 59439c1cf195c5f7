import {
  type Attribute,
  type ContentHandler,
  declarationsInScope,
  NamespaceContext,
  type NamespaceDeclaration,
  type QName,
} from '@xml/core';
import { fatalError, isWhiteSpace, prefixedName, quote, XML_NAMESPACE } from '@xml/core/internal';
import { requireEncoding } from '../encoding.js';
import type { CanonicalOptions } from '../options.js';
import { Escaper } from '../serializer/escaping.js';
import { commentMarkup, instructionMarkup } from '../serializer/markup.js';
import { checkDistinct, NamespaceRepair, type RepairedTag, type Scopes } from '../serializer/namespace-repair.js';
import { structureError } from '../serializer/serializer.js';

interface Frame extends Scopes {
  readonly outer?: Frame;
  readonly depth: number;
  /** Before the chosen subtree, in the output, or in an element that is left out of it. */
  readonly place: 'outside' | 'output' | 'omitted';
  /** The declarations that the output has made so far. */
  readonly rendered: NamespaceContext;
  /** The `xml:` attributes in force, while outside the subtree. */
  readonly inherited: RepairedTag['attributes'];
  readonly endTag: string;
}

const CHUNK_LENGTH = 16_384;

/** Writes Canonical XML 1.0 or Exclusive XML Canonicalization 1.0. */
export class Canonicalizer implements ContentHandler {
  readonly #write: (text: string) => void;
  readonly #options: CanonicalOptions;
  readonly #inclusivePrefixes: readonly string[];
  readonly #escaper = new Escaper(requireEncoding(), false);
  readonly #repair = new NamespaceRepair();
  #frame: Frame;
  #output = '';
  #hasRoot = false;
  /** The depth of the parent of the first element written, once there is one. */
  #base: number | undefined;

  constructor(write: (text: string) => void, options: CanonicalOptions) {
    const { empty } = NamespaceContext;
    const place = options.subtree ? 'outside' : 'output';
    this.#write = write;
    this.#options = options;
    this.#inclusivePrefixes = options.inclusivePrefixes?.map((prefix) => (prefix === '#default' ? '' : prefix)) ?? [];
    this.#frame = { depth: 0, place, given: empty, written: empty, rendered: empty, inherited: [], endTag: '' };
  }

  startElement(name: QName, attributes: readonly Attribute[], given: NamespaceContext): void {
    const outer = this.#frame;
    const depth = outer.depth + 1;
    if (depth === 1 && this.#hasRoot) throw structureError(`${quote(name.local)} would be a second root element.`);
    this.#hasRoot = true;
    const tag = this.#repair.repair(name, attributes, given, outer, depth === 1);
    const { written } = tag;
    let { place, rendered, inherited } = outer;
    let endTag = '';
    if (this.#options.subtree?.(name, attributes, depth)) {
      // Two elements that answer to one reference are how a signature is turned on other content.
      if (this.#base !== undefined)
        throw fatalError('c14n-subtree', 'The option `subtree` picks more than one element.');
      this.#base = outer.depth;
      place = 'output';
    }
    if (place === 'output' && this.#options.omit?.(name, attributes, depth - (this.#base ?? 0))) place = 'omitted';
    // C14N §2.4: the top of a subtree takes over the xml: attributes of its ancestors.
    const complete =
      outer.place === 'outside' && !this.#options.exclusive ? withInherited(tag, inherited) : tag.attributes;
    if (place === 'outside') inherited = complete.filter(({ name }) => name.namespace === XML_NAMESPACE);
    if (place === 'output') {
      checkDistinct(name, attributes);
      const declarations = this.#declarations(tag, outer);
      rendered = rendered.declare(declarations);
      endTag = `</${prefixedName(tag.name)}>`;
      this.#append(this.#startTag(tag.name, declarations, complete));
    }
    this.#frame = { outer, depth, place, given, written, rendered, inherited, endTag };
  }

  endElement(): void {
    const { outer, endTag } = this.#frame;
    if (!outer) throw structureError('There is no open element to end.');
    this.#append(endTag);
    this.#frame = outer;
  }

  characters(text: string): void {
    const { depth, place } = this.#frame;
    if (depth === 0 && !isWhiteSpace(text))
      throw structureError(`The text ${quote(text)} is outside the root element.`);
    if (depth > 0 && place === 'output') this.#append(this.#escaper.text(text));
  }

  comment(text: string): void {
    if (this.#options.comments) this.#leaf(commentMarkup(text, this.#escaper));
  }

  processingInstruction(target: string, data: string): void {
    this.#leaf(instructionMarkup(target, data, this.#escaper, false));
  }

  endDocument(): void {
    if (this.#frame.outer || !this.#hasRoot) throw structureError('A document needs one complete root element.');
    if (this.#options.subtree && this.#base === undefined) {
      throw fatalError('c14n-subtree', 'The option `subtree` picks no element.');
    }
    this.ready();
  }

  ready(): void {
    if (this.#output !== '') this.#write(this.#output);
    this.#output = '';
  }

  #declarations(tag: RepairedTag<Required<QName>>, outer: Frame): NamespaceDeclaration[] {
    let prefixes: string[];
    if (this.#options.exclusive) {
      // Exclusive C14N §3: the prefixes that are visibly utilized, and those of the list.
      const ofAttributes = tag.attributes.map(({ name }) => name.prefix).filter((prefix) => prefix !== '');
      prefixes = [tag.name.prefix, ...ofAttributes, ...this.#inclusivePrefixes];
    } else {
      prefixes = (outer.place === 'outside' ? declarationsInScope(tag.written) : tag.declarations).map(
        ([prefix]) => prefix,
      );
    }
    const declarations: NamespaceDeclaration[] = [];
    for (const prefix of new Set(prefixes)) {
      const namespace = tag.written.namespaceOf(prefix);
      if (namespace === undefined || namespace === outer.rendered.namespaceOf(prefix)) continue;
      // C14N §2.1: a relative namespace name is an operation failure.
      if (namespace !== '' && !/^[a-z][a-z\d+.-]*:/i.test(namespace)) {
        throw fatalError(
          'c14n-relative-namespace',
          `Canonical XML needs absolute namespaces, found ${quote(namespace)}.`,
        );
      }
      declarations.push([prefix, namespace]);
    }
    return declarations.sort(([a], [b]) => compareCodePoints(a, b));
  }

  #startTag(name: QName, declarations: readonly NamespaceDeclaration[], attributes: readonly Attribute[]): string {
    const escaper = this.#escaper;
    const quoted = (value: string) => `"${escaper.attribute(value).replaceAll('&gt;', '>')}"`;
    escaper.name(name.local, false);
    let tag = `<${prefixedName(name)}`;
    for (const [prefix, namespace] of declarations) {
      tag += ` xmlns${prefix && `:${escaper.name(prefix, false)}`}=${quoted(namespace)}`;
    }
    const sorted = attributes.toSorted(
      ({ name: a }, { name: b }) => compareCodePoints(a.namespace, b.namespace) || compareCodePoints(a.local, b.local),
    );
    for (const attribute of sorted) {
      const qualified = prefixedName(attribute.name);
      if (qualified === 'xmlns')
        throw fatalError('write-invalid-namespace', 'Canonical XML needs namespaces turned on.');
      escaper.name(attribute.name.local, false);
      tag += ` ${qualified}=${quoted(attribute.value)}`;
    }
    return `${tag}>`;
  }

  #leaf(markup: string): void {
    const { depth, place } = this.#frame;
    if (place === 'output') this.#append(depth > 0 ? markup : this.#hasRoot ? `\n${markup}` : `${markup}\n`);
  }

  #append(markup: string): void {
    this.#output += markup;
    if (this.#output.length > CHUNK_LENGTH) this.ready();
  }
}

function withInherited({ attributes }: RepairedTag, inherited: RepairedTag['attributes']): RepairedTag['attributes'] {
  const isOwn = (local: string) =>
    attributes.some(({ name }) => name.namespace === XML_NAMESPACE && name.local === local);
  return [...attributes, ...inherited.filter(({ name }) => !isOwn(name.local))];
}

/** JavaScript compares UTF-16 units, which puts U+10000 before U+FFFD. */
function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
