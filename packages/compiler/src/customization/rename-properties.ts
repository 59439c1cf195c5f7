import type { Bindings, ComplexTypeBinding } from '@xml/bind/internal';
import { OBJECT_MEMBERS } from '../mapping/name-properties.js';
import { mapParticles } from '../mapping/particles.js';
import {
  openContentProperty,
  otherAttributesProperty,
  propertiesOf,
  wholeContentProperty,
} from '../mapping/properties.js';
import { lineages, mapComplexTypes } from '../mapping/types.js';
import type { Customizations } from './resolve-options.js';
import { nameClash } from './select.js';

/** Renames properties in the type that declares them and in all that derive from it. */
export function renameProperties(bindings: Bindings, { properties }: Customizations): Bindings {
  const lineageOf = lineages(bindings);
  return mapComplexTypes(bindings, (type) => {
    const customized = new Map(lineageOf(type).flatMap(({ complexType }) => [...(properties.get(complexType) ?? [])]));
    return customized.size === 0 ? type : renameIn(type, (property) => customized.get(property)?.name ?? property);
  });
}

function renameIn(type: ComplexTypeBinding, rename: (property: string) => string): ComplexTypeBinding {
  const taken = new Set(OBJECT_MEMBERS);
  for (const name of propertiesOf(type).map((property) => rename(property.name))) {
    if (taken.has(name) || name.startsWith('$')) throw nameClash(name, `among the properties of ${type.complexType}`);
    taken.add(name);
  }
  const renamed = (old: string | undefined) =>
    old === undefined || rename(old) === old ? {} : { property: rename(old) };
  const { content, attributes, anyAttribute, openContent } = type;
  return {
    ...type,
    ...renamed(wholeContentProperty(type)),
    ...(content && { content: mapParticles(content, (particle) => ({ ...particle, ...renamed(particle.property) })) }),
    ...(attributes && { attributes: attributes.map((use) => ({ ...use, ...renamed(use.property) })) }),
    ...(anyAttribute && { anyAttribute: { ...anyAttribute, ...renamed(otherAttributesProperty(type)) } }),
    ...(openContent && { openContent: { ...openContent, ...renamed(openContentProperty(type)) } }),
  };
}
