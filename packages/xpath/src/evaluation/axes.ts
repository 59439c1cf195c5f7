import { type Node, nextAfter, nextWithin, previousInDocument } from '../model/node.js';
import { namespaceNodesOf } from '../model/tree-nodes.js';
import type { Axis, NodeTest } from '../syntax/expression.js';

/** Visits the nodes of an axis, nearest first, until `visit` returns `true`. */
type Walk = (origin: Node, visit: (node: Node) => boolean) => void;

function along(first: (origin: Node) => Node | undefined, next: (node: Node, origin: Node) => Node | undefined): Walk {
  return (origin, visit) => {
    let node = first(origin);
    while (node && !visit(node)) node = next(node, origin);
  };
}

const self = (node: Node) => node;
const none = () => undefined;
const parent = (node: Node) => node.parent;
const firstChild = (node: Node) => node.firstChild;
const nextSibling = (node: Node) => node.nextSibling;
const previousSibling = (node: Node) => node.previousSibling;

function firstFollowing(origin: Node): Node | undefined {
  const isChild = origin.kind !== 'attribute' && origin.kind !== 'namespace';
  return isChild ? nextAfter(origin) : origin.parent && nextWithin(origin.parent);
}

export const WALKS: Readonly<Record<Axis, Walk>> = {
  self: along(self, none),
  parent: along(parent, none),
  child: along(firstChild, nextSibling),
  ancestor: along(parent, parent),
  'ancestor-or-self': along(self, parent),
  descendant: along(firstChild, nextWithin),
  'descendant-or-self': along(self, nextWithin),
  'following-sibling': along(nextSibling, nextSibling),
  'preceding-sibling': along(previousSibling, previousSibling),
  following: along(firstFollowing, (node) => nextWithin(node)),
  preceding(origin, visit) {
    let ancestor = origin.parent;
    for (let node = previousInDocument(origin); node; node = previousInDocument(node)) {
      if (node === ancestor) ancestor = node.parent;
      else if (visit(node)) return;
    }
  },
  attribute: (origin, visit) => origin.attributes.some(visit),
  namespace: (origin, visit) => namespaceNodesOf(origin).some(visit),
};

export function isReverse(axis: Axis): boolean {
  return axis.startsWith('ancestor') || axis.startsWith('preceding');
}

/** Whether the walks from two nodes can run over the same stretch. */
export function overlaps(axis: Axis): boolean {
  return isReverse(axis) || axis.startsWith('descendant') || axis.startsWith('following');
}

export function compileNodeTest({ kind, namespace, local }: NodeTest): (node: Node) => boolean {
  if (kind === undefined) return () => true;
  if (namespace === undefined) return (node) => node.kind === kind;
  if (local === undefined) return (node) => node.kind === kind && node.name.namespace === namespace;
  return (node) => node.kind === kind && node.name.local === local && node.name.namespace === namespace;
}
