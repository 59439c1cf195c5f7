import type { Attribute, QName } from '@xml/core';
import { detach, prefixedName } from '@xml/core/internal';
import type { Escaper } from './escaping.js';
import type { Naming, Scopes } from './namespace-repair.js';
import { type TaggedElement, Tags } from './tags.js';

/** A name that every encoding and version of XML can hold, and that is not a namespace declaration. */
const PORTABLE_NAME = /^(?!xmlns$)[A-Za-z_][\w.-]*$/;

/**
 * A name with its markup, for a producer that writes it often. The producer vouches that the prefix is bound to the
 * namespace, in a serializer that was given no prefixes of its own, and that no attribute is repeated.
 */
export class PreparedName implements QName {
  readonly namespace: string;
  readonly local: string;
  readonly prefix: string;
  /** @internal */
  readonly qualified: string;
  /** `<name` for an element, ` name="` for an attribute. @internal */
  readonly opening: string;
  /** @internal */
  readonly startTag: string;
  /** @internal */
  readonly endTag: string;

  /** Gives the name itself if only a serializer can tell whether it may be written. */
  static of(name: QName, isElement: boolean): QName {
    return PORTABLE_NAME.test(name.local) ? new PreparedName(name, isElement) : name;
  }

  private constructor(name: QName, isElement: boolean) {
    const qualified = prefixedName(name);
    this.namespace = name.namespace;
    this.local = name.local;
    this.prefix = name.prefix ?? '';
    this.qualified = qualified;
    this.opening = detach(isElement ? `<${qualified}` : ` ${qualified}="`);
    this.startTag = detach(`<${qualified}>`);
    this.endTag = detach(`</${qualified}>`);
  }
}

/** Looks nothing up for a start tag that declares nothing and whose names are all prepared. */
export class PreparedTags extends Tags {
  readonly #escaper: Escaper;

  constructor(escaper: Escaper, naming: Naming) {
    super(escaper, naming);
    this.#escaper = escaper;
  }

  override start(
    name: QName,
    attributes: readonly Attribute[],
    element: TaggedElement,
    outer: Scopes,
    isRoot: boolean,
  ): string {
    const isPrepared = name instanceof PreparedName && !isRoot && element.given === outer.given;
    const tag = isPrepared ? this.#withAttributes(name.opening, attributes) : undefined;
    if (!isPrepared || tag === undefined) return super.start(name, attributes, element, outer, isRoot);
    element.written = outer.written;
    element.qualified = name.qualified;
    element.endTag = name.endTag;
    return tag;
  }

  #withAttributes(opening: string, attributes: readonly Attribute[]): string | undefined {
    let tag = opening;
    for (const { name, value } of attributes) {
      if (!(name instanceof PreparedName)) return undefined;
      tag = `${tag + name.opening + this.#escaper.attribute(value)}"`;
    }
    return tag;
  }
}
