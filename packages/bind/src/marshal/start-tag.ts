import { type Attribute, NamespaceContext, type NamespaceDeclaration, prefixOf, type QName } from '@xml/core';
import { isNcName, XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';
import { PreparedName } from '@xml/writer/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { NameUse } from '../mapping/use.js';
import type { MarshalOptions } from './options.js';

const USUAL_PREFIXES = /* @__PURE__ */ new Map([
  [XSI_NAMESPACE, 'xsi'],
  [XSD_NAMESPACE, 'xs'],
]);

export const NO_ATTRIBUTES: readonly Attribute[] = [];

/** The start tag that is being put together: its attributes, and the prefixes that its names and values need. */
export class StartTag {
  /** Set when a value in no namespace came after one that relies on the default namespace. */
  clashed = false;
  readonly #preferred: ReadonlyMap<string, string>;
  readonly #chosen: ReadonlySet<string>;
  /** Whether the names go to the marshaller's own serializer, which takes them with their markup. */
  #prepares: boolean;
  #attributes: Attribute[] | undefined;
  #outer = NamespaceContext.empty;
  /** The prefixes that this tag relies on, declared here or further out. Most tags need no such table. */
  #pinned: Map<string, string> | undefined;

  constructor(mapping: Mapping, { prefixes = {} }: MarshalOptions, prepares = false) {
    this.#prepares = prepares;
    this.#preferred = mapping.components.prefixes;
    this.#chosen = new Set(Object.values(prefixes));
  }

  get attributes(): readonly Attribute[] {
    return this.#attributes ?? NO_ATTRIBUTES;
  }

  /** With `noDefault` the tag has no default namespace, so that names in no namespace can be spelt. */
  begin(outer: NamespaceContext, noDefault = false): void {
    this.#attributes = undefined;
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
    if (!this.#pinned) {
      this.#pinned = new Map();
      for (const { name } of this.attributes) {
        if (name.prefix && name.namespace !== XML_NAMESPACE) this.#pinned.set(name.prefix, name.namespace);
      }
    }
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
      if (allowDefault && !this.#take('', '')) {
        this.clashed = true;
        // If the caller accepts a clash, the serializer mends it, and then its prefixes are no longer ours.
        this.#prepares = false;
      }
      return '';
    }
    const usable = (candidate: string | undefined): candidate is string =>
      typeof candidate === 'string' &&
      (candidate === '' ? allowDefault : isNcName(candidate) && !/^xml(ns)?$/.test(candidate)) &&
      this.#take(candidate, namespace);
    if (!this.#chosen.has(namespace) && usable(prefix)) return prefix;
    const known = prefixOf(this.#outer, namespace, allowDefault);
    if (usable(known)) return known;
    for (const [pinned, bound] of this.#pinned ?? []) if (bound === namespace && usable(pinned)) return pinned;
    let fresh = this.#preferred.get(namespace) ?? USUAL_PREFIXES.get(namespace);
    for (let count = 1; !fresh || this.#outer.namespaceOf(fresh) || !usable(fresh); count++) fresh = `ns${count}`;
    return fresh;
  }

  add(name: QName, value: string): void {
    this.#append({ name: this.#qualify(name, false), value });
  }

  /** Adds an attribute that its type declares. */
  addDeclared(use: NameUse, value: string): void {
    this.#append({ name: this.nameOf(use, false), value });
  }

  #append(attribute: Attribute): void {
    // The first `push` to an empty array would make room for seventeen.
    if (this.#attributes) this.#attributes.push(attribute);
    else this.#attributes = [attribute];
  }

  /** The name with its prefix. Most tags declare nothing, and their names are spelt as they were last time. */
  nameOf(use: NameUse, isElement: boolean): QName {
    if (this.#pinned) return this.#qualify(use.name, isElement);
    return this.knownName(use, this.#outer, isElement) ?? this.#learnName(use, isElement);
  }

  /** The name as it was last written, if that was in this scope. */
  knownName(use: NameUse, scope: NamespaceContext, isElement: boolean): QName | undefined {
    if (use.tagScope !== scope) return undefined;
    if (!this.#prepares) return use.tagName;
    use.preparedName ??= PreparedName.of(use.tagName, isElement);
    return use.preparedName;
  }

  #learnName(use: NameUse, isElement: boolean): QName {
    const name = this.#qualify(use.name, isElement);
    if (this.scope() !== this.#outer) return name;
    if (use.tagName.prefix !== name.prefix) use.preparedName = undefined;
    use.tagName = name;
    use.tagScope = this.#outer;
    this.#pinned = undefined;
    return name;
  }

  #qualify(name: QName, isElement: boolean): QName {
    if (!isElement && name.namespace === '') return name;
    return { namespace: name.namespace, local: name.local, prefix: this.prefixFor(name, isElement) };
  }

  scope(): NamespaceContext {
    const outer = this.#outer;
    if (!this.#pinned) return outer;
    return outer.declare([...this.#pinned].filter(([prefix, namespace]) => outer.namespaceOf(prefix) !== namespace));
  }
}
