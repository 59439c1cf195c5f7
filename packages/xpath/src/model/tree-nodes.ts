// The nodes of the compact tree. Each class has fields only for what varies within its kind: most of the time that
// a large transformation takes beyond parsing goes to the garbage collector, in proportion to the size of the tree.

import type { NamespaceContext, QName } from '@xml/core';
import { XML_NAMESPACE } from '@xml/core/internal';
import { type Document, NO_NAME, NO_NODES, Node } from './node.js';
import type { NodeKind } from './xml-node.js';

/** A root or an element. */
export class Branch extends Node {
  firstChild: Child | undefined;
  lastChild: Child | undefined;
  nextSibling: Child | undefined;
  previousSibling: Child | undefined;
  attributes = NO_NODES;

  constructor(
    readonly document: Document,
    readonly order: number,
    readonly parent: Branch | undefined,
    readonly name: QName,
    readonly namespaces: NamespaceContext,
  ) {
    super();
  }

  get kind(): NodeKind {
    return this.parent ? 'element' : 'root';
  }

  get value(): string {
    return '';
  }
}

export class Text extends Node {
  nextSibling: Child | undefined;
  previousSibling: Child | undefined;

  constructor(
    readonly order: number,
    readonly parent: Node,
    readonly value: string,
  ) {
    super();
  }

  get kind(): NodeKind {
    return 'text';
  }

  get name(): QName {
    return NO_NAME;
  }

  get document(): Document {
    return this.parent.document;
  }

  get namespaces(): NamespaceContext {
    return this.parent.namespaces;
  }

  get attributes(): readonly Node[] {
    return NO_NODES;
  }

  get firstChild(): undefined {
    return undefined;
  }

  get lastChild(): undefined {
    return undefined;
  }
}

/** Any other node that has no children. */
export class Leaf extends Text {
  readonly #kind: NodeKind;
  readonly #name: QName;

  constructor(order: number, parent: Node, value: string, kind: NodeKind, name = NO_NAME) {
    super(order, parent, value);
    this.#kind = kind;
    this.#name = name;
  }

  override get kind(): NodeKind {
    return this.#kind;
  }

  override get name(): QName {
    return this.#name;
  }
}

export type Child = Branch | Text;

const namespaceNodes = new WeakMap<Node, readonly Node[]>();

/** Namespace nodes are made when first asked for. Their `order` is their place among those of the element. */
export function namespaceNodesOf(element: Node): readonly Node[] {
  if (element.kind !== 'element') return NO_NODES;
  let nodes = namespaceNodes.get(element);
  if (!nodes) {
    nodes = [['xml', XML_NAMESPACE] as const, ...element.namespaces.inScope()].map(
      ([local, value], index) => new Leaf(index, element, value, 'namespace', { namespace: '', local }),
    );
    namespaceNodes.set(element, nodes);
  }
  return nodes;
}
