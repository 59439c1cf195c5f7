import { type Facets, type Literal, literalText, type XPathTest } from '@xml/datatypes/internal';
import type { SimpleType, TypeReference, ValueConstraint } from '@xml/grammar/internal';
import { SINGLE_FACETS } from '../mapping/types.js';
import { annotation, node, type SchemaNode, spaced } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { typeQName } from './type-definitions.js';

export function simpleTypeNode(set: SchemaSet, type: SimpleType, name?: string): SchemaNode {
  return node('simpleType', { name }, [annotation(type.documentation), derivationNode(set, type)]);
}

function derivationNode(set: SchemaSet, type: SimpleType): SchemaNode {
  const named = (reference: TypeReference) => (typeof reference === 'string' ? typeQName(set, reference) : undefined);
  const inPlace = (reference: TypeReference) =>
    typeof reference === 'string' ? undefined : simpleTypeNode(set, reference);
  if ('list' in type) return node('list', { itemType: named(type.list) }, [inPlace(type.list)]);
  if ('restricts' in type) {
    return node('restriction', { base: named(type.restricts) }, [inPlace(type.restricts), ...facetNodes(type)]);
  }
  // Members in `memberTypes` are tried first, so a named one after an anonymous one has to stand in place too.
  const firstAnonymous = type.union.findIndex((member) => typeof member !== 'string');
  const count = firstAnonymous < 0 ? type.union.length : firstAnonymous;
  const memberTypes = spaced(type.union.slice(0, count).flatMap((member) => named(member) ?? []));
  return node(
    'union',
    { memberTypes },
    type.union.slice(count).map((member) => anonymousTypeNode(set, member)),
  );
}

/** An anonymous simple type with the values of any type. */
export function anonymousTypeNode(set: SchemaSet, reference: TypeReference): SchemaNode {
  return simpleTypeNode(set, typeof reference === 'string' ? { restricts: reference } : reference);
}

export function facetNodes(facets: Facets): SchemaNode[] {
  return [
    ...SINGLE_FACETS.flatMap((facet) => {
      const value = facets[facet];
      // A large number would be written with an exponent.
      const text = typeof value === 'number' ? BigInt(Math.min(value, Number.MAX_VALUE)).toString() : value;
      return text === undefined
        ? []
        : [node(facet, { value: text, fixed: facets.fixed?.includes(facet) || undefined })];
    }),
    ...(facets.pattern ?? []).map((value) => node('pattern', { value })),
    ...(facets.enumeration ?? []).map((literal) => withLiteral(node('enumeration'), 'value', literal)),
    ...(facets.assertions ?? []).map((test) => withTest(node('assertion', {}, [annotation(test.message)]), test)),
  ];
}

function withLiteral(target: SchemaNode, attribute: string, literal: Literal | undefined): SchemaNode {
  if (literal === undefined) return target;
  const attributes = { ...target.attributes, [attribute]: literalText(literal) };
  return { ...target, attributes, namespaces: typeof literal === 'string' ? undefined : literal.namespaces };
}

export function withTest(target: SchemaNode, { test, namespaces = [] }: XPathTest): SchemaNode {
  const xpathDefaultNamespace = namespaces.find(([prefix]) => prefix === '')?.[1] || undefined;
  return {
    ...target,
    attributes: { test, ...target.attributes, xpathDefaultNamespace },
    namespaces: namespaces.filter(([prefix]) => prefix !== ''),
  };
}

export function withValueConstraint(target: SchemaNode, constraint: ValueConstraint): SchemaNode {
  return constraint.fixed === undefined
    ? withLiteral(target, 'default', constraint.default)
    : withLiteral(target, 'fixed', constraint.fixed);
}
