// The constraints and the mappings that XSD 1.1 adds to components which XSD 1.0 has too.
import { quote, XSD_NAMESPACE } from '@xml/core/internal';
import type {
  AttributeUse,
  ElementDeclaration,
  IdentityConstraint,
  Particle,
  TypeReference,
} from '@xml/grammar/internal';
import { checkSize } from '../components/lower-particle.js';
import { ANY_SIMPLE_TYPE } from '../components/lower-simple-type.js';
import type { Lowering } from '../components/lowering.js';
import { maxOf, membersOf, minOf } from '../components/particle.js';
import type { Violation } from '../dialect.js';
import { childOf, flagOf, referencedName, type SchemaNode } from '../documents/schema-node.js';
import type { Problems } from '../problems.js';
import { sameAlternatives } from '../rules/check-content-models.js';
import { violation } from '../rules/check-restrictions.js';
import { defaultOpenContentOf } from './open-content.js';

/** src-attribute.5, src-ct.1 and src-ct.5. */
export function checkRepresentation({ problems }: Lowering, node: SchemaNode): void {
  if (node.plainAttributes.has('fixed') && node.plainAttributes.get('use') === 'prohibited') {
    problems.violate(node, 'src-attribute.5', 'A prohibited attribute cannot have a fixed value.');
  }
  const mixed = flagOf(node, 'mixed');
  const wrapper = childOf(node, 'simpleContent', 'complexContent');
  if (mixed === undefined || !wrapper?.childNodes.length) return;
  if (wrapper.tagName === 'simpleContent') {
    if (mixed) problems.relaxable(node, 'src-ct.1', 'A type with simple content cannot be mixed.');
  } else if (flagOf(wrapper, 'mixed') === !mixed) {
    problems.violate(node, 'src-ct.5', '<complexType> and <complexContent> disagree on mixed.');
  }
}

export function checkUnion({ problems }: Lowering, node: SchemaNode, members: readonly TypeReference[]): void {
  if (members.includes(ANY_SIMPLE_TYPE) || members.includes(`{${XSD_NAMESPACE}}anyAtomicType`)) {
    problems.violate(node, 'cos-st-restricts.3.1', 'anySimpleType and anyAtomicType cannot be members of a union.');
  }
}

/** The defaults of a document have to be right even if no type takes them. */
export function checkDocument(lowering: Lowering, root: SchemaNode): void {
  defaultAttributes(lowering, root);
  for (const wildcard of defaultOpenContentOf(root)?.childNodes ?? [])
    lowering.dialect.wildcards.lower(lowering, wildcard);
}

/** §3.4.2.4. */
export function defaultAttributes(lowering: Lowering, node: SchemaNode): SchemaNode | undefined {
  const { rootNode: root } = node.owner;
  const text = root?.plainAttributes.get('defaultAttributes');
  if (!root || text === undefined || flagOf(node, 'defaultAttributesApply') === false) return undefined;
  return lowering.resolveGlobal(root, 'attributeGroup', text);
}

/** src-element.4 and src-attribute.6. */
export function localNamespace({ problems }: Lowering, node: SchemaNode): string | undefined {
  const { plainAttributes, owner, tagName } = node;
  const namespace = plainAttributes.get('targetNamespace');
  if (namespace === undefined) return undefined;
  const rule = tagName === 'element' ? 'src-element.4' : 'src-attribute.6';
  if (plainAttributes.has('form')) problems.violate(node, `${rule}.2`, 'form and targetNamespace exclude each other.');
  if (namespace !== (owner.schemaAttributes.get('targetNamespace') ?? '') && !withinRestriction(node)) {
    const message = `A local ${tagName} can have another targetNamespace only in a restriction of a type other than anyType.`;
    problems.violate(node, `${rule}.3`, message);
  }
  return namespace;
}

function withinRestriction({ container }: SchemaNode): boolean {
  if (!container || container.tagName === 'complexType') return false;
  if (container.tagName !== 'restriction') return withinRestriction(container);
  const { namespace, local } = referencedName(container, container.plainAttributes.get('base') ?? '');
  return namespace !== XSD_NAMESPACE || local !== 'anyType';
}

/** The namespace of element names without a prefix in an XPath expression (§3.13.2). */
export function xpathDefaultNamespaceAt({ plainAttributes, owner, namespaces }: SchemaNode): string {
  const value =
    plainAttributes.get('xpathDefaultNamespace') ?? owner.schemaAttributes.get('xpathDefaultNamespace') ?? '##local';
  if (value === '##defaultNamespace') return namespaces.namespaceOf('') ?? '';
  return value === '##targetNamespace' ? owner.ownNamespace : value === '##local' ? '' : value;
}

/** The constraint joins the list once all are known. */
export function referToConstraint(lowering: Lowering, node: SchemaNode, constraints: IdentityConstraint[]): void {
  const reference = node.plainAttributes.get('ref') ?? '';
  lowering.atTheEnd.push(() => {
    const target = lowering.lookUp(node, 'identity constraint', reference, lowering.identityConstraints);
    if (target && target.kind !== node.tagName) {
      const message = `${quote(reference)} is a ${target.kind}, not a ${node.tagName}.`;
      lowering.problems.violate(node, 'src-identity-constraint.5', message);
    } else if (target && !constraints.includes(target)) {
      constraints.push(target);
    }
  });
}

export function extendAll(lowering: Lowering, body: SchemaNode, base: Particle, own: Particle): Particle {
  if (minOf(base) !== minOf(own)) {
    const message = 'An <all> group must have the minOccurs of the one that it extends.';
    lowering.problems.violate(body, 'cos-particle-extend.3.1', message);
  }
  return checkSize(lowering, body, { ...own, all: [...membersOf(base), ...membersOf(own)] });
}

export function restrictsDeclaration(element: ElementDeclaration, base: ElementDeclaration) {
  if (base.constraints?.some((constraint) => !element.constraints?.includes(constraint))) {
    return [5, 'must keep the identity constraints that it has there'] as const;
  }
  return sameAlternatives(element, base)
    ? undefined
    : ([8, 'must keep the type alternatives that it has there'] as const);
}

export function restrictsUse(use: AttributeUse, original: AttributeUse, subject: string): Violation | undefined {
  if (use.inheritable === original.inheritable) return undefined;
  return violation('2.1.4', `${subject} must be just as inheritable as it is there`, use);
}

export function checkAllMember(problems: Problems, node: SchemaNode, particle: Particle): void {
  if (node.tagName === 'group' && !('all' in particle && minOf(particle) === 1 && maxOf(particle) === 1)) {
    problems.damage(node, 'cos-all-limited.2', 'A group in <all> must be an <all>, and occur exactly once.');
  }
}

export function refusesRestriction(problems: Problems, body: SchemaNode, text: TypeReference): boolean {
  if (text !== ANY_SIMPLE_TYPE) return false;
  problems.violate(
    body,
    'cos-st-restricts.1.1',
    'The base type has anySimpleType as its content, which cannot be restricted.',
  );
  problems.abandon(body);
  return true;
}
