import { splitExpandedName } from '@xml/core/internal';
import { allowsName, type ComplexType, leavesOf } from '@xml/grammar/internal';
import type { Lowering } from '../components/lowering.js';
import { isKeyword } from '../components/wildcard.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { shortName } from '../problems.js';
import { sameAlternatives } from '../rules/check-content-models.js';

/** cos-element-consistent (§3.8.6.3) between a local element and the global one that a wildcard beside it can reach. */
export function checkWildcardConsistency(lowering: Lowering): void {
  if (![...lowering.elementDeclarations.values()].some(({ alternatives }) => alternatives)) return;
  for (const [node, type] of lowering.complexTypes) checkType(lowering, node, type);
}

function checkType(lowering: Lowering, node: SchemaNode, type: ComplexType): void {
  const leaves = leavesOf(type.content);
  const wildcards = [...leaves, ...(type.openContent ? [type.openContent] : [])]
    .flatMap((leaf) => ('any' in leaf ? leaf.any : []))
    .filter(({ process, notNames }) => process !== 'skip' && !notNames?.some(isKeyword));
  lowering.problems.spend(leaves.length * (wildcards.length + 4), node);
  for (const leaf of wildcards.length > 0 ? leaves : []) {
    const global = 'element' in leaf && lowering.compiled.element(leaf.element);
    if (!global || sameAlternatives(leaf, global.source)) continue;
    if (!wildcards.some((wildcard) => allowsName(wildcard, splitExpandedName(leaf.element)))) continue;
    const message = `A wildcard in this content model can match the global element ${shortName(leaf.element)}, which has other type alternatives.`;
    lowering.problems.relaxable(lowering.origins.get(leaf) ?? node, 'cos-element-consistent', message);
  }
}
