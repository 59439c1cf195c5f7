import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import type { ComplexType, NamedSimpleType, SimpleType, TypeReference } from '@xml/grammar/internal';
import { isAnonymous } from '../mapping/types.js';
import { pascalCase } from '../naming/identifiers.js';
import { complexTypeNode } from './complex-types.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { simpleTypeNode } from './simple-types.js';

/** A type as a declaration has it: by its QName, or in place. */
interface TypeUse {
  readonly type?: string;
  readonly inPlace?: SchemaNode;
}

export function addType(set: SchemaSet, type: ComplexType | NamedSimpleType): void {
  const { namespace, local } = splitExpandedName('complexType' in type ? type.complexType : type.simpleType);
  set.add(namespace, definitionNode(set, type, namespace, local));
}

function definitionNode(set: SchemaSet, type: ComplexType | SimpleType, home: string, name?: string): SchemaNode {
  return 'complexType' in type ? complexTypeNode(set, type, home, name) : simpleTypeNode(set, type, name);
}

/** The QName of a type. An anonymous one gets a name for the purpose. */
export function typeQName(set: SchemaSet, name: ExpandedName): string {
  const definition = isAnonymous(name) ? set.grammar.types.get(name) : undefined;
  if (!definition) return set.qname(name);
  const { namespace, local } = splitExpandedName(name);
  return set.hoist(name, namespace, pascalCase(local), (chosen) => definitionNode(set, definition, namespace, chosen));
}

export function useType(
  set: SchemaSet,
  reference: TypeReference | undefined,
  key: string,
  owner: ExpandedName,
  home: string,
): TypeUse {
  if (reference === undefined) return {};
  if (typeof reference === 'string') {
    const isSingle = isAnonymous(reference) && !set.repeats.has(key);
    const definition = isSingle ? set.grammar.types.get(reference) : undefined;
    return definition ? { inPlace: definitionNode(set, definition, home) } : { type: typeQName(set, reference) };
  }
  return set.repeats.has(key)
    ? { type: hoistSimpleType(set, reference, key, owner, home) }
    : { inPlace: definitionNode(set, reference, home) };
}

export function hoistSimpleType(
  set: SchemaSet,
  type: SimpleType,
  key: string,
  owner: ExpandedName,
  home: string,
): string {
  const preferred = `${pascalCase(splitExpandedName(owner).local)}Value`;
  return set.hoist(key, home, preferred, (name) => definitionNode(set, type, home, name));
}
