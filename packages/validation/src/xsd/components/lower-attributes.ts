import { type ExpandedName, remember, XSI_NAMESPACE } from '@xml/core/internal';
import type { AttributeDeclaration, AttributeUse, TypeReference, Wildcard } from '@xml/grammar/internal';
import { childOf, declaredName, expand, flagOf, isGlobal, type SchemaNode } from '../documents/schema-node.js';
import { shortName } from '../problems.js';
import { compact } from './fields.js';
import { simpleTypeAt } from './lower-simple-type.js';
import type { Lowering } from './lowering.js';
import { hasValueConstraint, keepsFixedValue, lowerValueConstraint } from './value-constraint.js';
import { checkExpressible } from './wildcard.js';

/** The attributes that an attribute group or the body of a complex type gives. */
export interface AttributeSet {
  readonly uses: readonly AttributeUse[];
  readonly attributeWildcard: Wildcard | undefined;
  readonly prohibitedNames?: readonly ExpandedName[];
}

/** The expanded name of an element or attribute declaration. */
export function declarationName(lowering: Lowering, node: SchemaNode): ExpandedName {
  if (isGlobal(node)) return declaredName(node);
  const form = node.plainAttributes.get('form') ?? node.owner.schemaAttributes.get(`${node.tagName}FormDefault`);
  const namespace = lowering.dialect.localNamespace?.(lowering, node);
  const implied = form === 'qualified' ? node.owner.ownNamespace : '';
  return expand(node, { namespace: namespace ?? implied, local: node.plainAttributes.get('name') ?? '' });
}

export function lowerAttribute(lowering: Lowering, node: SchemaNode, user = node): AttributeDeclaration | undefined {
  return lowering.once(lowering.attributeDeclarations, node, user, () => {
    const attribute = declarationName(lowering, node);
    if (node.plainAttributes.get('name') === 'xmlns')
      lowering.problems.violate(node, 'no-xmlns', 'An attribute cannot have the name xmlns.');
    if (
      attribute.startsWith(`{${XSI_NAMESPACE}}`) &&
      !/}(type|nil|schemaLocation|noNamespaceSchemaLocation)$/.test(attribute)
    ) {
      lowering.problems.violate(node, 'no-xsi', 'An attribute cannot have the namespace of xsi.');
    }
    const type = simpleTypeAt(lowering, node, 'type', 'src-attribute.4', false);
    checkNotation(lowering, node, type);
    return compact<AttributeDeclaration>({
      attribute,
      type,
      ...(hasValueConstraint(node) && lowerValueConstraint(lowering, node, lowering.compiled.datatype(type))),
      inheritable: flagOf(node, 'inheritable'),
      documentation: node.recordedDocumentation,
    });
  });
}

/** enumeration-required-notation (XSD 1.0 Datatypes §3.2.19). */
export function checkNotation(lowering: Lowering, node: SchemaNode, type: TypeReference | undefined): void {
  if (lowering.isXsd11) return;
  const { datatype } = lowering.compiled.type(type);
  if (datatype?.primitive === 'NOTATION' && !datatype.effective.enumeration) {
    lowering.problems.violate(node, 'enumeration-required-notation', 'NOTATION needs an enumeration.');
  }
}

function lowerUse(lowering: Lowering, node: SchemaNode): AttributeUse | undefined {
  const use = node.plainAttributes.get('use') ?? 'optional';
  if (node.plainAttributes.has('default') && use !== 'optional') {
    lowering.problems.violate(node, 'src-attribute.2', `An attribute with a default cannot be ${use}.`);
  }
  lowering.dialect.checkRepresentation?.(lowering, node);
  const reference = node.plainAttributes.get('ref');
  const target = reference === undefined ? node : lowering.resolveGlobal(node, 'attribute', reference);
  const declaration = target && lowerAttribute(lowering, target, node);
  if (!declaration) return undefined;

  let { default: defaulted, fixed } = declaration;
  if (target !== node && hasValueConstraint(node)) {
    const datatype = lowering.compiled.datatype(declaration.type);
    ({ default: defaulted, fixed } = lowerValueConstraint(lowering, node, datatype));
    if (!keepsFixedValue(fixed, datatype, declaration.fixed, datatype)) {
      lowering.problems.violate(
        node,
        'au-props-correct.2',
        `${shortName(declaration.attribute)} is declared with another fixed value.`,
      );
    }
  }
  return lowering.withOrigin(
    node,
    compact<AttributeUse>({
      ...declaration,
      default: defaulted,
      fixed,
      required: use === 'required',
      inheritable: flagOf(node, 'inheritable') ?? declaration.inheritable,
      documentation: node.recordedDocumentation ?? declaration.documentation,
    }),
  );
}

