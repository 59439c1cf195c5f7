import { splitExpandedName } from '@xml/core/internal';
import type { ElementDeclaration, TypeReference } from '@xml/grammar/internal';
import { grammarKey } from '../mapping/plain-data.js';
import { isAnonymous } from '../mapping/types.js';
import { hasTypeOfHead, typeKey } from './find-repeats.js';
import { constraintNode } from './identity-constraints.js';
import { annotation, node, type SchemaNode, spaced } from './schema-node.js';
import { inexpressible, type SchemaSet } from './schema-set.js';
import { withTest, withValueConstraint } from './simple-types.js';
import { useType } from './type-definitions.js';

export function addElement(set: SchemaSet, element: ElementDeclaration): void {
  const { namespace } = splitExpandedName(element.element);
  const substitutionGroup = spaced(element.substitutes?.map((head) => set.qname(head)));
  set.add(
    namespace,
    elementNode(set, element, namespace, { substitutionGroup, abstract: element.abstract || undefined }),
  );
}

export function declareGlobally(set: SchemaSet, element: ElementDeclaration): void {
  const global = set.grammar.elements.get(element.element);
  const known = global ? grammarKey(global) : set.addedElements.get(element.element);
  if (known === grammarKey(element)) return;
  if (known !== undefined)
    throw inexpressible(
      `${element.element} is a member of an xs:all of another namespace, and differs from the global element of that name.`,
    );
  set.addedElements.set(element.element, grammarKey(element));
  addElement(set, element);
}

export function elementNode(
  set: SchemaSet,
  element: ElementDeclaration,
  home: string,
  more: SchemaNode['attributes'],
): SchemaNode {
  const own = !isNamed(element.type) && hasTypeOfHead(element, set.grammar) ? undefined : element.type;
  const { type, inPlace } = useType(set, own, typeKey(element), element.element, home);
  const alternatives = (element.alternatives ?? []).map(({ when, type: reference }) => {
    const use = useType(set, reference, typeof reference === 'string' ? reference : '', element.element, home);
    const alternative = node('alternative', { type: use.type }, [use.inPlace]);
    return when ? withTest(alternative, when) : alternative;
  });
  const constraints = (element.constraints ?? []).map((constraint) => {
    if (set.constraints.has(constraint.name)) return node(constraint.kind, { ref: set.qname(constraint.name) });
    set.constraints.add(constraint.name);
    return constraintNode(set, constraint);
  });
  const attributes = {
    name: splitExpandedName(element.element).local,
    type,
    ...more,
    nillable: element.nillable || undefined,
    block: spaced(element.block),
  };
  const children = [annotation(element.documentation), inPlace, ...alternatives, ...constraints];
  return withValueConstraint(node('element', attributes, children), element);
}

function isNamed(reference: TypeReference | undefined): boolean {
  return typeof reference === 'string' && !isAnonymous(reference);
}
