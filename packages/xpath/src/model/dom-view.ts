import { NamespaceContext, type NamespaceDeclaration, type QName } from '@xml/core';
import { fatalError, XML_NAMESPACE } from '@xml/core/internal';
import { Document, NO_NAME, Node, nextElementWithin } from './node.js';
import { namespaceNodesOf } from './tree-nodes.js';
import type { NodeKind } from './xml-node.js';

/** The members of a W3C DOM node that the view reads. */
export interface ViewedNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly namespaceURI?: string | null;
  readonly parentNode?: ViewedNode | null;
  readonly ownerElement?: ViewedNode | null;
  readonly firstChild?: ViewedNode | null;
  readonly lastChild?: ViewedNode | null;
  readonly nextSibling?: ViewedNode | null;
  readonly previousSibling?: ViewedNode | null;
  readonly attributes?: ArrayLike<ViewedNode> | null;
  /** The type that a DTD gave an attribute, as `@xml/dom` notes it. */
  readonly declaredType?: string;
  getElementById?(id: string): ViewedNode | null;
}

/** XPathNamespace of DOM Level 3 XPath, since a DOM has no namespace nodes of its own. */
const NAMESPACE_NODE = 13;

const KINDS: Readonly<Record<number, NodeKind>> = {
  1: 'element',
  2: 'attribute',
  3: 'text',
  4: 'text',
  7: 'processing-instruction',
  8: 'comment',
  9: 'root',
  11: 'root',
};

const isText = (node: ViewedNode) => KINDS[node.nodeType] === 'text';
const isDeclaration = ({ nodeName }: ViewedNode) => nodeName === 'xmlns' || nodeName.startsWith('xmlns:');
const isId = ({ nodeName, declaredType }: ViewedNode) => nodeName === 'xml:id' || declaredType === 'ID';

function startOfRun(node: ViewedNode): ViewedNode {
  let start = node;
  while (isText(start) && start.previousSibling && isText(start.previousSibling)) start = start.previousSibling;
  return start;
}

function textOfRun(start: ViewedNode): string {
  let text = '';
  for (let node: ViewedNode['nextSibling'] = start; node && isText(node); node = node.nextSibling)
    text += node.nodeValue;
  return text;
}

/** XPath has no document type, no XML declaration, no empty text, and one node for adjacent pieces of text. */
function isVisible(node: ViewedNode): boolean {
  if (!isText(node)) return node.nodeType in KINDS && !(node.nodeType === 7 && node.nodeName === 'xml');
  if (node.parentNode?.nodeType === 9 || (node.previousSibling && isText(node.previousSibling))) return false;
  return node.nodeValue !== '' || textOfRun(node) !== '';
}

/** Shows DOM nodes as XPath nodes. It wraps only what is visited, and lasts one evaluation, as a DOM may change. */
export class DomView {
  readonly #nodes = new Map<ViewedNode, ViewNode>();

  nodeFor(viewed: ViewedNode): Node {
    const owner = viewed.nodeType === NAMESPACE_NODE && viewed.ownerElement && this.nodeFor(viewed.ownerElement);
    const namespace = owner && namespaceNodesOf(owner).find(({ name }) => name.local === (viewed.prefix ?? ''));
    if (namespace) return namespace;
    if (!(viewed.nodeType in KINDS)) {
      throw fatalError('invalid-input', `XPath has no node for a DOM node of type ${viewed.nodeType}.`);
    }
    const start = startOfRun(viewed);
    const ancestors: ViewedNode[] = [];
    for (let up = start.parentNode ?? start.ownerElement; up; up = up.parentNode) ancestors.push(up);
    let parent: ViewNode | undefined;
    for (const ancestor of ancestors.reverse()) parent = this.wrap(ancestor, parent);
    return this.wrap(start, parent);
  }

  wrap(viewed: ViewedNode, parent: ViewNode | undefined): ViewNode {
    let node = this.#nodes.get(viewed);
    if (!node) {
      node = new ViewNode(viewed, parent, this);
      this.#nodes.set(viewed, node);
    }
    return node;
  }
}

/** The caller's own node for one that a view made, and any other node as it is. */
export function unwrap(node: Node): Node | ViewedNode {
  if (node instanceof ViewNode) return node.viewed;
  if (!(node.parent instanceof ViewNode)) return node;
  return {
    nodeType: NAMESPACE_NODE,
    nodeName: node.name.local,
    nodeValue: node.value,
    prefix: node.name.local || null,
    namespaceURI: node.value,
    ownerElement: node.parent.viewed,
  };
}

class ViewDocument extends Document {
  #ids: Map<string, Node> | undefined;

  constructor(readonly root: ViewNode) {
    super();
  }

  elementById(id: string): Node | undefined {
    const element = this.root.viewed.getElementById?.(id);
    if (element) return this.root.view.nodeFor(element);
    // A DOM's own method looks only at attributes called `id`.
    this.#ids ??= idsWithin(this.root);
    return this.#ids.get(id);
  }

