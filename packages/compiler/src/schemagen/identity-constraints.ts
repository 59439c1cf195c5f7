import { splitExpandedName } from '@xml/core/internal';
import type { ConstraintPath, IdentityConstraint } from '@xml/grammar/internal';
import { node, type SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';

export function constraintNode(set: SchemaSet, constraint: IdentityConstraint): SchemaNode {
  const { kind, name, refer, selector, fields } = constraint;
  const xpath = (paths: readonly ConstraintPath[]) => ({
    xpath: paths.map((path) => printPath(set, path)).join(' | '),
  });
  return node(kind, { name: splitExpandedName(name).local, refer: refer && set.qname(refer) }, [
    node('selector', xpath(selector)),
    ...fields.map((field) => node('field', xpath(field))),
  ]);
}

function printPath(set: SchemaSet, { descendant, steps, attribute }: ConstraintPath): string {
  const tests = [...steps.map((step) => set.qname(step)), ...(attribute ? [`@${set.qname(attribute)}`] : [])];
  return (descendant ? './/' : '') + (tests.join('/') || '.');
}
