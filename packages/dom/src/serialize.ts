import { DOCUMENT_NODE, type DomNode, domSource, ELEMENT_NODE } from '@xml/core/internal';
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
  source.emit(sink.handler);
  return sink.close();
}
