import type { Attribute, NamespaceContext, QName } from '@xml/core';
import { detach, fatalError, prefixedName } from '@xml/core/internal';
import type { Escaper } from './escaping.js';
import type { Naming, Scopes } from './namespace-repair.js';

/** How a name was last written. It is written the same while the namespaces in scope stay the same. */
interface Spelling {
  readonly namespace: string;
  readonly prefix: string | undefined;
  readonly written: NamespaceContext;
  readonly qualified: string;
  /** `<name` for an element, ` name="` for an attribute. */
  readonly opening: string;
  readonly endTag: string;
}

/** What `Tags` records about an element that it starts. */
export interface TaggedElement {
  given: NamespaceContext;
  written: NamespaceContext;
  qualified: string;
  endTag: string;
}

const MOST_REMEMBERED = 10_000;

/** Spells start tags. Checking a name and choosing its prefix is done once, not at each element. */
export class Tags {
  readonly #escaper: Escaper;
  readonly #naming: Naming;
  readonly #elements = new Map<string, Spelling>();
  readonly #attributes = new Map<string, Spelling>();

  constructor(escaper: Escaper, naming: Naming) {
    this.#escaper = escaper;
    this.#naming = naming;
  }

  /** The start tag without its `>`. Fills in the rest of `element`, whose `given` the caller has set. */
  start(name: QName, attributes: readonly Attribute[], element: TaggedElement, outer: Scopes, isRoot: boolean): string {
    if (attributes.length > 1) this.#naming.checkDistinct?.(name, attributes);
    const { written } = outer;
    const known = this.#elements.get(name.local);
    if (isRoot || element.given !== outer.given || !known || !stillHolds(known, name, written)) {
      return this.#startAnew(name, attributes, element, outer, isRoot);
    }
    let tag = known.opening;
    for (const attribute of attributes) {
      const spelling = this.#attributes.get(attribute.name.local);
      if (!spelling || !stillHolds(spelling, attribute.name, spelling.namespace === '' ? spelling.written : written)) {
        return this.#startAnew(name, attributes, element, outer, isRoot);
      }
      tag += `${spelling.opening + this.#escaper.attribute(attribute.value)}"`;
    }
    element.written = written;
    element.qualified = known.qualified;
    element.endTag = known.endTag;
    return tag;
  }

  #startAnew(name: QName, attributes: readonly Attribute[], element: TaggedElement, outer: Scopes, isRoot: boolean) {
    const escaper = this.#escaper;
    const repaired = this.#naming.repair?.(name, attributes, element.given, outer, isRoot);
    const written = repaired?.written ?? outer.written;
    const spelling = this.#spell(this.#elements, name, repaired?.name ?? name, written);
    let tag = spelling.opening;
    for (const [prefix, namespace] of repaired?.declarations ?? []) {
      tag += ` xmlns${prefix && `:${escaper.name(prefix, false)}`}="${escaper.attribute(namespace)}"`;
    }

    attributes.forEach(({ name: attributeName, value }, index) => {
      if (repaired && attributeName.local === 'xmlns' && attributeName.namespace === '') {
        throw fatalError('write-invalid-namespace', '"xmlns" is a namespace declaration, not an attribute.');
      }
      const used = repaired?.attributes[index]?.name ?? attributeName;
      const { opening } = this.#spell(this.#attributes, attributeName, used, written);
      tag += `${opening}${escaper.attribute(value)}"`;
    });
    element.written = written;
    element.qualified = spelling.qualified;
    element.endTag = spelling.endTag;
    return tag;
  }

  #spell(spellings: Map<string, Spelling>, name: QName, used: QName, written: NamespaceContext): Spelling {
    const qualified = prefixedName(used);
    const { namespace, prefix } = name;
    const last = spellings.get(name.local);
    // A prefix is checked where it is declared.
    const { repair } = this.#naming;
    if (last?.qualified !== qualified) this.#escaper.name(repair ? name.local : qualified, !repair);
    const same = last?.qualified === qualified ? last : undefined;
    const opening = same?.opening ?? detach(spellings === this.#elements ? `<${qualified}` : ` ${qualified}="`);
    const spelling = { namespace, prefix, written, qualified, opening, endTag: same?.endTag ?? `</${qualified}>` };
    if (spellings.size >= MOST_REMEMBERED) spellings.clear();
    spellings.set(name.local, spelling);
    return spelling;
  }
}

function stillHolds(spelling: Spelling, name: QName, written: NamespaceContext): boolean {
  return spelling.written === written && spelling.namespace === name.namespace && spelling.prefix === name.prefix;
}
