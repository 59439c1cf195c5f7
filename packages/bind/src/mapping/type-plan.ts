import { ANY_TYPE, type CompiledAttribute, type CompiledType } from '@xml/grammar/internal';
import type { ComplexTypeBinding, LeafBinding, ParticleBinding } from '../model/bindings.js';
import type { Data } from '../model/values.js';
import type { Mapping } from './mapping.js';
import { Slot } from './slot.js';
import { type Converter, converterOf, type NameUse } from './use.js';

export interface AttributePlan extends NameUse {
  readonly property: string;
  readonly attribute: CompiledAttribute;
  readonly converter: Converter;
}

/** The `xsi:` attributes that both an object and a `{ name, value }` may hold beside their own properties. */
const XSI_PROPERTIES = ['$type', '$schemaLocation', '$noNamespaceSchemaLocation'];

/** What stands beside a bare value for its start tag. */
export const TAG_PROPERTIES = [...XSI_PROPERTIES, '$attributes', '$namespaces'];

/** Where the parts of one type stand in an object. A simple type counts as text with no attributes. */
export class TypePlan {
  readonly type: CompiledType;
  readonly binding: Partial<ComplexTypeBinding>;
  /** Whether this is `xs:anyType`, whose values are trees. */
  readonly isAny: boolean;
  readonly attributes: readonly AttributePlan[];
  readonly otherAttributes: string | undefined;
  readonly textProperty: string | undefined;
  readonly textConverter: Converter;
  /** In the order of the content model. */
  readonly slots: Slot[] = [];
  /** By the checker's index of a leaf. */
  readonly slotOfLeaf: Slot[] = [];
  /** Takes text and open content. */
  readonly rest: Slot | undefined;
  readonly properties: ReadonlySet<string>;
  /** Some of `properties`, in the order in which objects lately had them. */
  readonly usualKeys: string[] = [];
  readonly create: (() => object) | undefined;
  /** Whether its values are bare arrays, which stand for its one property. */
  readonly isWrapper: boolean;
  /** Whether the order of the slots depends on the object. */
  #orderVaries: boolean;

  constructor(mapping: Mapping, type: CompiledType) {
    this.type = type;
    this.isAny = type.source === ANY_TYPE;
    // A context compiles nothing but bindings.
    const binding = (type.source ?? {}) as Partial<ComplexTypeBinding>;
    const { anyAttribute, content, mixed, openContent, property } = binding;
    this.binding = binding;
    this.isWrapper = !!binding.wrapper;
    this.#orderVaries = !!content && 'all' in content;
    this.create = mapping.factoryOf(binding);
    this.attributes = type.attributes.map((attribute, index) => {
      const source = binding.attributes?.[index];
      const converter = converterOf(source, mapping.adapterOf(source?.type));
      const { name } = attribute;
      const property = source?.property ?? name.local;
      return { property, attribute, converter, name, tagName: name, preparedName: undefined, tagScope: undefined };
    });
    this.otherAttributes = anyAttribute && (anyAttribute.property ?? (this.isAny ? 'attributes' : 'otherAttributes'));
    this.textProperty = type.datatype && (property ?? 'value');
    this.textConverter = converterOf(binding.textConversion, mapping.adapterOf(binding.text));

    const shape = { repeated: true, tagged: binding.tagged ?? true, group: true, mixed, qualified: binding.qualified };
    const whole =
      !type.datatype && (mixed || property)
        ? new Slot(mapping, property ?? (this.isAny ? 'children' : 'content'), shape)
        : undefined;
    if (content) this.#place(mapping, content, whole, true);
    this.rest = whole ?? (openContent && new Slot(mapping, openContent.property ?? 'openContent', shape));
    if (this.rest) {
      this.rest.open ||= !!openContent;
      this.slots.push(this.rest);
    }
    const names = [...this.attributes, ...this.slots].map((part) => part.property);
    const others = [this.otherAttributes, this.textProperty].filter((name) => name !== undefined);
    this.properties = new Set([
      ...names,
      ...others,
      '$doctype',
      ...(this.isAny ? ['name', 'namespaces'] : ['$nil', '$tags', ...XSI_PROPERTIES]),
    ]);
  }

  /** Whether its values are objects of their own, which listeners hear of. Trees and wrapped lists are not. */
  get isObject(): boolean {
    return !this.isAny && !this.isWrapper;
  }

  /** Whether a nil element of this type is an object, for the sake of its attributes. */
  get hasAttributes(): boolean {
    return this.attributes.length > 0 || this.otherAttributes !== undefined;
  }

  /** The property that holds the ID by which references find an object. */
  get identifier(): string | undefined {
    const attribute = this.attributes.find(({ converter }) => converter.identifier);
    const part = attribute ?? this.slots.find(({ first }) => first?.converter.identifier);
    return this.textConverter.identifier ? this.textProperty : part?.property;
  }

  slotOf(leaf: unknown): Slot | undefined {
    return this.slots.find(({ leaves }) => leaves.some((candidate) => candidate === leaf));
  }

  /** The slots in the order in which this object's are written. */
  slotsFor(object: Data): readonly Slot[] {
    const content = this.#orderVaries && this.slots.length > 1 && this.binding.content;
    if (!content) return this.slots;
    const order = 'all' in content ? Object.keys(object) : propertiesOnPath(content, object);
    const first = order.flatMap((name) => this.slots.filter((slot) => slot.property === name && slot !== this.rest));
    return [...new Set([...first, ...this.slots])];
  }

  #place(mapping: Mapping, particle: ParticleBinding, outer: Slot | undefined, onEveryPath: boolean): void {
    const children = childrenOf(particle);
    const required = onEveryPath && particle.min !== 0;
    let slot = outer;
    if (!slot && particle.property !== undefined) {
      const { property, qualified, max = 1 } = particle;
      const group = !!children;
      slot = this.slots.find((candidate) => candidate.property === property);
      if (slot) {
        this.#orderVaries = true;
      } else {
        const repeated = particle.repeated ?? (group || max !== 1);
        slot = new Slot(mapping, property, { repeated, tagged: particle.tagged ?? group, group, qualified });
        slot.required = required;
        this.slots.push(slot);
      }
    }
    if (children) {
      for (const child of children) this.#place(mapping, child, slot, required && !('choice' in particle));
    } else if (slot) {
      // What has no children is a leaf.
      slot.leaves.push(particle as LeafBinding);
      slot.open ||= 'any' in particle;
      this.slotOfLeaf.push(slot);
    } else {
      throw mapping.mistake(`A particle of the type ${this.type.name} has no property.`);
    }
  }
}

export function childrenOf(particle: ParticleBinding): readonly ParticleBinding[] | undefined {
  if ('sequence' in particle) return particle.sequence;
  if ('choice' in particle) return particle.choice;
  return 'all' in particle ? particle.all : undefined;
}

/** The object's properties along the way through the model that takes in most of them. */
function propertiesOnPath(particle: ParticleBinding, object: Data): string[] {
  const { property } = particle;
  if (property !== undefined) return object[property] === undefined ? [] : [property];
  const paths = (childrenOf(particle) ?? []).map((child) => propertiesOnPath(child, object));
  if (!('choice' in particle)) return paths.flat();
  return paths.reduce((best, path) => (path.length > best.length ? path : best), []);
}
