import type { Bindings, ComplexTypeBinding, ParticleBinding, Placement } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import {
  type AttributeUse,
  CompiledGrammar,
  type ComplexType,
  type Grammar,
  type XPathEngine,
  XSD_11_RULES,
} from '@xml/grammar/internal';
import { type Field, findFields } from './find-fields.js';
import { nameProperties, type PropertyNames, type Role } from './name-properties.js';
import { isGroup, leavesIn, mapParticles, repeats } from './particles.js';
import { ambiguousAmong, Substitutions } from './substitution.js';

interface Mapped {
  readonly binding: ComplexTypeBinding;
  readonly names: PropertyNames;
}

type SourcedRole = Role & { readonly field?: Field; readonly attribute?: AttributeUse };

/** Gives every attribute, text and particle of a grammar its property. No node is shared between two types. */
export function mapProperties(grammar: Grammar, engine: XPathEngine | undefined): Bindings {
  const substitutions = new Substitutions(new CompiledGrammar([grammar], { engine, rules: XSD_11_RULES }));
  const sources = new Map<ExpandedName | undefined, ComplexType>();
  for (const type of grammar.types ?? []) if ('complexType' in type) sources.set(type.complexType, type);
  const done = new Map<ComplexType, Mapped>();
  const mapped = (type: ComplexType): Mapped => {
    const base = sources.get(type.base);
    const result = done.get(type) ?? mapType(type, base ? mapped(base).names : new Map(), substitutions);
    done.set(type, result);
    return result;
  };
  return {
    ...grammar,
    types: (grammar.types ?? []).map((type) => ('complexType' in type ? mapped(type).binding : type)),
  };
}

function mapType(type: ComplexType, inherited: PropertyNames, substitutions: Substitutions): Mapped {
  const { attributes = [], anyAttribute, openContent, content: source, ...rest } = type;
  const content = source && mapParticles(source, (particle) => particle);
  const inOneArray = type.mixed === true || openContent?.mode === 'interleave';
  const fields = content && !inOneArray ? findFields(content) : [];

  const roles: SourcedRole[] = fields.map((field) =>
    field.element === undefined
      ? { kind: field.kind === 'group' ? 'group' : 'wildcard', field }
      : { kind: 'element', name: field.element, field },
  );
  if (type.text !== undefined) roles.push({ kind: 'text' });
  if (inOneArray) roles.push({ kind: 'mixed' });
  else if (openContent) roles.push({ kind: 'openContent' });
  for (const attribute of attributes) roles.push({ kind: 'attribute', name: attribute.attribute, attribute });
  if (anyAttribute) roles.push({ kind: 'attributeWildcard' });
  const { names, bequeathed } = nameProperties(roles, splitExpandedName(type.complexType).namespace, inherited);

  const named = [...names];
  const placed = (kind: Role['kind'], usual?: string) => {
    const property = named.find(([role]) => role.kind === kind)?.[1];
    return property === undefined || property === usual ? {} : { property };
  };
  for (const [{ field }, property] of named) if (field) place(field, property, substitutions);
  const binding: ComplexTypeBinding = {
    ...rest,
    ...placed('text', 'value'),
    ...placed('mixed', type.mixed ? 'content' : undefined),
    ...(inOneArray && qualification(content, substitutions)),
    ...(content && { content }),
    ...(openContent && { openContent: { ...openContent, ...placed('openContent', 'openContent') } }),
    ...(attributes.length > 0 && {
      attributes: named.flatMap(([{ attribute }, property]) => (attribute ? [{ ...attribute, property }] : [])),
    }),
    ...(anyAttribute && { anyAttribute: { ...anyAttribute, ...placed('attributeWildcard', 'otherAttributes') } }),
  };
  return { binding, names: bequeathed };
}

/** Writes the placement on the field's particles, which are this type's own copies. Defaults are left out. */
function place({ places }: Field, property: string, substitutions: Substitutions): void {
  const repeated = places.some((candidate) => candidate.repeated);
  for (const { particle } of places) {
    const tagged = 'ref' in particle && substitutions.isGroup(particle.ref);
    const placement: Placement = {
      property,
      ...(repeated && !isGroup(particle) && !repeats(particle) && { repeated }),
      ...(tagged && { tagged }),
      ...qualification(particle, substitutions),
    };
    Object.assign(particle, placement);
  }
}

function qualification(particle: ParticleBinding | undefined, substitutions: Substitutions): Placement {
  const qualified = ambiguousAmong(substitutions.namesIn(leavesIn(particle)));
  return qualified.length > 0 ? { qualified } : {};
}
