import {
  type Attribute,
  type ContentHandler,
  NamespaceContext,
  type NamespaceDeclaration,
  type QName,
} from '@xml/core';
import { detach, XML_NAMESPACE, XMLNS_NAMESPACE } from '@xml/core/internal';
import { type AttributeList, normalizeTokens } from '../dtd/model.js';
import { beginTag, qualify, type TagName, tagName } from './names.js';
import type { ParseState } from './parse-state.js';

const NO_ATTRIBUTES: readonly Attribute[] = [];

/** An attribute whose name is settled once all the declarations of its tag have been seen. */
type NewAttribute = { -readonly [Key in keyof Attribute]: Attribute[Key] };

/** Makes element events from tags: it matches them, applies the DTD's attribute lists and resolves namespaces. */
export class ElementStack {
  depth = 0;
  readonly #state: ParseState;
  readonly #handler: ContentHandler;
  #context = NamespaceContext.empty;

  // The open elements, and the attributes of the tag being read. The arrays are reused, so that nothing is
  // allocated that the handler does not get.
  readonly #tags: string[] = [];
  readonly #names: QName[] = [];
  readonly #outerContexts: NamespaceContext[] = [];
  readonly #attributeNames: string[] = [];
  readonly #attributeValues: string[] = [];
  readonly #prefixedNames: (TagName | undefined)[] = [];
  #attributeCount = 0;

  constructor(state: ParseState, handler: ContentHandler) {
    this.#state = state;
    this.#handler = handler;
  }

  /** The name of the innermost open element, as in its tag. */
  get innermost(): string | undefined {
    return this.depth > 0 ? this.#tags[this.depth - 1] : undefined;
  }

  addAttribute(name: string, value: string): void {
    const index = this.#attributeCount++;
    if (index >= this.#state.limits.attributes) this.#state.exceed('attributes');
    this.#attributeNames[index] = name;
    this.#attributeValues[index] = value;
  }

  start(text: string): void {
    const state = this.#state;
    const { depth } = this;
    if (depth >= state.limits.depth) state.exceed('depth');
    const tag = beginTag();
    const name = this.#tagName(text);
    const list = state.dtd?.attributeLists.get(name.text);
    this.#outerContexts[depth] = this.#context;
    const attributes = this.#attributeCount > 0 || list ? this.#takeAttributes(tag, list) : NO_ATTRIBUTES;
    const qualified = state.namespaces ? this.#resolve(name) : name.plain;
    this.#tags[depth] = name.text;
    this.#names[depth] = qualified;
    this.depth = depth + 1;
    this.#handler.startElement?.(qualified, attributes, this.#context);
  }

  /** Ends the innermost element, which must lie deeper than `floor`. */
  end(text: string, floor: number): void {
    const depth = this.depth - 1;
    const name = depth < floor ? undefined : this.#names[depth];
    if (!name || this.#tags[depth] !== text) {
      this.#state.fail(
        'wfc-element-type-match',
        `Found the end tag </${text}>, ${name ? `expected </${this.innermost}>` : 'but no element is open here'}.`,
      );
    }
    this.depth = depth;
    this.#context = this.#outerContexts[depth] ?? this.#context;
    this.#handler.endElement?.(name);
  }

  #tagName(text: string): TagName {
    if (text.length > this.#state.limits.nameLength) this.#state.exceed('nameLength');
    const name = tagName(text);
    if (!name.isQName && this.#state.namespaces) this.#state.failName(text);
    return name;
  }

  #resolve(name: TagName): QName {
    if (name.context !== this.#context) {
      const { prefix } = name.qualified;
      const namespace =
        this.#context.namespaceOf(prefix) ??
        this.#state.fail(
          'nsc-prefix-declared',
          `The prefix of ${name.text} is not declared. Add xmlns:${prefix}="...", or set namespaces: false.`,
        );
      name.qualified = qualify(name, namespace);
      name.context = this.#context;
    }
    return name.qualified;
  }

  #takeAttributes(tag: number, list: AttributeList | undefined): Attribute[] {
    const state = this.#state;
    const specified = this.#attributeCount;
    if (list) {
      state.expand(list.defaults.length);
      for (const [name, value] of list.defaults) this.addAttribute(name, value);
    }
    const attributes: NewAttribute[] = [];
    let declarations: NamespaceDeclaration[] | undefined;
    let hasPrefixes = false;
    for (let index = 0; index < this.#attributeCount; index++) {
      const name = this.#tagName(this.#attributeNames[index] ?? '');
      const defaulted = index >= specified;
      if (name.tag === tag) {
        if (defaulted) continue;
        state.fail('wfc-unique-att-spec', `The attribute ${name.text} is given twice.`);
      }
      name.tag = tag;
      const value = this.#attributeValues[index] ?? '';
      const type = list?.definitions.get(name.text)?.type;
      const attribute: NewAttribute = type
        ? { name: name.plain, value: normalizeTokens(value, type), type, defaulted }
        : { name: name.plain, value };
      state.observer?.attribute(name.text, value, defaulted);
      if (name.declares !== undefined && state.namespaces) {
        declarations ??= [];
        declarations.push(this.#declaration(name.declares, attribute.value));
      } else {
        const isPrefixed = name.qualified.prefix !== '' && state.namespaces;
        hasPrefixes ||= isPrefixed;
        this.#prefixedNames[attributes.length] = isPrefixed ? name : undefined;
        attributes.push(attribute);
      }
    }
    this.#attributeCount = 0;
    if (declarations) this.#context = this.#context.declare(declarations);
    if (hasPrefixes) this.#resolveAttributes(attributes);
    return attributes;
  }

  #resolveAttributes(attributes: readonly NewAttribute[]): void {
    let first: QName | undefined;
    let hasSeveralPrefixes = false;
    attributes.forEach((attribute, index) => {
      const name = this.#prefixedNames[index];
      if (!name) return;
      attribute.name = this.#resolve(name);
      first ??= attribute.name;
      hasSeveralPrefixes ||= first.prefix !== attribute.name.prefix;
    });
    if (!hasSeveralPrefixes) return;
    const seen = new Set<string>();
    for (const { name } of attributes) {
      const expanded = `{${name.namespace}}${name.local}`;
      if (seen.has(expanded)) this.#state.fail('nsc-attributes-unique', `The attribute ${expanded} is given twice.`);
      seen.add(expanded);
    }
  }

  #declaration(prefix: string, namespace: string): NamespaceDeclaration {
    const isReserved =
      prefix === 'xmlns' || namespace === XMLNS_NAMESPACE || (prefix === 'xml') !== (namespace === XML_NAMESPACE);
    if (isReserved || (prefix && !namespace && this.#state.version !== '1.1')) {
      this.#state.fail(
        isReserved ? 'nsc-reserved-prefixes' : 'nsc-no-prefix-undeclaring',
        `The prefix "${prefix}" cannot be bound to "${namespace}".`,
      );
    }
    return [prefix, detach(namespace)];
  }
}
