import type { Attribute, ContentHandler, Location, QName, UnparsedEntity } from '@xml/core';
import { declarationsWithin, NamespaceContext } from '@xml/core';
import type { NodeKind, XmlNode } from './xml-node.js';

export const NO_NAME: QName = { namespace: '', local: '' };
export const NO_NODES: readonly Node[] = [];

let documentCount = 0;

/** What the nodes of one tree share. */
export abstract class Document {
  /** Orders the nodes of different documents. @internal */
  readonly serial = documentCount++;
  systemId: string | undefined;
  unparsedEntities: readonly UnparsedEntity[] | undefined;
  /** Where elements start: all of them if the builder was asked to, otherwise those from external entities. */
  locations: Map<Node, Location> | undefined;
  abstract readonly root: Node;
  abstract elementById(id: string): Node | undefined;
  /** Document order for two of its nodes, neither of them a namespace node. @internal */
  abstract compare(a: Node, b: Node): number;
}

/** A node of the XPath data model, as the evaluator sees both our own tree and a DOM. */
export abstract class Node implements XmlNode {
  abstract readonly kind: NodeKind;
  abstract readonly name: QName;
  /** The text of a node that is neither a root nor an element. */
  abstract readonly value: string;
  abstract readonly document: Document;
  /** A number that the document's `compare` works with. */
  abstract readonly order: number;
  abstract readonly parent: Node | undefined;
  abstract readonly firstChild: Node | undefined;
  /** @internal */
  abstract readonly lastChild: Node | undefined;
  abstract readonly nextSibling: Node | undefined;
  abstract readonly previousSibling: Node | undefined;
  abstract readonly attributes: readonly Node[];
  abstract readonly namespaces: NamespaceContext;

  get systemId(): string | undefined {
    return this.document.systemId;
  }

  /** @internal */
  get firstElement(): Node | undefined {
    return elementFrom(this.firstChild);
  }

  /** The next sibling that is an element. @internal */
  get nextElement(): Node | undefined {
    return elementFrom(this.nextSibling);
  }

  get children(): Node[] {
    const children: Node[] = [];
    for (let child = this.firstChild; child; child = child.nextSibling) children.push(child);
    return children;
  }

  get stringValue(): string {
    if (this.kind !== 'element' && this.kind !== 'root') return this.value;
    let text = '';
    for (let node = this.firstChild; node; node = nextWithin(node, this)) {
      if (node.kind === 'text') text += node.value;
    }
    return text;
  }

  emit(handler: ContentHandler): void {
    const declarationsOf = (element: Node) =>
      declarationsWithin(
        element.namespaces,
        (element !== this && element.parent?.namespaces) || NamespaceContext.empty,
      );
    handler.startDocument?.();
    walk(
      this,
      (node) => {
        const { kind, name, value, attributes, namespaces } = node;
        if (kind === 'element') {
          for (const declaration of declarationsOf(node)) handler.startPrefixMapping?.(...declaration);
          handler.startElement?.(name, attributes.map(asEvent), namespaces);
        } else if (kind === 'comment') handler.comment?.(value);
        else if (kind === 'processing-instruction') handler.processingInstruction?.(name.local, value);
        else if (kind !== 'root') handler.characters?.(value);
      },
      (element) => {
        handler.endElement?.(element.name);
        for (const [prefix] of declarationsOf(element)) handler.endPrefixMapping?.(prefix);
      },
    );
    handler.endDocument?.();
  }
}

function elementFrom(start: Node | undefined): Node | undefined {
  let node = start;
  while (node && node.kind !== 'element') node = node.nextSibling;
  return node;
}

function asEvent({ name, value, parent, document }: Node): Attribute {
  return document.elementById(value) === parent ? { name, value, type: 'ID' } : { name, value };
}

/** The first node after `node` and all that it holds, not leaving `top`. */
export function nextAfter(node: Node, top?: Node): Node | undefined {
  for (let step: Node | undefined = node; step && step !== top; step = step.parent) {
    const next = step.nextSibling;
    if (next) return next;
  }
  return undefined;
}

/** The next node in document order, attributes aside, not leaving `top`. */
export function nextWithin(node: Node, top?: Node): Node | undefined {
  return node.firstChild ?? nextAfter(node, top);
}

/** As `nextWithin`, for a walk that is only after elements. */
export function nextElementWithin(node: Node, top?: Node): Node | undefined {
  let next = node.firstElement;
  for (let step: Node | undefined = node; !next && step && step !== top; step = step.parent) next = step.nextElement;
  return next;
}

/** The previous node in document order, attributes aside. It may be the parent. */
export function previousInDocument(node: Node): Node | undefined {
  let previous = node.previousSibling;
  if (!previous) return node.parent;
  for (let last = previous.lastChild; last; last = last.lastChild) previous = last;
  return previous;
}

/** Visits a node and its descendants without recursion. Only elements are left. */
export function walk(top: Node, enter: (node: Node) => void, leave: (element: Node) => void): void {
  let node: Node | undefined = top;
  while (node) {
    enter(node);
    let next: Node | undefined = node.firstChild;
    for (let done: Node | undefined = node; !next && done; done = done.parent) {
      if (done.kind === 'element') leave(done);
      if (done === top) return;
      next = done.nextSibling;
    }
    node = next;
  }
}

export function attributeValue(element: Node, local: string, namespace = ''): string | undefined {
  return element.attributes.find(({ name }) => name.local === local && name.namespace === namespace)?.value;
}

export function compareNodes(a: Node, b: Node): number {
  if (a.document !== b.document) return a.document.serial - b.document.serial;
  if (a.kind !== 'namespace' && b.kind !== 'namespace') return a.document.compare(a, b);
  const owner = (node: Node) => (node.kind === 'namespace' && node.parent) || node;
  const place = (node: Node) => (node.kind === 'namespace' ? node.order : -1);
  return a.document.compare(owner(a), owner(b)) || place(a) - place(b);
}

/** The nodes in document order, each once. It sorts in place, and costs one pass if they are in order already. */
export function inDocumentOrder(nodes: Node[]): Node[] {
  let previous: Node | undefined;
  for (const node of nodes) {
    if (previous && compareNodes(previous, node) >= 0) {
      return nodes.sort(compareNodes).filter((each, index) => each !== nodes[index + 1]);
    }
    previous = node;
  }
  return nodes;
}
