import type { ComplexTypeBinding, ParticleBinding } from '@xml/bind/internal';
import { dataKey } from '../mapping/plain-data.js';
import {
  openContentProperty,
  otherAttributesProperty,
  propertiesOf,
  wholeContentProperty,
} from '../mapping/properties.js';
import { entryListsOf } from './entry-lists.js';

/**
 * The part of a type's content model that it adds to that of its base, if the type has every property of the base
 * unchanged. Otherwise `undefined`: the type is then spelled out whole.
 */
export function addedContent(type: ComplexTypeBinding, base: ComplexTypeBinding): ParticleBinding | undefined {
  const attributes = new Set(type.attributes?.map(dataKey));
  const keeps = (propertyOf: (type: ComplexTypeBinding) => string | undefined) =>
    propertyOf(base) === undefined || propertyOf(base) === propertyOf(type);
  const keepsAll =
    propertiesOf(base).length > 0 &&
    (base.attributes ?? []).every((use) => attributes.has(dataKey(use))) &&
    [wholeContentProperty, openContentProperty, otherAttributesProperty].every(keeps) &&
    dataKey(base.text) === dataKey(type.text);
  if (!keepsAll) return undefined;
  const nothing: ParticleBinding = { sequence: [] };
  if (wholeContentProperty(base) !== undefined) {
    return dataKey(entryListsOf(base)) === dataKey(entryListsOf(type)) ? nothing : undefined;
  }
  const content = type.content ?? nothing;
  if (!base.content) return content;
  const inherited = dataKey(base.content);
  if (dataKey(content) === inherited) return nothing;
  const isPlain = 'sequence' in content && content.property === undefined && (content.min ?? 1) === 1;
  return isPlain && dataKey(content.sequence[0]) === inherited ? { sequence: content.sequence.slice(1) } : undefined;
}
