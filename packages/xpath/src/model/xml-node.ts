import type { NamespaceContext, QName, Source } from '@xml/core';

/** The seven kinds of node of XPath 1.0 §5. */
export type NodeKind = 'root' | 'element' | 'attribute' | 'text' | 'comment' | 'processing-instruction' | 'namespace';

/**
 * A node of the immutable tree that `parseTree` builds. It is also a `Source` that plays the node and what it
 * holds as a document; an attribute or a namespace node plays as its text.
 */
export interface XmlNode extends Source {
  readonly kind: NodeKind;
  /** `local` is a processing instruction's target, a namespace node's prefix, and `''` for a node with no name. */
  readonly name: QName;
  /** An attribute's parent is its element. */
  readonly parent: XmlNode | undefined;
  readonly children: readonly XmlNode[];
  readonly attributes: readonly XmlNode[];
  /** The prefixes in scope at the node. */
  readonly namespaces: NamespaceContext;
  /** All the text inside a root or an element; the value of any other node. */
  readonly stringValue: string;
}
