import type { ExpandedName } from '@xml/core/internal';
import type { ElementDeclaration, Leaf, Particle } from '@xml/grammar/internal';
import { sizeOf } from '../components/lower-particle.js';
import type { Lowering } from '../components/lowering.js';
import { isLeaf, membersOf } from '../components/particle.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { placeOf, shortName } from '../problems.js';
import { contendersOf } from './substitution-groups.js';
import { checkAttribution } from './unique-attribution.js';

/** The rules on model groups (§3.8.6), for every content model and every named group. */
export function checkContentModels(lowering: Lowering): void {
  // A particle that many types share, or a group in which no name repeats, is checked once.
  const checked = new Set<object>();
  const check = (node: SchemaNode, particle: Particle | undefined, attribution: boolean) => {
    if (!particle || checked.has(particle) || checked.has(membersOf(particle)) || lowering.problems.isDamaged(node))
      return;
    checked.add(particle);
    lowering.problems.spend(sizeOf(particle), node);
    const mayCompete = checkConsistency(lowering, node, particle);
    if (!mayCompete) checked.add(membersOf(particle));
    else if (attribution) checkAttribution(lowering, node, particle);
  };
  for (const [node, type] of lowering.complexTypes) check(node, type.content, true);
  for (const node of lowering.definitions.in('group').values()) check(node, lowering.modelGroups.get(node), false);
}

/** cos-element-consistent. It also tells whether two particles could match one name, which in most models none can. */
function checkConsistency(lowering: Lowering, node: SchemaNode, content: Particle) {
  const seen = new Map<ExpandedName, [Leaf, ElementDeclaration]>();
  let mayCompete = false;
  const visit = (particle: Particle): void => {
    if (!isLeaf(particle)) {
      for (const member of membersOf(particle)) visit(member);
      return;
    }
    mayCompete ||= 'any' in particle;
    const declarations = contendersOf(lowering, particle);
    lowering.problems.spend(declarations.length, node);
    for (const declaration of declarations) {
      const earlier = seen.get(declaration.element);
      if (!earlier) {
        seen.set(declaration.element, [particle, declaration]);
        continue;
      }
      mayCompete = true;
      const [firstLeaf, first] = earlier;
      if (first.type === declaration.type && !lowering.dialect.differ?.(first, declaration)) continue;
      lowering.problems.relaxable(
        lowering.origins.get(particle) ?? node,
        'cos-element-consistent',
        `The element ${shortName(first.element)} has another type at ${placeOf(lowering.origins.get(firstLeaf)?.startTag)}, in the same content model.`,
      );
    }
  };
  visit(content);
  return mayCompete;
}

/** XSD 1.1 §3.8.6.3: whether two type tables are equivalent. */
export function sameAlternatives(a: ElementDeclaration, b: ElementDeclaration): boolean {
  return a === b || JSON.stringify(a.alternatives) === JSON.stringify(b.alternatives);
}
