import { xs } from '@xml/bind/codegen-v1';
import type { ComplexType, TypeReference } from '@xml/grammar/internal';
import { isGroup } from '../mapping/particles.js';
import { grammarKey } from '../mapping/plain-data.js';
import { anyAttributeNode, attributeUseNode, prohibitedNode } from './attributes.js';
import { particleNode } from './particles.js';
import { annotation, node, type SchemaNode, spaced } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { anonymousTypeNode, facetNodes, withTest } from './simple-types.js';
import { type OwnPart, subtractBase } from './subtract-bases.js';
import { hoistSimpleType, typeQName } from './type-definitions.js';
import { wildcardAttributes } from './wildcards.js';

export function complexTypeNode(set: SchemaSet, type: ComplexType, home: string, name: string | undefined): SchemaNode {
  const own = subtractBase(type, set.grammar);
  const { openContent } = type;
  // In a restriction, a model group has to follow the open content.
  const { content = openContent && { sequence: [] }, attributes, prohibited, anyAttribute, assertions } = own;
  const body = [
    openContent &&
      node('openContent', { mode: openContent.mode }, [node('any', wildcardAttributes(set, openContent.any, home))]),
    content && particleNode(set, isGroup(content) ? content : { sequence: [content] }, home),
    ...attributes.map((use) => attributeUseNode(set, use, home)),
    ...prohibited.map((use) => prohibitedNode(set, use, home)),
    anyAttribute && anyAttributeNode(set, anyAttribute, home),
    ...assertions.map((test) => withTest(node('assert', {}, [annotation(test.message)]), test)),
  ];
  const { base = xs('anyType'), derivation = 'restriction' } = type;
  const definition =
    type.text !== undefined
      ? [node('simpleContent', {}, [simpleContent(set, type, type.text, own, body, home)])]
      : base === xs('anyType') && derivation === 'restriction'
        ? body
        : [node('complexContent', {}, [node(derivation, { base: typeQName(set, base) }, body)])];
  const flags = {
    mixed: type.mixed || undefined,
    abstract: type.abstract || undefined,
    block: name && spaced(type.block),
  };
  return node('complexType', { name, ...flags }, [annotation(type.documentation), ...definition]);
}

function simpleContent(
  set: SchemaSet,
  type: ComplexType,
  text: TypeReference,
  { base }: OwnPart,
  body: readonly (SchemaNode | undefined)[],
  home: string,
): SchemaNode {
  if (!base || base.complexType === xs('anyType')) {
    const simple =
      typeof text === 'string'
        ? typeQName(set, text)
        : hoistSimpleType(set, text, `text ${type.complexType}`, type.complexType, home);
    return node('extension', { base: simple }, body);
  }
  const attributes = { base: typeQName(set, base.complexType) };
  if (grammarKey(text) === grammarKey(base.text)) return node(type.derivation ?? 'restriction', attributes, body);
  const step = typeof text === 'object' && 'restricts' in text ? text : { restricts: text };
  const start =
    grammarKey(step.restricts) === grammarKey(base.text) ? undefined : anonymousTypeNode(set, step.restricts);
  return node('restriction', attributes, [start, ...facetNodes(step), ...body]);
}
