import type { QName } from '@xml/core';
import { remember, XSD_NAMESPACE } from '@xml/core/internal';
import type { XsdVersion } from '@xml/datatypes/internal';
import { childOf, isGlobal, type SchemaNode } from './schema-node.js';

/** What the schema for schema documents (XSD §A) says of one element in one context. */
export interface SyntaxRule {
  readonly attributeNames: readonly string[];
  readonly requiredNames: readonly string[];
  readonly slots: readonly Slot[];
}

/** A place among the children of an element. */
export interface Slot {
  readonly kinds: readonly string[];
  readonly isOptional: boolean;
  readonly isRepeatable: boolean;
}

// A rule is its attributes, where `!` marks a required one, and its children, with `|`, `?` and `*` as in a DTD.
// `^` marks what XSD 1.1 adds. Every element takes an `id` and a leading annotation, unless its children name one.
// The children of a `group` take no other attribute.
const FACETS =
  'minExclusive|minInclusive|maxExclusive|maxInclusive|totalDigits|fractionDigits|length|minLength|maxLength|enumeration|whiteSpace|pattern|^assertion|^explicitTimezone';
const FACET_ATTRIBUTES = 'value! fixed';
const OCCURS = 'minOccurs maxOccurs';
const ATTRIBUTES = 'attribute|attributeGroup* anyAttribute?';
const COMPLEX_BODY = `^openContent? group|all|choice|sequence? ${ATTRIBUTES} ^assert*`;
const ELEMENT_BODY = 'simpleType|complexType? ^alternative* unique|key|keyref*';
const PARTICLES = 'element|group|choice|sequence|any*';
const ALL_PARTICLES = 'element|^any|^group*';
const REDEFINABLE = 'annotation|simpleType|complexType|group|attributeGroup';
export const DEFINITIONS = `${REDEFINABLE}|element|attribute|notation*`;
export const WILDCARD = 'namespace processContents ^notNamespace';
const COMPLEX_TYPE = 'mixed ^defaultAttributesApply';
const GLOBAL_COMPLEX_TYPE = `name! abstract block final ${COMPLEX_TYPE}`;

export type SyntaxTable = Readonly<Record<string, readonly [attributes: string, children?: string]>>;

const RULES: SyntaxTable = {
  schema: [
    'targetNamespace version elementFormDefault attributeFormDefault blockDefault finalDefault ^defaultAttributes ^xpathDefaultNamespace',
    `annotation|include|import|redefine|^override* ^defaultOpenContent? ${DEFINITIONS}`,
  ],
  annotation: ['', 'appinfo|documentation*'],
  documentation: ['source'],
  appinfo: ['source'],
  include: ['schemaLocation!'],
  import: ['namespace schemaLocation'],
  redefine: ['schemaLocation!', `${REDEFINABLE}*`],

  notation: ['name! public system'],
  'global element': ['name! type default fixed nillable block final abstract substitutionGroup', ELEMENT_BODY],
  element: [`name! type default fixed nillable block form ^targetNamespace ${OCCURS}`, ELEMENT_BODY],
  'element reference': [`ref! ${OCCURS}`],
  'global attribute': ['name! type default fixed ^inheritable', 'simpleType?'],
  attribute: ['name! type default fixed use form ^targetNamespace ^inheritable', 'simpleType?'],
  'attribute reference': ['ref! default fixed use ^inheritable'],
  'global attributeGroup': ['name!', ATTRIBUTES],
  attributeGroup: ['ref!'],
  'global group': ['name!', 'all|choice|sequence'],
  group: [`ref! ${OCCURS}`],
  all: [OCCURS, ALL_PARTICLES],
  choice: [OCCURS, PARTICLES],
  sequence: [OCCURS, PARTICLES],

  any: [`${WILDCARD} ^notQName ${OCCURS}`],
  anyAttribute: [`${WILDCARD} ^notQName`],
  'global complexType': [GLOBAL_COMPLEX_TYPE, COMPLEX_BODY],
  'global complexType derived': [GLOBAL_COMPLEX_TYPE, 'simpleContent|complexContent'],
  complexType: [COMPLEX_TYPE, COMPLEX_BODY],
  'complexType derived': [COMPLEX_TYPE, 'simpleContent|complexContent'],
  simpleContent: ['', 'restriction|extension'],
  complexContent: ['mixed', 'restriction|extension'],
  'simpleContent restriction': ['base!', `simpleType? ${FACETS}* ${ATTRIBUTES} ^assert*`],
  'simpleContent extension': ['base!', `${ATTRIBUTES} ^assert*`],
  'complexContent restriction': ['base!', COMPLEX_BODY],
  'complexContent extension': ['base!', COMPLEX_BODY],
  'global simpleType': ['name! final', 'restriction|list|union'],
  simpleType: ['', 'restriction|list|union'],
  restriction: ['base', `simpleType? ${FACETS}*`],
  list: ['itemType', 'simpleType?'],
  union: ['memberTypes', 'simpleType*'],
  enumeration: ['value!'],
  pattern: ['value!'],
  unique: ['name!', 'selector field field*'],
  key: ['name!', 'selector field field*'],
  keyref: ['name! refer!', 'selector field field*'],
  'unique reference': ['^ref'],
  'key reference': ['^ref'],
  'keyref reference': ['^ref'],
  selector: ['xpath! ^xpathDefaultNamespace'],
  field: ['xpath! ^xpathDefaultNamespace'],
};

/** By the kind of the parent and of the node: the plain rule and the variant, for each version. */
const compiled = new Map<string | undefined, Map<string, SyntaxRule[]>>();

export function isFacet({ namespace, local }: QName, version: XsdVersion): boolean {
  return namespace === XSD_NAMESPACE && namesIn(FACETS, version).includes(local);
}

/** The rule for a node that its parent's rule allows. `added` has the elements that only its version knows. */
export function ruleFor(node: SchemaNode, version: XsdVersion, added?: SyntaxTable): SyntaxRule {
  const derived = node.tagName === 'complexType' && childOf(node, 'simpleContent', 'complexContent') ? ' derived' : '';
  const variant = derived || (node.plainAttributes.has('ref') ? ' reference' : '');
  const context = isGlobal(node) ? 'global' : node.container?.tagName;
  const index = (variant ? 1 : 0) + (version === '1.1' ? 2 : 0);
  const byKind = remember(compiled, context, () => new Map());
  const rules = remember(byKind, node.tagName, () => []);
  if (rules[index]) return rules[index];
  const table = { ...RULES, ...added };
  const [attributes, children = ''] = table[`${context} ${node.tagName}${derived}`] ??
    table[node.tagName + variant] ??
    table[node.tagName] ?? [FACET_ATTRIBUTES];
  const content =
    node.tagName === 'annotation' || children.includes('annotation') ? children : `annotation? ${children}`;
  rules[index] = {
    attributeNames: namesIn(
      node.tagName === 'documentation' || node.tagName === 'appinfo'
        ? attributes
        : `id ${context === 'group' ? '' : attributes}`,
      version,
    ),
    requiredNames: attributes.match(/\w+(?=!)/g) ?? [],
    slots: content.split(' ').map((slot) => ({
      kinds: namesIn(slot, version),
      isOptional: !/\w$/.test(slot),
      isRepeatable: slot.endsWith('*'),
    })),
  };
  return rules[index];
}

function namesIn(list: string, version: XsdVersion): string[] {
  return list.match(version === '1.1' ? /\w+/g : /(?<![\w^])\w+/g) ?? [];
}
