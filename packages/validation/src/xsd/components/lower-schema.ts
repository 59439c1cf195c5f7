import { splitExpandedName, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';
import type { Grammar } from '@xml/grammar/internal';
import { customaryPrefixes } from '../documents/customary-prefixes.js';
import type { SymbolSpace } from '../documents/define-components.js';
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
  const { definitions, problems } = lowering;
  const lowerAll = <T>(space: SymbolSpace, lower: (lowering: Lowering, node: SchemaNode) => T | undefined) =>
    sorted(definitions.in(space))
      .map((node) => lower(lowering, node))
      .filter((component) => component !== undefined);

  // A schema for the XSD namespace describes the built-in types again.
  for (const [name, { document }] of definitions.in('type')) {
    if (document.namespace === XSD_NAMESPACE && lowering.isBuiltIn(splitExpandedName(name)))
      definitions.in('type').delete(name);
  }
  lowerAll('type', (_, node) => (node.kind === 'simpleType' ? lowerSimpleType : lowerComplexType)(lowering, node));
  const elements = lowerAll('element', lowerGlobalElement);
  lowerAll('group', lowerGroup);
  lowerAll('attributeGroup', lowerAttributeGroup);
  for (const [, original] of lowering.redefinitions.restrictions) {
    (original.kind === 'group' ? lowerGroup : lowerAttributeGroup)(lowering, original);
  }
  for (const root of roots) lowering.dialect.checkDocument?.(lowering, root);
  for (const work of lowering.later) work();
  for (const work of lowering.last) work();

  const attributes = lowerAll('attribute', lowerAttribute).filter(
    ({ attribute }) => !attribute.startsWith(`{${XSI_NAMESPACE}}`),
  );
  for (const node of definitions.in('notation').values()) {
    if (!node.attributes.has('public') && !node.attributes.has('system')) {
      problems.error(node, 'n-props-correct', 'A notation needs a public or a system identifier.');
    }
  }
  lowering.compiled.add({ elements, attributes });
  return compact<Grammar>({
    version: lowering.isXsd11 && '1.1',
    elements: unlessEmpty(elements),
    attributes: unlessEmpty(attributes),
    types: unlessEmpty(sorted(lowering.types)),
    notations: unlessEmpty([...definitions.in('notation').keys()].sort()),
    prefixes: unlessEmpty(customaryPrefixes(roots)),
  });
}

function sorted<T>(byName: ReadonlyMap<string, T>): T[] {
  return [...byName.keys()]
    .sort()
    .map((name) => byName.get(name))
    .filter((value) => value !== undefined);
}
