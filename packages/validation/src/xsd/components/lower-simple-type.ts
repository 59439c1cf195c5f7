import { declarationsInScope } from '@xml/core';
import { quote, remember, splitOnWhiteSpace, XSD_NAMESPACE } from '@xml/core/internal';
import { checkFacets, checkListItem, type Datatype, type Facets, type Literal } from '@xml/datatypes/internal';
import type { SimpleType, TypeReference } from '@xml/grammar/internal';
import {
  childOf,
  childrenOf,
  declaredName,
  derivationsOf,
  flagOf,
  isGlobal,
  referencedKey,
  type SchemaNode,
  wordsOf,
} from '../documents/schema-node.js';
import { limitError, MAX_MEMBERS } from '../limits.js';
import { shortName } from '../problems.js';
import { compact, unlessEmpty } from './fields.js';
import type { Lowering, TypeTarget } from './lowering.js';

export const ANY_SIMPLE_TYPE = `{${XSD_NAMESPACE}}anySimpleType`;
export const ANY_TYPE_NAME = `{${XSD_NAMESPACE}}anyType`;

/** The name of a named simple type, or the definition of an anonymous one. */
export function lowerSimpleType(lowering: Lowering, node: SchemaNode, user = node): TypeReference | undefined {
  return lowering.once(lowering.simpleTypes, node, user, () => {
    const variety = node.childNodes[0];
    const type = compact<SimpleType>({
      ...((variety && lowerVariety(lowering, variety)) ?? { restricts: ANY_SIMPLE_TYPE }),
      documentation: node.recordedDocumentation,
    });
    if (!isGlobal(node)) return lowering.withOrigin(node, type);
    const simpleType = lowering.nameOf(node);
    lowering.addType(node, { simpleType, ...type });
    return simpleType;
  });
}

/** The simple type that a QName on `node` refers to. */
export function resolveSimpleType(lowering: Lowering, node: SchemaNode, text: string): TypeReference | undefined {
  const target = lowering.resolveType(node, text);
  if (target !== ANY_TYPE_NAME && !isComplex(target)) return simpleTypeOf(lowering, target, node);
  lowering.problems.damage(node, 'src-resolve', `${quote(text)} is a complex type; expected a simple one.`);
  return undefined;
}

export function isComplex(target: TypeTarget): target is SchemaNode & { kind: 'complexType' } {
  return typeof target === 'object' && target.tagName === 'complexType';
}

export function simpleTypeOf(lowering: Lowering, target: TypeTarget, user: SchemaNode): TypeReference | undefined {
  return typeof target === 'object' ? lowerSimpleType(lowering, target, user) : target;
}

/** The simple type that `node` names in an attribute or holds as a child; `rule` forbids having both. */
export function simpleTypeAt(lowering: Lowering, node: SchemaNode, attribute: string, rule: string, required = true) {
  const text = node.plainAttributes.get(attribute);
  const child = childOf(node, 'simpleType');
  if (text === undefined ? !child && required : child) {
    lowering.problems.violate(
      node,
      rule,
      `<${node.tagName}> takes either the attribute "${attribute}" or a <simpleType> child.`,
    );
  }
  return text === undefined ? child && lowerSimpleType(lowering, child, node) : resolveSimpleType(lowering, node, text);
}

function lowerVariety(lowering: Lowering, node: SchemaNode): SimpleType | undefined {
  if (node.tagName === 'restriction') {
    const base = simpleTypeAt(lowering, node, 'base', 'src-simple-type.2');
    if (!base) return undefined;
    checkFinal(lowering, node, base, 'restriction', 'st-props-correct.3');
    return restrictSimpleType(lowering, node, base);
  }
  if (node.tagName === 'list') {
    const list = simpleTypeAt(lowering, node, 'itemType', 'src-simple-type.3');
    if (!list) return undefined;
    checkFinal(lowering, node, list, 'list', 'cos-st-restricts.2.3.1.1');
    const faults = checkListItem(lowering.compiled.datatype(list));
    for (const { code, message } of faults) lowering.problems.violate(node, code, message);
    return faults.length === 0 ? { list } : undefined;
  }
  const members = [
    ...wordsOf(node, 'memberTypes').map((text) => resolveSimpleType(lowering, node, text)),
    ...node.childNodes.map((child) => lowerSimpleType(lowering, child, node)),
  ];
  if (!members.length)
    lowering.problems.violate(
      node,
      'src-simple-type.4',
      '<union> takes either the attribute "memberTypes" or a <simpleType> child.',
    );
  const union = members.filter((member) => member !== undefined);
  for (const member of union) checkFinal(lowering, node, member, 'union', 'cos-st-restricts.3.3.1.1');
  lowering.dialect.checkUnion?.(lowering, node, union);
  // A value is tried against every member, and unions of unions can multiply them.
  const count = union.reduce((sum, member) => sum + memberCount(lowering.compiled.datatype(member)), 0);
  if (count > MAX_MEMBERS) throw limitError('The number of member types', MAX_MEMBERS, node.startTag);
  lowering.problems.spend(count, node);
  return union.length ? { union } : undefined;
}

