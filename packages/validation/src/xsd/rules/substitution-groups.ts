import type { ExpandedName } from '@xml/core/internal';
import { canSubstitute, type ElementDeclaration, headsOf, type Particle } from '@xml/grammar/internal';
import type { Lowering } from '../components/lowering.js';

/** The declarations that a particle stands for (§3.3.6): itself first, then the members of its substitution group. */
export function declarationsOf(lowering: Lowering, leaf: Particle): readonly ElementDeclaration[] {
  if (!('ref' in leaf)) return 'element' in leaf ? [leaf] : [];
  lowering.substitutionGroups ??= findGroups(lowering);
  return lowering.substitutionGroups.get(leaf.ref) ?? [];
}

/** Those that bear on other particles of the model. XSD 1.1 counts the members that are abstract, and XSD 1.0 does not. */
export function contendersOf(lowering: Lowering, leaf: Particle): readonly ElementDeclaration[] {
  return declarationsOf(lowering, leaf).filter((element, index) => !index || lowering.isXsd11 || !element.abstract);
}

function findGroups(lowering: Lowering): Map<ExpandedName, ElementDeclaration[]> {
  const elements = [...lowering.compiled.elements.values()];
  const groups = new Map(elements.map((element) => [element.element, [element]]));
  for (const element of elements) {
    const node = element.substitutes && lowering.origins.get(element);
    if (!node) continue;
    const heads = headsOf(lowering.compiled, element);
    for (const name of heads) {
      const head = lowering.compiled.element(name);
      if (head && canSubstitute(lowering.compiled, lowering.compiled.declaration(element), head))
        groups.get(name)?.push(element);
    }
    lowering.problems.spend(heads.size ** 2 / 4, node);
  }

  return groups;
}
