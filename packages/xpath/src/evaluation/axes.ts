import type { QName } from '@xml/core';
import { type Node, nextAfter, nextElementWithin, nextWithin, previousInDocument } from '../model/node.js';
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

const WALKS: Readonly<Record<Axis, Walk>> = {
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

const firstElement = (node: Node) => node.firstElement;
const nextElement = (node: Node) => node.nextElement;

const WALKS_OVER_ELEMENTS: Readonly<Partial<Record<Axis, Walk>>> = {
  child: along(firstElement, nextElement),
  descendant: along(firstElement, nextElementWithin),
  'following-sibling': along(nextElement, nextElement),
};

export function isAxis(name: string): name is Axis {
  return Object.hasOwn(WALKS, name);
}

export function walkFor(axis: Axis, { kind }: NodeTest): Walk {
  return (kind === 'element' && WALKS_OVER_ELEMENTS[axis]) || WALKS[axis];
}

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
  // The parser gives equal names as one object, and comparing namespaces as text showed in profiles.
  let matched: QName | undefined;
  return (node) => {
    const { name } = node;
    if (name !== matched) {
      if (name.local !== local || name.namespace !== namespace) return false;
      matched = name;
    }
    return node.kind === kind;
  };
}
