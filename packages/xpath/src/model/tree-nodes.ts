// The nodes of the compact tree. Each class has fields only for what varies within its kind: most of the time that
// a large transformation takes beyond parsing goes to the garbage collector, in proportion to the size of the tree.

import type { NamespaceContext, QName } from '@xml/core';
import { declarationsInScope } from '@xml/core';
import { XML_NAMESPACE } from '@xml/core/internal';
import { type Document, NO_NAME, NO_NODES, Node } from './node.js';
import type { NodeKind } from './xml-node.js';

/**
 * A root or an element. Text is kept as strings beside the elements until somebody asks for a link that could lead
 * to a text node; then all children of that one parent are made and linked. Most paths never ask.
 */
export class Branch extends Node {
  attributes = NO_NODES;
  /** Links among all kinds of children. They are set once the parent's first child is known. */
  next: Child | undefined;
  previous: Child | undefined;
  #firstChild: Child | undefined;
  #lastChild: Child | undefined;
  #firstElement: Branch | undefined;
  #nextElement: Branch | undefined;
  #textBefore = '';
  #lastText = '';
  #lastTextOrder = 0;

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

  override get stringValue(): string {
    return this.#firstElement || this.#firstChild ? super.stringValue : this.#lastText;
  }

  override get firstElement(): Node | undefined {
    return this.#firstElement;
  }

  override get nextElement(): Node | undefined {
    return this.#nextElement;
  }

  get firstChild(): Child | undefined {
    return this.#firstChild ?? this.#linkChildren();
  }

  get lastChild(): Child | undefined {
    return this.firstChild && this.#lastChild;
  }

  get nextSibling(): Child | undefined {
    return this.parent?.firstChild && this.next;
  }

  get previousSibling(): Child | undefined {
    return this.parent?.firstChild && this.previous;
  }

  appendElement(element: Branch, previousElement: Branch | undefined): void {
    if (previousElement) previousElement.#nextElement = element;
    else this.#firstElement = element;
    if (this.#firstChild) this.#link(element);
    element.#textBefore = this.#lastText;
    this.#lastText = '';
  }

  appendText(text: string, order: number): void {
    if (this.#firstChild) this.#link(new Text(order, this, text));
    this.#lastText = text;
    this.#lastTextOrder = order;
  }

  appendLeaf(leaf: Leaf): void {
    if (!this.#firstChild) this.#linkChildren();
    this.#link(leaf);
  }

  #linkChildren(): Child | undefined {
    for (let element = this.#firstElement; element; element = element.#nextElement) {
      if (element.#textBefore !== '') this.#link(new Text(element.order - 1, this, element.#textBefore));
      this.#link(element);
    }
    if (this.#lastText !== '') this.#link(new Text(this.#lastTextOrder, this, this.#lastText));
    return this.#firstChild;
  }

  #link(child: Child): void {
    if (this.#lastChild) this.#lastChild.next = child;
    else this.#firstChild = child;
    child.previous = this.#lastChild;
    this.#lastChild = child;
  }
}

class Text extends Node {
  next: Child | undefined;
  previous: Child | undefined;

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

  get nextSibling(): Child | undefined {
    return this.next;
  }

  get previousSibling(): Child | undefined {
    return this.previous;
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

type Child = Branch | Text;

const namespaceNodes = new WeakMap<Node, readonly Node[]>();

/** Namespace nodes are made when first asked for. Their `order` is their place among those of the element. */
export function namespaceNodesOf(element: Node): readonly Node[] {
  if (element.kind !== 'element') return NO_NODES;
  let nodes = namespaceNodes.get(element);
  if (!nodes) {
    nodes = [['xml', XML_NAMESPACE] as const, ...declarationsInScope(element.namespaces)].map(
      ([local, value], index) => new Leaf(index, element, value, 'namespace', { namespace: '', local }),
    );
    namespaceNodes.set(element, nodes);
  }
  return nodes;
}
