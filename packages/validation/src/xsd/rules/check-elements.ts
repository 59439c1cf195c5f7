import { derives, type ElementDeclaration } from '@xml/grammar/internal';
import type { Lowering } from '../components/lowering.js';
import { isEmptiable } from '../components/particle.js';
import { hasValueConstraint, lowerValueConstraint } from '../components/value-constraint.js';
import { DERIVATIONS } from '../documents/check-attribute-value.js';
import { derivationsOf, type SchemaNode } from '../documents/schema-node.js';
import { shortName } from '../problems.js';

/** e-props-correct (§3.3.6). This is also where an element gets its default or fixed value. */
export function checkElements(lowering: Lowering): void {
  for (const [node, element] of lowering.elementDeclarations) {
    if (lowering.isDamaged(element.type)) continue;
    if (hasValueConstraint(node)) addValueConstraint(lowering, node, element);
    for (const head of element.substitutes ?? []) checkAffiliation(lowering, node, element, head);
  }
}

// cos-valid-default (§3.3.6)
function addValueConstraint(lowering: Lowering, node: SchemaNode, element: ElementDeclaration): void {
  const { datatype, source } = lowering.compiled.type(element.type);
  if (datatype || (source?.mixed && isEmptiable(source.content))) {
    Object.assign(element, lowerValueConstraint(lowering, node, datatype));
  } else {
    lowering.problems.violate(
      node,
      source?.mixed ? 'cos-valid-default.2.2.2' : 'cos-valid-default.2.1',
      `The element ${shortName(element.element)} has a default or fixed value, but its type does not allow text alone.`,
    );
  }
}

function checkAffiliation(lowering: Lowering, node: SchemaNode, element: ElementDeclaration, name: string): void {
  const head = lowering.compiled.element(name);
  const origin = head && lowering.origins.get(head.source);
  if (!origin || lowering.isDamaged(head.source.type)) return;
  const type = lowering.compiled.type(element.type);
  if (derives(type, head.type, derivationsOf(origin, 'final', DERIVATIONS))) return;
  const reason = derives(type, head.type)
    ? 'is derived in a way that "final" excludes'
    : 'is not derived from the type of the head';
  lowering.problems.violate(
    node,
    'e-props-correct.4',
    `${shortName(element.element)} cannot substitute for ${shortName(name)}: its type ${reason}.`,
  );
}
