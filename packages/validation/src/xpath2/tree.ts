import type { NamespaceContext, QName } from '@xml/core';
import { declarationsInScope } from '@xml/core';
import { XML_NAMESPACE } from '@xml/core/internal';
import type { Datatype } from '@xml/datatypes/internal';
import type { Atomic } from './values/atomic.js';

/** A node of the subtree under an assertion. Comments and processing instructions are not part of it. */
export class Node {
  /** For an element, the index after that of its last descendant. */
  end: number;
  attributes: Node[] | undefined;
  namespaceNodes: Node[] | undefined;
  /** The type of valid simple content. An element gets it only after its own assertions. */
  datatype: Datatype | undefined;
  content: 'empty' | 'element-only' | undefined;
  nilled = false;
  /** The annotation of an element that has no simple type: a type alternative sees it before any validation. */
  annotation: 'anyType' | 'untyped' = 'anyType';
  typedValue: readonly Atomic[] | undefined;
  previous: Node | undefined;

  /**
   * `index` gives the document order. Elements and texts have their place in the tree's array; attributes and
   * namespaces have a fraction between that of their element and the next.
   */
  constructor(
    readonly kind: 'element' | 'attribute' | 'text' | 'namespace',
    readonly index: number,
    readonly parent: Node | undefined,
    readonly name: QName | undefined,
    readonly namespaces: NamespaceContext,
    public text = '',
  ) {
    this.end = Math.floor(index) + 1;
  }
}

/** What an expression can see: `root` and the nodes below it. */
export interface Tree {
  /** Elements and texts in document order. */
  readonly nodes: readonly Node[];
  readonly root: Node | undefined;
}

export function parentOf(node: Node, tree: Tree): Node | undefined {
  return node === tree.root ? undefined : node.parent;
}

function* chain(first: Node | undefined, next: (node: Node) => Node | undefined): Generator<Node> {
  for (let node = first; node; node = next(node)) yield node;
}

function* between({ nodes }: Tree, start: number, end: number, skipDescendants = false): Generator<Node> {
  for (let node = nodes[start]; node && node.index < end; node = nodes[skipDescendants ? node.end : node.index + 1]) {
    yield node;
  }
}

function descendants(node: Node, tree: Tree, childrenOnly = false): Iterable<Node> {
  return node.kind === 'element' ? between(tree, node.index + 1, node.end, childrenOnly) : [];
}

export function bindingsOf({ namespaces }: Node): (readonly [prefix: string, namespace: string])[] {
  return [['xml', XML_NAMESPACE], ...declarationsInScope(namespaces)];
}

/** Each axis lists its nodes nearest first, and lazily, so that `[1]` can stop at once. */
export const AXES = {
  self: (node) => [node],
  child: (node, tree) => descendants(node, tree, true),
  descendant: (node, tree) => descendants(node, tree),
  'descendant-or-self': (node, tree) => (node.kind === 'element' ? between(tree, node.index, node.end) : [node]),
  attribute: (node) => node.attributes ?? [],
  namespace(node) {
    if (node.kind !== 'element') return [];
    node.namespaceNodes ??= bindingsOf(node).map(([local, uri], position, all) => {
      const index = node.index + (position + 1) / (all.length + 1) / 2;
      return new Node('namespace', index, node, local ? { namespace: '', local } : undefined, node.namespaces, uri);
    });
    return node.namespaceNodes;
  },
  parent: (node, tree) => chain(parentOf(node, tree), () => undefined),
  ancestor: (node, tree) => chain(parentOf(node, tree), (below) => parentOf(below, tree)),
  'ancestor-or-self': (node, tree) => chain(node, (below) => parentOf(below, tree)),
  'following-sibling': (node, tree) =>
    Number.isInteger(node.index) ? between(tree, node.end, parentOf(node, tree)?.end ?? 0, true) : [],
  'preceding-sibling': (node, tree) => chain(node === tree.root ? undefined : node.previous, (after) => after.previous),
  following: (node, tree) => between(tree, node.end, tree.root?.end ?? 0),
  *preceding(node, { nodes, root }) {
    for (let index = Math.floor(node.index) - 1; root && index > root.index; index--) {
      const before = nodes[index];
      if (before && before.end <= node.index) yield before;
    }
  },
} satisfies Record<string, (node: Node, tree: Tree) => Iterable<Node>>;

export type Axis = keyof typeof AXES;

export function isAxis(name: string): name is Axis {
  return Object.hasOwn(AXES, name);
}

/** Sorts nodes into document order and drops repeats. */
export function inDocumentOrder(nodes: Node[]): Node[] {
  const sorted = nodes.every((node, index) => index === 0 || (nodes[index - 1]?.index ?? 0) < node.index);
  return sorted ? nodes : [...new Set(nodes)].sort((a, b) => a.index - b.index);
}
