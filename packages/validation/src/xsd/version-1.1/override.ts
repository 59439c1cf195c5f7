import { remember } from '@xml/core/internal';
import type { Documents } from '../documents/collect-documents.js';
import { keyOf, type Overrides, type Overriding, reportDuplicate } from '../documents/define-components.js';
import { copyInto, type SchemaNode } from '../documents/schema-node.js';
import type { Problems } from '../problems.js';

const NONE: Overrides = /* @__PURE__ */ new Map();

/**
 * src-override (§4.2.5, §F.2): replacements pass down through `include` and `override`, and an outer one wins over
 * an inner one of the same name.
 */
export function overriding(documents: Documents, problems: Problems): Overriding {
  const visits = new Map<SchemaNode, Overrides[]>();
  const standIns = new Map<SchemaNode, SchemaNode>();
  const overridden = documents.reachedFrom(
    [...documents.directiveTargets.keys()].filter(({ tagName }) => tagName === 'override'),
  );
  // A document that is overridden does not also stand on its own, even if it is among the inputs.
  const roots = [...documents.schemaRoots].sort((a, b) => Number(overridden.has(a)) - Number(overridden.has(b)));
  const under = (overrides: Overrides): Overriding => ({
    roots,
    repeats(root) {
      const earlier = remember(visits, root, () => []);
      problems.spend((earlier.length + 1) * (overrides.size + 1), root);
      if (earlier.some((other) => sameEntries(other, overrides))) return true;
      earlier.push(overrides);
      return false;
    },
    within(directive) {
      if (directive.tagName === 'redefine') return under(NONE);
      if (directive.childNodes.length === 0) return under(overrides);
      const own = new Map<string, SchemaNode>();
      for (const node of directive.childNodes) {
        const first = own.get(keyOf(node));
        if (first) reportDuplicate(node, first, problems);
        else own.set(keyOf(node), node);
      }
      return under(new Map([...own, ...overrides]));
    },
    // An overriding definition takes the place, and so the document's defaults, of the one it replaces.
    inForce(node) {
      const replacement = overrides.size > 0 && overrides.get(keyOf(node));
      if (!replacement) return node;
      const { chameleon, imports } = replacement.owner;
      const document = { ...node.owner, chameleon, imports: new Set([...node.owner.imports, ...imports]) };
      return remember(standIns, replacement, () => copyInto(document, replacement, node.container));
    },
  });
  return under(NONE);
}

function sameEntries(a: Overrides, b: Overrides): boolean {
  return a.size === b.size && [...a].every(([key, node]) => b.get(key) === node);
}
