import { type Attribute, NamespaceContext, type NamespaceDeclaration, type QName } from '@xml/core';
import { isNcName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { ElementUse } from '../mapping/use.js';
import type { MarshalOptions } from './options.js';

const USUAL_PREFIXES = /* @__PURE__ */ new Map([
  [XSI_NAMESPACE, 'xsi'],
  [XSD_NAMESPACE, 'xs'],
]);

/** The start tag that is being put together: its attributes, and the prefixes that its names and values need. */
export class StartTag {
  attributes: Attribute[] = [];
  /** Set when a value in no namespace came after one that relies on the default namespace. */
  clashed = false;
  readonly #preferred: ReadonlyMap<string, string>;
  readonly #chosen: ReadonlySet<string>;
  #outer = NamespaceContext.empty;
  /** The prefixes that this tag relies on, declared here or further out. */
  #pinned: Map<string, string> | undefined;

  constructor(mapping: Mapping, { prefixes = {} }: MarshalOptions) {
    this.#preferred = mapping.components.prefixes;
    this.#chosen = new Set(Object.values(prefixes));
  }

  /** With `noDefault` the tag has no default namespace, so that names in no namespace can be spelt. */
  begin(outer: NamespaceContext, noDefault = false): void {
    this.attributes = [];
    this.#outer = outer;
    this.#pinned = noDefault ? new Map([['', '']]) : undefined;
    this.clashed = false;
  }

  /** Binds prefixes that some text needs, and tells whether the tag had all of them free. */
  pin(declarations: Iterable<NamespaceDeclaration>): boolean {
    let free = true;
    for (const [prefix, namespace] of declarations) free = this.#take(prefix, namespace) && free;
    return free;
  }

  #take(prefix: string, namespace: string): boolean {
    this.#pinned ??= new Map();
    if ((this.#pinned.get(prefix) ?? namespace) !== namespace) return false;
    this.#pinned.set(prefix, namespace);
    return true;
  }

  /** A QName value with no prefix is written with none: many tools compare such values as text. */
  readonly prefixForValue = (name: QName): string => this.prefixFor({ prefix: '', ...name });

  /** The prefix of the name of an element or a type, or with `allowDefault: false` of an attribute's name. */
  prefixFor({ namespace, prefix }: QName, allowDefault = true): string {
    if (namespace === XML_NAMESPACE) return 'xml';
    if (namespace === '') {
      if (allowDefault && !this.#take('', '')) this.clashed = true;
      return '';
    }
    const usable = (candidate: string | undefined): candidate is string =>
      typeof candidate === 'string' &&
      (candidate === '' ? allowDefault : isNcName(candidate) && !/^xml(ns)?$/.test(candidate)) &&
      this.#take(candidate, namespace);
    if (!this.#chosen.has(namespace) && usable(prefix)) return prefix;
    const known = this.#outer.prefixOf(namespace, allowDefault);
    if (usable(known)) return known;
    for (const [pinned, bound] of this.#pinned ?? []) if (bound === namespace && usable(pinned)) return pinned;
    let fresh = this.#preferred.get(namespace) ?? USUAL_PREFIXES.get(namespace);
    for (let count = 1; !fresh || this.#outer.namespaceOf(fresh) || !usable(fresh); count++) fresh = `ns${count}`;
    return fresh;
  }

  add(name: QName, value: string): void {
    this.attributes.push({ name: name.namespace === '' ? name : this.qualify(name, false), value });
  }

  qualify(name: QName, allowDefault = true): QName {
    return { namespace: name.namespace, local: name.local, prefix: this.prefixFor(name, allowDefault) };
  }

  /** The element's name with its prefix. Most elements declare nothing, and are spelt as they were last time. */
  nameOf(use: ElementUse): QName {
    if (!this.#pinned && use.tagScope === this.#outer) return use.tagName;
    const plain = !this.#pinned;
    const name = this.qualify(use.name);
    if (plain && this.scope() === this.#outer) {
      use.tagName = name;
      use.tagScope = this.#outer;
    }
    return name;
  }

  scope(): NamespaceContext {
    const outer = this.#outer;
    if (!this.#pinned) return outer;
    return outer.declare([...this.#pinned].filter(([prefix, namespace]) => outer.namespaceOf(prefix) !== namespace));
  }
}
