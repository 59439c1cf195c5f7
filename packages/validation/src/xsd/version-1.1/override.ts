import { keyOf, reportDuplicate, type Visit } from '../documents/define-components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { Problems } from '../problems.js';

/**
 * src-override (§4.2.5, §F.2): replacements pass down through `include` and `override`, and an outer one wins over
 * an inner one of the same name.
 */
export function overridesOf(directive: SchemaNode, outer: Visit['overrides'], problems: Problems): Visit['overrides'] {
  if (directive.children.length === 0) return outer;
  const own = new Map<string, SchemaNode>();
  for (const node of directive.children) {
    const first = own.get(keyOf(node));
    if (first) reportDuplicate(node, first, problems);
    else own.set(keyOf(node), node);
  }
  return new Map([...own, ...outer]);
}
