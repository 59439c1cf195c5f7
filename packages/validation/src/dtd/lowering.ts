import { type ExpandedName, splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import type {
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Grammar,
  Occurrence,
  Particle,
  TypeReference,
} from '@xml/grammar/internal';
import { type AttributeDefinition, type ContentParticle, type ElementType, mixedNames } from './markup.js';

/** An element type with the names that it and its parts have in the grammar. */
export interface NamedElementType {
  readonly name: ExpandedName;
  readonly declaration: ElementType;
  readonly attributes: readonly AttributeUse[];
  /** The name of a child, or `undefined` for one that can never occur. */
  childName(name: string): ExpandedName | undefined;
}

const OCCURRENCES: Readonly<Record<string, Occurrence>> = {
  '?': { min: 0 },
  '*': { min: 0, max: 'unbounded' },
  '+': { max: 'unbounded' },
};

export function builtin(local: string): ExpandedName {
  return `{${XSD_NAMESPACE}}${local}`;
}

/** The grammar of a DTD: each element type is a global element with a type of its own. */
export function lowerElementTypes(elementTypes: Iterable<NamedElementType>): Grammar {
  const elements: ElementDeclaration[] = [];
  const types: ComplexType[] = [];
  for (const elementType of elementTypes) {
    const { name, attributes } = elementType;
    const content = lowerContent(elementType);
    if (content.text && attributes.length === 0) {
      elements.push({ element: name, type: content.text });
      continue;
    }
    const { namespace, local } = splitExpandedName(name);
    const complexType = `${namespace && `{${namespace}}`}/${local}`;
    elements.push({ element: name, type: complexType });
    types.push({ complexType, ...(attributes.length > 0 && { attributes }), ...content });
  }
  return { elements, types };
}

function lowerContent({ declaration, childName }: NamedElementType): Pick<ComplexType, 'text' | 'mixed' | 'content'> {
  const { content } = declaration;
  if (content === 'EMPTY') return {};
  if (typeof content === 'string') return { mixed: true, content: { sequence: [{ any: {}, ...OCCURRENCES['*'] }] } };
  const mixed = mixedNames(declaration);
  if (!mixed) return { content: lowerParticle(content, childName) ?? { choice: [] } };
  const choice = [...new Set(mixed)].flatMap((name) => childName(name) ?? []).map((ref) => ({ ref }));
  return choice.length > 0 ? { mixed: true, content: { choice, ...OCCURRENCES['*'] } } : { text: builtin('string') };
}

const NOTHING: Particle = { sequence: [] };

/** `undefined` for a particle that no content matches. */
function lowerParticle(particle: ContentParticle, childName: NamedElementType['childName']): Particle | undefined {
  const { term, isChoice } = particle;
  const occurrence = OCCURRENCES[particle.occurrence];
  const impossible = occurrence?.min === 0 ? NOTHING : undefined;
  if (typeof term === 'string') {
    const ref = childName(term);
    return ref === undefined ? impossible : { ref, ...occurrence };
  }
  const lowered = term.map((child) => lowerParticle(child, childName));
  const children = lowered.filter((child) => child !== undefined).filter((child) => child !== NOTHING);
  if (!isChoice) return lowered.includes(undefined) ? impossible : { sequence: children, ...occurrence };
  const isEmptiable = lowered.includes(NOTHING);
  if (children.length === 0) return isEmptiable ? NOTHING : impossible;
  return { choice: children, ...occurrence, ...(isEmptiable && { min: 0 }) };
}

/** An attribute of the grammar. `fallback` is its default or fixed value, if it has one. */
export function lowerAttribute(
  attribute: ExpandedName,
  { type, values, presence }: AttributeDefinition,
  fallback: string | undefined,
): AttributeUse {
  const lowered: TypeReference = values
    ? { restricts: builtin('NMTOKEN'), enumeration: [...new Set(values)] }
    : builtin(type === 'CDATA' ? 'string' : type);
  return {
    attribute,
    type: lowered,
    ...(presence === '#REQUIRED' && { required: true }),
    ...(fallback !== undefined && (presence === '#FIXED' ? { fixed: fallback } : { default: fallback })),
  };
}