export function lowerAttributeGroup(lowering: Lowering, node: SchemaNode, user = node): AttributeSet | undefined {
  return lowering.once(lowering.attributeGroups, node, user, () => {
    const set = lowerAttributes(lowering, node);
    checkIdAttributes(lowering, node, set.uses, 'ag-props-correct.3');
    return set;
  });
}

/** The attributes and the complete wildcard (§3.4.2) that the children of `node` and a default group give. */
export function lowerAttributes(lowering: Lowering, node: SchemaNode, defaultGroup?: SchemaNode): AttributeSet {
  const uses = new Map<ExpandedName, AttributeUse>();
  const prohibited: ExpandedName[] = [];
  const wildcards: Wildcard[] = [];
  const parents = new Set([node]);
  const isGroup = node.tagName === 'attributeGroup';
  const add = (use: AttributeUse, place: SchemaNode) => {
    if ((uses.get(use.attribute) ?? use) === use) uses.set(use.attribute, use);
    else reportRepeatedAttribute(lowering, place, use, isGroup ? 'ag-props-correct.2' : 'ct-props-correct.4');
  };
  const addGroup = (group: SchemaNode | undefined, place: SchemaNode) => {
    // XSD 1.1 lets attribute groups form cycles: each member of one has the attributes of all.
    if (group && lowering.isXsd11 && isGroup && lowering.isOpen(group)) {
      parents.add(group);
      return;
    }
    const set = group && lowerAttributeGroup(lowering, group, place);
    if (!set) return;
    lowering.problems.spend(set.uses.length, place);
    for (const use of set.uses) add(use, place);
    if (set.attributeWildcard) wildcards.push(set.attributeWildcard);
  };
  for (const parent of parents) {
    const own = childOf(parent, 'anyAttribute');
    if (own) wildcards.push(lowering.dialect.wildcards.lower(lowering, own));
    for (const child of parent.childNodes) {
      if (child.tagName === 'attributeGroup') {
        addGroup(lowering.resolveGlobal(child, 'attributeGroup', child.plainAttributes.get('ref') ?? ''), child);
      } else if (child.tagName === 'attribute') {
        const use = remember(lowering.uses, child, () => lowerUse(lowering, child));
        if (use && child.plainAttributes.get('use') === 'prohibited') prohibited.push(use.attribute);
        else if (use) add(use, child);
      }
    }
  }
  addGroup(defaultGroup, node);

  const wildcard = wildcards.length > 0 ? wildcards.reduce(lowering.dialect.wildcards.intersect) : undefined;
  checkExpressible(lowering, node, isGroup ? 'src-attribute_group.2' : 'src-ct.4', wildcard);
  return { uses: [...uses.values()], attributeWildcard: wildcard, prohibitedNames: prohibited };
}

export function reportRepeatedAttribute(lowering: Lowering, node: SchemaNode, use: AttributeUse, rule: string): void {
  lowering.problems.relaxable(node, rule, `The attribute ${shortName(use.attribute)} is declared twice.`);
}

export function checkIdAttributes(lowering: Lowering, node: SchemaNode, uses: readonly AttributeUse[], rule: string) {
  if (lowering.isXsd11 || uses.length < 2) return;
  const ids = uses
    .filter(({ type }) => lowering.compiled.datatype(type).builtin === 'ID')
    .map(({ attribute }) => shortName(attribute));
  if (ids.length > 1)
    lowering.problems.relaxable(node, rule, `XSD 1.0 allows one attribute of type ID, but found ${ids.join(' and ')}.`);
}
