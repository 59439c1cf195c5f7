import { NamespaceContext, type NamespaceDeclaration, type QName } from '@xml/core';
import {
  CDATA_SECTION_NODE,
  COMMENT_NODE,
  type DetailedNode,
  type DomNode,
  ELEMENT_NODE,
  isWhiteSpace,
  TEXT_NODE,
  XMLNS_NAMESPACE,
} from '@xml/core/internal';

/** The part of a W3C DOM node by which it is changed. */
export interface EditableNode extends DetailedNode {
  readonly ownerDocument: EditableDocument;
  readonly parentNode: EditableNode | null;
  readonly firstChild: EditableNode | null;
  readonly nextSibling: EditableNode | null;
  readonly previousSibling: EditableNode | null;
  insertBefore(node: EditableNode, before: EditableNode | null): unknown;
  removeChild(node: EditableNode): unknown;
  setAttributeNS(namespace: string | null, name: string, value: string): void;
  removeAttributeNS(namespace: string | null, local: string): void;
}

interface EditableDocument extends DetailedNode {
  createElementNS(namespace: string | null, name: string): EditableNode;
  createTextNode(text: string): EditableNode;
  createCDATASection(text: string): EditableNode;
}

export function childrenOf(parent: EditableNode): EditableNode[] {
  const children: EditableNode[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function isElement({ nodeType }: DomNode): boolean {
  return nodeType === ELEMENT_NODE;
}

export function isText({ nodeType }: DomNode): boolean {
  return nodeType === TEXT_NODE || nodeType === CDATA_SECTION_NODE;
}

export function isLayout(node: EditableNode | null | undefined): boolean {
  return node?.nodeType === TEXT_NODE && isWhiteSpace(node.nodeValue ?? '');
}

/** The white space just before a node. */
export function layoutBefore({ previousSibling }: EditableNode): string {
  return isLayout(previousSibling) ? (previousSibling?.nodeValue ?? '') : '';
}

/** The last of a node and the comments that follow it on its line. */
export function endOfLine(node: EditableNode): EditableNode {
  let last = node;
  for (let next = node.nextSibling; next; next = next.nextSibling) {
    if (next.nodeType === COMMENT_NODE) last = next;
    else if (!isLayout(next) || next.nodeValue?.includes('\n')) break;
  }
  return last;
}

/** The prefixes in scope at an element. Its name binds one too, even where no attribute does. */
export function scopeAt(element: EditableNode, outer = scopeAround(element)): NamespaceContext {
  const declarations = Array.from(element.attributes ?? []).flatMap(
    ({ nodeName, value = '' }): NamespaceDeclaration[] =>
      /^xmlns(:|$)/.test(nodeName) ? [[nodeName.slice(6), value]] : [],
  );
  const [prefix, namespace] = [element.prefix ?? '', element.namespaceURI ?? ''];
  const scope = outer.declare(declarations);
  return scope.namespaceOf(prefix) === namespace ? scope : scope.declare([[prefix, namespace]]);
}

export function scopeAround(node: EditableNode): NamespaceContext {
  const ancestors: EditableNode[] = [];
  for (let outer = node.parentNode; outer && isElement(outer); outer = outer.parentNode) ancestors.push(outer);
  return ancestors.reduceRight((scope, ancestor) => scopeAt(ancestor, scope), NamespaceContext.empty);
}

export function declare(element: EditableNode, prefix: string, namespace: string): void {
  element.setAttributeNS(XMLNS_NAMESPACE, prefix ? `xmlns:${prefix}` : 'xmlns', namespace);
}

/** A prefix that the scope does not bind: that of the name if it can be. */
export function freePrefix(scope: NamespaceContext, { prefix }: QName): string {
  let free = prefix;
  for (let count = 1; !free || scope.namespaceOf(free) !== undefined; count++) free = `ns${count}`;
  return free;
}
