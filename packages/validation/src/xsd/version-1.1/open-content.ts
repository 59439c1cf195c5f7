import { remember } from '@xml/core/internal';
import { type Content, isEmpty } from '../components/lower-content.js';
import type { Lowering } from '../components/lowering.js';
import { childOf, childrenOf, flagOf, type SchemaNode } from '../documents/schema-node.js';

/** §3.4.2.3.3, clauses 5 and 6. `content` has the open content of the base already if it is an extension. */
export function addOpenContent(lowering: Lowering, body: SchemaNode, content: Content): Content {
  const { problems } = lowering;
  const defaultOpenContent = defaultOpenContentOf(body);
  const applies = defaultOpenContent && (!isEmpty(content) || flagOf(defaultOpenContent, 'appliesToEmpty'));
  const node = childOf(body, 'openContent') ?? (applies ? defaultOpenContent : undefined);
  if (!node || content.text) return content;

  if (node.container?.tagName === 'restriction' && !childOf(body, 'group', 'all', 'choice', 'sequence')) {
    problems.violate(node, 's4s-elt-must-match.2', 'In a <restriction>, a model group must follow <openContent>.');
  }
  const mode = node.plainAttributes.get('mode');
  const child = childOf(node, 'any');
  if (mode === 'none' && child)
    problems.violate(node, 'src-ct.4', 'Open content with mode="none" cannot have a wildcard.');
  if (mode !== 'none' && !child)
    problems.violate(node, 'src-ct.3', 'Open content needs an <any>, unless its mode is none.');
  if (mode === 'none' || !child) return content;

  const inherited = content.openContent;
  if (inherited?.mode === 'interleave' && mode === 'suffix') {
    const message = 'The base type has interleaved open content, which an extension cannot turn into a suffix.';
    problems.violate(body, 'cos-ct-extends.1.4.3.2.2.3', message);
  }
  const own = lowering.dialect.wildcards.lower(lowering, child);
  return {
    ...content,
    openContent: {
      mode: mode === 'suffix' ? mode : 'interleave',
      any: inherited ? lowering.dialect.wildcards.unite(own, inherited.any) : own,
    },
  };
}

const defaults = /* @__PURE__ */ new WeakMap<SchemaNode, SchemaNode[]>();

/** The `xs:defaultOpenContent` of the document that a node counts as part of. */
export function defaultOpenContentOf({ owner: { rootNode: root } }: SchemaNode): SchemaNode | undefined {
  return root && remember(defaults, root, () => childrenOf(root, 'defaultOpenContent'))[0];
}
