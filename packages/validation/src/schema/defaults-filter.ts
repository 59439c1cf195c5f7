import {
  type Attribute,
  type ContentHandler,
  declarationsWithin,
  forwardTo,
  NamespaceContext,
  prefixOf,
} from '@xml/core';
import { type Datatype, type Literal, literalNamespaces, literalText } from '@xml/datatypes/internal';
import type { CheckedElement, Checker, CompiledAttribute, Listener } from '@xml/grammar/internal';

/** Hears from the checker which defaults an element gets, and declares the prefixes that they need. */
export class Defaults implements Listener {
  /** The prefixes in scope at the current start tag as it is passed on. */
  namespaces = NamespaceContext.empty;
  attributes: readonly Attribute[] = [];
  /** After an end tag: the default that the element got, or `''`. */
  content = '';
  readonly #open: { readonly own: NamespaceContext; passed: NamespaceContext; readonly content: string }[] = [];

  startElement({ attributes, namespaces, declaration }: CheckedElement): void {
    const parent = this.#open.at(-1);
    const extended = parent && parent.passed !== parent.own;
    this.namespaces = extended ? parent.passed.declare(declarationsWithin(namespaces, parent.own)) : namespaces;
    this.attributes = attributes;
    const fallback = declaration?.fallback;
    const content = fallback === undefined ? '' : this.#spell(fallback, declaration?.type.datatype);
    this.#open.push({ own: namespaces, passed: this.namespaces, content });
  }

  attribute(attribute: Attribute, use: CompiledAttribute | undefined): void {
    if (attribute !== use?.defaulted || use.fallback === undefined) return;
    const name = { ...attribute.name, prefix: this.#prefixFor(attribute.name.namespace, false) };
    this.attributes = [...this.attributes, { name, value: this.#spell(use.fallback, use.datatype), defaulted: true }];
    const current = this.#open.at(-1);
    if (current) current.passed = this.namespaces;
  }

  text(): void {}

  endElement({ defaulted }: CheckedElement): void {
    const content = this.#open.pop()?.content ?? '';
    this.content = defaulted ? content : '';
  }

  /** A default that holds QNames has the schema's prefixes, which the document may lack or use otherwise. */
  #spell(literal: Literal, datatype: Datatype | undefined): string {
    if (!datatype?.usesNamespaces) return literalText(literal);
    const namespaces = literalNamespaces(literal);
    const words = datatype.atoms(literalText(literal), namespaces).map(({ type, text }) => {
      if (!type.usesNamespaces) return text;
      const [local, prefix = ''] = text.split(':').reverse();
      const chosen = this.#prefixFor(namespaces.namespaceOf(prefix) ?? '', true);
      return chosen ? `${chosen}:${local}` : local;
    });
    return words.join(' ');
  }

  #prefixFor(namespace: string, allowDefault: boolean): string {
    const known = namespace === '' ? '' : prefixOf(this.namespaces, namespace, allowDefault);
    if (known !== undefined) return known;
    let number = 1;
    while (this.namespaces.namespaceOf(`ns${number}`) !== undefined) number++;
    this.namespaces = this.namespaces.declare([[`ns${number}`, namespace]]);
    return `ns${number}`;
  }
}

/** Plays each event to the checker and then, with the defaults that it found, to `next`. */
export function withDefaults(checker: Checker, defaults: Defaults, next: ContentHandler): ContentHandler {
  return {
    ...forwardTo(next),
    setLocator(locator) {
      checker.setLocator(locator);
      next.setLocator?.(locator);
    },
    doctype(doctype) {
      checker.doctype(doctype);
      next.doctype?.(doctype);
    },
    startElement(name, attributes, namespaces) {
      checker.startElement(name, attributes, namespaces);
      next.startElement?.(name, defaults.attributes, defaults.namespaces);
    },
    characters(text) {
      checker.characters(text);
      next.characters?.(text);
    },
    endElement(name) {
      checker.endElement();
      if (defaults.content) next.characters?.(defaults.content);
      next.endElement?.(name);
    },
  };
}
