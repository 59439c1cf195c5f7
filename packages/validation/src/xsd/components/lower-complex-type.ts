import { quote } from '@xml/core/internal';
import { ANY_TYPE, type AttributeUse, type ComplexType } from '@xml/grammar/internal';
import { DERIVATIONS } from '../documents/check-attribute-value.js';
import { childOf, derivationsOf, flagOf, type SchemaNode } from '../documents/schema-node.js';
import { compact, unlessEmpty } from './fields.js';
import { type AttributeSet, checkIdAttributes, lowerAttributes, reportRepeatedAttribute } from './lower-attributes.js';
import { lowerComplexContent, lowerSimpleContent } from './lower-content.js';
import { ANY_TYPE_NAME, checkFinal, isComplex, simpleTypeOf } from './lower-simple-type.js';
import type { Lowering } from './lowering.js';
import { checkExpressible } from './wildcard.js';

/** §3.4.2: a complex type with all that it inherits. */
export function lowerComplexType(lowering: Lowering, node: SchemaNode, user = node): ComplexType | undefined {
  return lowering.once(lowering.complexTypes, node, user, () => {
    const wrapper = childOf(node, 'simpleContent', 'complexContent');
    const body = wrapper?.childNodes[0] ?? node;
    const extending = body.tagName === 'extension';
    const isSimple = wrapper?.tagName === 'simpleContent' && body !== node;
    const base = lowerBase(lowering, body, isSimple) ?? ANY_TYPE;
    const baseName = typeof base === 'string' ? base : base.complexType;
    const inherited = typeof base === 'string' ? undefined : base;
    if (extending) checkFinal(lowering, body, baseName, 'extension', 'cos-ct-extends.1.1');
    else checkFinal(lowering, body, baseName, 'restriction', 'derivation-ok-restriction.1');
    lowering.dialect.checkRepresentation?.(lowering, node);

    const content = isSimple
      ? lowerSimpleContent(lowering, body, base)
      : lowerComplexContent(lowering, node, body, inherited ?? {});
    const own = lowerAttributes(lowering, body, lowering.dialect.defaultGroupOf?.(lowering, node));
    const { uses, attributeWildcard } = inherited ? inheritAttributes(lowering, body, own, inherited) : own;
    checkIdAttributes(lowering, node, uses, 'ct-props-correct.5');

    const type = compact<ComplexType>({
      complexType: lowering.nameOf(node),
      base: (baseName !== ANY_TYPE_NAME || extending) && baseName,
      derivation: extending && 'extension',
      abstract: flagOf(node, 'abstract'),
      block: unlessEmpty(derivationsOf(node, 'block', DERIVATIONS)),
      attributes: unlessEmpty(uses),
      anyAttribute: attributeWildcard,
      ...content,
      assertions: lowering.dialect.lowerAssertions?.(lowering, body, inherited?.assertions),
      documentation: node.recordedDocumentation ?? wrapper?.recordedDocumentation ?? body.recordedDocumentation,
    });
    lowering.addType(node, type);
    return type;
  });
}

/** The base type: a complex type, or the name of a simple one. */
function lowerBase(lowering: Lowering, body: SchemaNode, mayBeSimple: boolean): ComplexType | string | undefined {
  const text = body.plainAttributes.get('base');
  if (text === undefined) return undefined;
  const target = lowering.resolveType(body, text);
  if (target === ANY_TYPE_NAME) return ANY_TYPE;
  if (isComplex(target)) return lowerComplexType(lowering, target, body);
  const simple = simpleTypeOf(lowering, target, body);
  if (simple && !mayBeSimple) {
    lowering.problems.damage(body, 'src-ct.1', `${quote(text)} is a simple type; use <simpleContent>.`);
  }
  return mayBeSimple && typeof simple === 'string' ? simple : undefined;
}

function inheritAttributes(lowering: Lowering, body: SchemaNode, own: AttributeSet, base: ComplexType): AttributeSet {
  const extending = body.tagName === 'extension';
  lowering.problems.spend(base.attributes?.length ?? 0, body);
  const uses = new Map<string, AttributeUse>(base.attributes?.map((use) => [use.attribute, use]));
  for (const name of extending ? [] : (own.prohibitedNames ?? [])) uses.delete(name);
  for (const use of own.uses) {
    if (extending && (uses.get(use.attribute) ?? use) !== use) {
      reportRepeatedAttribute(lowering, lowering.origins.get(use) ?? body, use, 'ct-props-correct.4');
    } else {
      uses.set(use.attribute, use);
    }
  }
  let { attributeWildcard } = own;
  if (extending && base.anyAttribute) {
    attributeWildcard = attributeWildcard
      ? lowering.dialect.wildcards.unite(attributeWildcard, base.anyAttribute)
      : base.anyAttribute;
    checkExpressible(lowering, body, 'src-ct.5', attributeWildcard);
  }
  return { uses: [...uses.values()], attributeWildcard };
}
