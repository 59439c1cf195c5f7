import { splitExpandedName, XSI_NAMESPACE } from '@xml/core/internal';
import type { Grammar } from '@xml/grammar/internal';

import type { SymbolSpace } from '../documents/define-components.js';
import { isBuiltIn } from '../documents/include-conditionally.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { compact, unlessEmpty } from './fields.js';
import { lowerAttribute, lowerAttributeGroup } from './lower-attributes.js';
import { lowerComplexType } from './lower-complex-type.js';
import { lowerGlobalElement } from './lower-element.js';
import { lowerGroup } from './lower-particle.js';
import { lowerSimpleType } from './lower-simple-type.js';
import type { Lowering } from './lowering.js';

/** Lowers every definition in the order of their names, so that the result does not depend on files or their order. */
export function lowerSchema(lowering: Lowering, roots: readonly SchemaNode[]): Grammar {
  const lowerAll = <T>(space: SymbolSpace, lower: (lowering: Lowering, node: SchemaNode) => T | undefined) =>
    sorted(lowering.definitions.in(space)).flatMap((node) => lower(lowering, node) ?? []);

  // A schema for the XSD namespace describes the built-in types again.
  for (const name of lowering.definitions.in('type').keys()) {
    if (isBuiltIn(splitExpandedName(name), lowering.dialect.version)) lowering.definitions.in('type').delete(name);
  }
  lowerAll('type', (lowering, node) =>
    (node.tagName === 'simpleType' ? lowerSimpleType : lowerComplexType)(lowering, node),
  );
  const elements = lowerAll('element', lowerGlobalElement);
  lowerAll('group', lowerGroup);
  lowerAll('attributeGroup', lowerAttributeGroup);
  for (const [, original] of lowering.redefinitions.restrictions) {
    (original.tagName === 'group' ? lowerGroup : lowerAttributeGroup)(lowering, original);
  }
  for (const root of roots) lowering.dialect.checkDocument?.(lowering, root);
  for (const work of lowering.later) work();
  for (const work of lowering.atTheEnd) work();

  const attributes = lowerAll('attribute', lowerAttribute).filter(
    ({ attribute }) => !attribute.startsWith(`{${XSI_NAMESPACE}}`),
  );
  for (const node of lowering.definitions.in('notation').values()) {
    if (!node.plainAttributes.has('public') && !node.plainAttributes.has('system')) {
      lowering.problems.violate(node, 'n-props-correct', '<notation> lacks the attribute "public" or "system".');
    }
  }
  lowering.compiled.add({ elements, attributes });
  return compact<Grammar>({
    version: lowering.isXsd11 && '1.1',
    elements: unlessEmpty(elements),
    attributes: unlessEmpty(attributes),
    types: unlessEmpty(sorted(lowering.namedTypes)),
    notations: unlessEmpty([...lowering.definitions.in('notation').keys()].sort()),
  });
}

function sorted<T>(byName: ReadonlyMap<string, T>): T[] {
  return [...byName.keys()].sort().flatMap((name) => byName.get(name) ?? []);
}
