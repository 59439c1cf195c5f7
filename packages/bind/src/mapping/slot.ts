import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { type CompiledElement, substitutesOf } from '@xml/grammar/internal';
import type { LeafBinding } from '../model/bindings.js';
import type { Mapping } from './mapping.js';
import type { ElementUse } from './use.js';

export interface SlotShape {
  readonly repeated: boolean;
  readonly tagged: boolean;
  /** Whether it takes the elements of a group, and not those of one leaf. */
  readonly group: boolean;
  readonly mixed?: boolean | undefined;
  readonly qualified?: readonly ExpandedName[] | undefined;
}

/** A property that holds child elements. Its members are prepared on first use. */
export class Slot {
  readonly property: string;
  readonly repeated: boolean;
  readonly tagged: boolean;
  readonly group: boolean;
  readonly mixed: boolean;
  readonly leaves: LeafBinding[] = [];
  /** Whether a wildcard feeds it. */
  open = false;
  /** Whether every valid value has it. */
  required = false;
  readonly #mapping: Mapping;
  readonly #qualified: readonly ExpandedName[] | undefined;
  readonly #byElement = new Map<CompiledElement, ElementUse>();
  #byName: Map<string, ElementUse> | undefined;
  #first: ElementUse | undefined;

  constructor(mapping: Mapping, property: string, shape: SlotShape) {
    this.#mapping = mapping;
    this.property = property;
    this.repeated = shape.repeated;
    this.tagged = shape.tagged;
    this.group = shape.group;
    this.mixed = !!shape.mixed;
    this.#qualified = shape.qualified;
  }

  /** The element that a bare value stands for. */
  get first(): ElementUse | undefined {
    if (this.#first) return this.#first;
    // Branches that share the property may differ in this.
    const leaf = this.leaves.find((one) => 'element' in one && one.nillable) ?? this.leaves[0];
    if (!leaf || 'any' in leaf) return undefined;
    const { grammar } = this.#mapping;
    const element = 'ref' in leaf ? grammar.element(leaf.ref) : grammar.declaration(leaf);
    this.#first = element && this.#mapping.use(element, leaf);
    return this.#first;
  }

  /** The elements that it can hold, by their names in entries. */
  get members(): Map<string, ElementUse> {
    if (!this.#byName) {
      this.#byName = new Map();
      const { grammar } = this.#mapping;
      for (const leaf of this.leaves) {
        if ('any' in leaf) continue;
        const elements = 'ref' in leaf ? substitutesOf(grammar, leaf.ref) : [grammar.declaration(leaf)];
        for (const element of elements) this.#add(element, leaf);
      }
    }
    return this.#byName;
  }

  useOf(element: CompiledElement): ElementUse {
    if (!this.tagged && this.first?.element === element) return this.first;
    return (this.members && this.#byElement.get(element)) ?? this.#add(element);
  }

  /** The member with this name in entries. A global element may also go by its expanded name. */
  useNamed(name: string): ElementUse | undefined {
    const known = this.members.get(name);
    if (known || !name.startsWith('{')) return known;
    const element = this.#mapping.grammar.element(name);
    return element && this.#mapping.globalUse(element);
  }

  #add(element: CompiledElement, leaf?: LeafBinding): ElementUse {
    const name = element.source.element;
    const isFree = (candidate: string) => (this.members.get(candidate)?.element.source.element ?? name) === name;
    let entryName = this.#qualified?.includes(name) ? name : splitExpandedName(name).local;
    if (!isFree(entryName)) entryName = isFree(name) ? name : `{}${name}`;
    // What a reference says about conversion is meant for the type of its own element, not for substitutes.
    const own = leaf && !('any' in leaf) && (!('ref' in leaf) || leaf.ref === name) ? leaf : undefined;
    const use = this.#mapping.use(element, own, entryName);
    this.#byElement.set(element, use);
    if (!this.members.has(entryName)) this.members.set(entryName, use);
    return use;
  }
}
