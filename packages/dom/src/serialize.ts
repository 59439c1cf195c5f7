import { type ContentHandler, forwardTo } from '@xml/core';
import {
  type DetailedNode,
  DOCUMENT_NODE,
  type DomNode,
  domSource,
  ELEMENT_NODE,
  XML_NAMESPACE,
} from '@xml/core/internal';
import { type ResultOptions, stringResult } from '@xml/writer';

/**
 * The text of a node of any W3C DOM. Missing and conflicting namespace declarations are repaired, and an element
 * brings those of its ancestors. A document that was read with an XML declaration is written with one.
 *
 * @throws XmlError with a `write-` code for what would not be well-formed, or `dom-unsupported-node`.
 */
export function serialize(node: DomNode, options: ResultOptions = {}): string {
  const source = domSource(node, options);
  const fragment = options.fragment ?? (node.nodeType !== DOCUMENT_NODE && node.nodeType !== ELEMENT_NODE);
  const sink = stringResult({ ...options, fragment }).open();
  // C14N §2.4: in inclusive form an element takes over the xml: attributes of its ancestors.
  const inherits = options.canonical === true || (options.canonical && !options.canonical.exclusive);
  source.emit(inherits ? inheriting(node, sink.handler) : sink.handler);
  return sink.close();
}

function inheriting(element: DomNode, next: ContentHandler): ContentHandler {
  const inherited = new Map<string, string>();
  for (let outer: DetailedNode | null = element.parentNode; outer; outer = outer.parentNode) {
    for (const { nodeName, value = '' } of Array.from(outer.attributes ?? [])) {
      if (nodeName.startsWith('xml:') && !inherited.has(nodeName.slice(4))) inherited.set(nodeName.slice(4), value);
    }
  }
  return {
    ...forwardTo(next),
    startElement(name, attributes, namespaces) {
      for (const own of attributes) if (own.name.namespace === XML_NAMESPACE) inherited.delete(own.name.local);
      const added = [...inherited].map(([local, value]) => ({ name: { namespace: XML_NAMESPACE, local }, value }));
      inherited.clear();
      next.startElement?.(name, [...attributes, ...added], namespaces);
    },
  };
}
