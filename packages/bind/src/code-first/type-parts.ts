import { quote, splitExpandedName } from '@xml/core/internal';
import { allowsNamespace, type Leaf, leavesOf } from '@xml/grammar/internal';
import type { AttributeBinding, ComplexTypeBinding, ParticleBinding } from '../model/bindings.js';
import { Mistake } from './definitions.js';
import type { Part } from './fields.js';
import { present } from './names.js';

/** The fields of a complex type so far, inherited ones first. It refuses those that do not go together. */
export class TypeParts {
  readonly #owners = new Map<string, string>();
  readonly #attributes: AttributeBinding[] = [];
  readonly #particles: ParticleBinding[] = [];
  readonly #base: TypeParts | undefined;
  readonly #anyOrder: boolean;
  #anyAttribute: ComplexTypeBinding['anyAttribute'];
  #whole: Omit<ComplexTypeBinding, 'complexType'> | undefined;

  constructor(anyOrder: boolean, base?: TypeParts) {
    this.#anyOrder = anyOrder;
    this.#base = base;
    if (!base) return;
    this.#owners = new Map(base.#owners);
    this.#attributes = [...base.#attributes];
    this.#anyAttribute = base.#anyAttribute;
    this.#whole = base.#whole;
  }

  get hasIdentifier(): boolean {
    return this.#owners.has('The ID');
  }

  add(property: string, label: string, part: Part): void {
    if (property.startsWith('$') || property in Object.prototype) {
      throw new Mistake('A property cannot start with $ or be a member of Object.prototype. Rename it, and set name.');
    }
    this.#claim(`The property ${quote(property)}`, label);
    if ('attribute' in part) {
      this.#claim(`The attribute ${quote(part.attribute.attribute)}`, label);
      if (part.attribute.identifier) this.#claim('The ID', label);
      this.#attributes.push(part.attribute);
    } else if ('anyAttribute' in part) {
      this.#claim('The attribute wildcard', label);
      this.#anyAttribute = part.anyAttribute;
    } else if ('whole' in part) {
      if (this.#content) throw new Mistake('Text or mixed content cannot stand beside fields that hold elements.');
      this.#claim('The text', label);
      if (this.#base && part.whole.text) throw new Mistake('A subtype cannot add text. Declare it in the base.');
      if (part.whole.textConversion?.identifier) this.#claim('The ID', label);
      this.#claimLeaves(part.whole.content, label);
      this.#whole = part.whole;
    } else {
      this.#addParticle(part.particle, label);
    }
  }

  get binding(): Omit<ComplexTypeBinding, 'complexType'> {
    const attributes = this.#attributes.length > 0 ? this.#attributes : undefined;
    return { ...present({ attributes, anyAttribute: this.#anyAttribute, content: this.#content }), ...this.#whole };
  }

  /** Whether an element may come where the wildcard may too: cos-nonambig, which XSD 1.1 settles for the element. */
  get wildcardCompetes(): boolean {
    const particles = this.#whole?.content ? [this.#whole.content] : this.#allParticles;
    let rivals: Leaf[] = [];
    return particles.some((particle) => {
      const { min = 1, max = 1 } = particle;
      const leaves = leavesOf(particle);
      const together = [...rivals, ...leaves];
      rivals = min === 0 ? together : min === max ? [] : leaves;
      const wildcard = together.find((leaf) => 'any' in leaf)?.any;
      const names = together.flatMap((leaf) => nameOf(leaf) ?? []);
      return wildcard && names.some((name) => allowsNamespace(wildcard, splitExpandedName(name).namespace));
    });
  }

  get #allParticles(): ParticleBinding[] {
    return [...(this.#base ? this.#base.#allParticles : []), ...this.#particles];
  }

  get #content(): ParticleBinding | undefined {
    const inherited = this.#base ? this.#base.#content : undefined;
    if (this.#particles.length === 0) return inherited;
    const own = this.#anyOrder ? { all: this.#particles } : { sequence: this.#particles };
    return inherited ? { sequence: [inherited, own] } : own;
  }

  #addParticle(particle: ParticleBinding, label: string): void {
    const text = this.#owners.get('The text');
    if (text) throw new Mistake(`An element cannot stand beside the text of ${text}. Use mixed content for both.`);
    // cos-all-limited (XSD 1.0 §3.8.6)
    const inherited = this.#base ? this.#base.#content : undefined;
    if (inherited && (this.#anyOrder || 'all' in inherited)) {
      throw new Mistake('Elements in any order cannot be shared out between a type and its subtype.');
    }
    if (this.#anyOrder && (particle.repeated || 'choice' in particle || 'any' in particle)) {
      throw new Mistake('A type whose elements come in any order holds only single elements and wrapped lists.');
    }
    if ('identifier' in particle && particle.identifier) this.#claim('The ID', label);
    this.#claimLeaves(particle, label);
    this.#particles.push(particle);
  }

  #claimLeaves(particle: ParticleBinding | undefined, label: string): void {
    for (const name of leavesOf(particle).map(nameOf)) {
      this.#claim(name ? `The element ${quote(name)}` : 'The element wildcard', label);
    }
  }

  #claim(what: string, label: string): void {
    const owner = this.#owners.get(what);
    if (owner) throw new Mistake(`${what} is already taken by ${owner}.`);
    this.#owners.set(what, label);
  }
}

function nameOf(leaf: Leaf): string | undefined {
  return 'any' in leaf ? undefined : 'ref' in leaf ? leaf.ref : leaf.element;
}