function memberCount({ memberTypes, itemType }: Datatype): number {
  return itemType ? memberCount(itemType) : (memberTypes?.reduce((sum, member) => sum + memberCount(member), 1) ?? 1);
}

/** Reports a derivation from a type whose `final` forbids it. */
export function checkFinal(
  lowering: Lowering,
  node: SchemaNode,
  base: TypeReference,
  derivation: string,
  rule: string,
) {
  const definition = typeof base === 'string' && lowering.namedTypes.get(base);
  const origin = definition && lowering.origins.get(definition);
  if (origin && derivationsOf(origin, 'final', [derivation]).length > 0) {
    lowering.problems.violate(node, rule, `The type ${shortName(declaredName(origin))} is final for ${derivation}.`);
  }
}

/** The restriction of `base` by the facets among the children of `node`. */
export function restrictSimpleType(lowering: Lowering, node: SchemaNode, base: TypeReference): SimpleType {
  const datatype = lowering.compiled.datatype(base);
  const given = readFacets(lowering, node, datatype);
  const facets = lowering.dialect.completeFacets?.(given) ?? given;
  const faults = (lowering.dialect.facetProblems ?? checkFacets)(datatype, facets);
  const byFacet = new Map<string, SchemaNode[]>();
  for (const { code, message, facet = '', index = 0 } of faults) {
    lowering.problems.violate(remember(byFacet, facet, () => childrenOf(node, facet))[index] ?? node, code, message);
  }
  if (datatype.primitive === 'NOTATION') {
    for (const child of childrenOf(node, 'enumeration')) {
      const name = referencedKey(child, child.plainAttributes.get('value')?.trim());
      if (!lowering.definitions.in('notation').has(name)) {
        lowering.problems.violate(child, 'enumeration-valid-restriction', `There is no notation ${shortName(name)}.`);
      }
    }
  }
  return { restricts: base, ...(faults.length === 0 && facets) };
}

function readFacets(lowering: Lowering, node: SchemaNode, base: Datatype): Facets {
  // The syntax check has seen to it that each is a facet, with a count or a keyword where it needs one.
  const facets: Record<string, string | number> = {};
  const pattern: string[] = [];
  const enumeration: Literal[] = [];
  const fixed: string[] = [];
  for (const child of node.childNodes) {
    const value = child.plainAttributes.get('value');
    if (value === undefined) continue;
    if (child.tagName in facets)
      lowering.problems.violate(child, 'src-single-facet-value', `The facet ${child.tagName} is used twice.`);
    if (child.tagName === 'pattern') pattern.push(mendPattern(lowering, child, value));
    else if (child.tagName === 'enumeration') enumeration.push(literalAt(child, value, base));
    else facets[child.tagName] = /(ength|Digits)$/.test(child.tagName) ? countOf(value) : value.trim();
    if (flagOf(child, 'fixed')) fixed.push(child.tagName);
  }
  return compact<Facets>({
    ...facets,
    pattern: unlessEmpty(pattern),
    enumeration: unlessEmpty(enumeration),
    assertions: lowering.dialect.lowerAssertions?.(lowering, node, undefined, 'assertion'),
    fixed: unlessEmpty(fixed),
  });
}

/** Patterns that were written for Java or Perl escape punctuation that needs no escape, as in `\/`, which XSD forbids. */
function mendPattern({ problems }: Lowering, node: SchemaNode, source: string): string {
  return source.replace(/\\([ -',/:->@_`~])|\\./g, (escaped, plain?: string) => {
    if (plain) problems.relaxable(node, 'invalid-pattern', `A pattern cannot have the escape ${escaped}.`);
    return plain ?? escaped;
  });
}

/** A non-negative integer. Beyond 2^53 no document can tell the difference. */
export function countOf(text: string): number {
  return Math.min(Math.abs(Number(text)), 2 ** 53 - 1);
}

/** Text from the schema as a value of `type`, with the prefixes that it uses if they matter. */
export function literalAt(node: SchemaNode, text: string, type: Datatype | undefined): Literal {
  if (!type?.usesNamespaces) return text;
  const prefixes = new Set(splitOnWhiteSpace(text).map((word) => word.split(':').at(-2) ?? ''));
  return { text, namespaces: declarationsInScope(node.namespaces).filter(([prefix]) => prefixes.has(prefix)) };
}
