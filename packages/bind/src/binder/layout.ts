import { childrenOf, type EditableNode, endOfLine, isElement, isLayout, layoutBefore } from './nodes.js';

/** Puts elements into element-only content and takes them out, with the white space that their neighbours have. */
export class Layout {
  readonly #root: EditableNode;
  /** One step of indentation, if the document is indented. */
  readonly #unit: string | undefined;

  constructor(root: EditableNode) {
    const first = childrenOf(root).find(isElement);
    const inner = first && lineStartOf(first);
    this.#root = root;
    this.#unit = inner?.slice((lineStartOf(root) ?? '\n').length);
  }

  /** The white space that goes before each child. A parent that had none gets that of its end tag too. */
  prepare(parent: EditableNode): string {
    const children = childrenOf(parent);
    const first = children.find(isElement);
    if (first) return lineStartOf(first) ?? layoutBefore(first);
    const own = lineStartOf(parent) ?? (parent === this.#root ? '\n' : undefined);
    if (own === undefined || this.#unit === undefined) return '';
    if (!isLayout(children.at(-1))) parent.insertBefore(parent.ownerDocument.createTextNode(own), null);
    return own + this.#unit;
  }

  /** Inserts a node after another and the comments on its line, or else as the first child. */
  insert(parent: EditableNode, node: EditableNode, after: EditableNode | undefined, lead: string): void {
    const before = after ? endOfLine(after).nextSibling : parent.firstChild;
    if (lead) parent.insertBefore(parent.ownerDocument.createTextNode(lead), before);
    parent.insertBefore(node, before);
  }

  /** Removes a node with its line. Blank lines above it stay, and so does the line if a comment is left on it. */
  remove(node: EditableNode): void {
    const { parentNode, previousSibling } = node;
    if (parentNode && previousSibling && isLayout(previousSibling) && endOfLine(node) === node) {
      const kept = layoutBefore(node).replace(/\n?[ \t]*$/, '');
      if (kept) parentNode.insertBefore(node.ownerDocument.createTextNode(kept), previousSibling);
      parentNode.removeChild(previousSibling);
    }
    parentNode?.removeChild(node);
  }
}

/** The line break and indentation before a node, if it starts a line. */
function lineStartOf(node: EditableNode): string | undefined {
  const layout = layoutBefore(node);
  return layout.includes('\n') ? layout.slice(layout.lastIndexOf('\n')) : undefined;
}
