import type { AttributeBinding, ComplexTypeBinding } from '@xml/bind/internal';
import { splitExpandedName, XSI_NAMESPACE } from '@xml/core/internal';
import { elementNameOf, particlesIn } from './particles.js';

/** A property of the objects of a complex type. */
export interface Property {
  readonly name: string;
  /** Whether it holds children or text, which a nil element does not have. */
  readonly isContent: boolean;
  /** Whether it holds the values of one element, attribute or text. */
  readonly adaptable: boolean;
}

/** The property of a type's text, or of the one array that holds all its children. */
export function wholeContentProperty(type: ComplexTypeBinding): string | undefined {
  return type.property ?? (type.text !== undefined ? 'value' : type.mixed ? 'content' : undefined);
}

export function openContentProperty(type: ComplexTypeBinding): string | undefined {
  if (!type.openContent || wholeContentProperty(type) !== undefined) return undefined;
  return type.openContent.property ?? 'openContent';
}

export function otherAttributesProperty({ anyAttribute }: ComplexTypeBinding): string | undefined {
  return anyAttribute && (anyAttribute.property ?? 'otherAttributes');
}

/** Whether a nil element of this type is an object, for the sake of its attributes. */
export function hasAttributes({ attributes = [], anyAttribute }: ComplexTypeBinding): boolean {
  return attributes.length > 0 || anyAttribute !== undefined;
}

/** The attributes whose properties are used. Those of `xsi:` stand as `$type` and its kin even if they are declared. */
export function valueAttributesOf({ attributes = [] }: ComplexTypeBinding): AttributeBinding[] {
  return attributes.filter(({ attribute }) => splitExpandedName(attribute).namespace !== XSI_NAMESPACE);
}

/** The properties of a type, inherited ones too, each once. */
export function propertiesOf(type: ComplexTypeBinding): Property[] {
  const found = new Map<string, Property>();
  const add = (name: string | undefined, isContent: boolean, adaptable: boolean) => {
    if (name !== undefined) found.set(name, { name, isContent, adaptable });
  };
  add(wholeContentProperty(type), true, type.text !== undefined);
  for (const particle of particlesIn(type.content)) {
    add(particle.property, true, elementNameOf(particle) !== undefined && !particle.tagged);
  }
  add(openContentProperty(type), true, false);
  for (const { property } of valueAttributesOf(type)) add(property, false, true);
  add(otherAttributesProperty(type), false, false);
  return [...found.values()];
}