  compare(a: ViewNode, b: ViewNode): number {
    let left = a;
    let right = b;
    while (left.parent && left.depth > right.depth) left = left.parent;
    while (right.parent && right.depth > left.depth) right = right.parent;
    if (left === right) return a.depth - b.depth;
    while (left.parent && right.parent && left.parent !== right.parent) {
      left = left.parent;
      right = right.parent;
    }
    return left.order - right.order;
  }
}

function idsWithin(root: Node): Map<string, Node> {
  const ids = new Map<string, Node>();
  for (let node: Node | undefined = root; node; node = nextElementWithin(node)) {
    for (const attribute of node.attributes) {
      if (attribute instanceof ViewNode && isId(attribute.viewed) && !ids.has(attribute.value))
        ids.set(attribute.value, node);
    }
  }
  return ids;
}

/** One made by `setAttribute('xml:lang', ...)` has no namespace, but its prefix can mean only one. */
function nameOf({ namespaceURI, localName, nodeName, prefix }: ViewedNode): QName {
  if (!namespaceURI && nodeName.startsWith('xml:')) {
    return { namespace: XML_NAMESPACE, local: nodeName.slice('xml:'.length), prefix: 'xml' };
  }
  return { namespace: namespaceURI ?? '', local: localName ?? nodeName, prefix: prefix ?? '' };
}

class ViewNode extends Node {
  readonly kind: NodeKind;
  readonly name: QName = NO_NAME;
  readonly document: Document;
  readonly depth: number;
  #order = 0;
  #attributes: readonly ViewNode[] | undefined;
  #namespaces: NamespaceContext | undefined;

  constructor(
    readonly viewed: ViewedNode,
    readonly parent: ViewNode | undefined,
    readonly view: DomView,
  ) {
    super();
    this.kind = KINDS[viewed.nodeType] ?? 'text';
    this.document = parent?.document ?? new ViewDocument(this);
    this.depth = parent ? parent.depth + 1 : 0;
    if (this.kind !== 'text' && this.kind !== 'comment' && this.kind !== 'root') this.name = nameOf(viewed);
  }

  get value(): string {
    return this.kind === 'text' ? textOfRun(this.viewed) : (this.viewed.nodeValue ?? '');
  }

  /** The place among the parent's attributes and children, which are all numbered when one is asked. */
  get order(): number {
    if (this.#order === 0 && this.parent) {
      let order = 0;
      for (const attribute of this.parent.attributes) attribute.#order = ++order;
      for (let child = this.parent.firstChild; child; child = child.nextSibling) child.#order = ++order;
    }
    return this.#order;
  }

  get firstChild(): ViewNode | undefined {
    return this.kind === 'attribute' ? undefined : this.#seek(this.viewed.firstChild, 'nextSibling', this);
  }

  get lastChild(): ViewNode | undefined {
    return this.kind === 'attribute' ? undefined : this.#seek(this.viewed.lastChild, 'previousSibling', this);
  }

  get nextSibling(): ViewNode | undefined {
    return this.#seek(this.viewed.nextSibling, 'nextSibling', this.parent);
  }

  get previousSibling(): ViewNode | undefined {
    return this.#seek(this.viewed.previousSibling, 'previousSibling', this.parent);
  }

  get attributes(): readonly ViewNode[] {
    this.#attributes ??= Array.from(this.viewed.attributes ?? [])
      .filter((attribute) => !isDeclaration(attribute))
      .map((attribute) => this.view.wrap(attribute, this));
    return this.#attributes;
  }

  get namespaces(): NamespaceContext {
    if (this.#namespaces) return this.#namespaces;
    const unknown: ViewNode[] = [];
    let node: ViewNode | undefined = this;
    for (; node && !node.#namespaces; node = node.parent) unknown.push(node);
    let context = node ? node.namespaces : NamespaceContext.empty;
    for (const each of unknown.reverse()) {
      if (each.kind === 'element') context = context.declare(each.#declarations());
      each.#namespaces = context;
    }
    return context;
  }

  /** A DOM built by hand uses prefixes that no attribute declares. */
  *#declarations(): Iterable<NamespaceDeclaration> {
    for (const attribute of Array.from(this.viewed.attributes ?? [])) {
      if (isDeclaration(attribute)) yield [attribute.nodeName.slice('xmlns:'.length), attribute.nodeValue ?? ''];
      else if (attribute.prefix) yield [attribute.prefix, attribute.namespaceURI ?? ''];
    }
    yield [this.name.prefix ?? '', this.name.namespace];
  }

  #seek(start: ViewedNode['firstChild'], direction: 'nextSibling' | 'previousSibling', parent: ViewNode | undefined) {
    let viewed = start;
    while (viewed && !isVisible(viewed)) viewed = viewed[direction];
    return viewed ? this.view.wrap(viewed, parent) : undefined;
  }
}
