export type {
  EvaluateOptions,
  XPath,
  XPathDomNode,
  XPathFunction,
  XPathOperand,
  XPathOptions,
  XPathValue,
} from './api.js';
export { compileXPath } from './compile-xpath.js';
export type { NodeKind, XmlNode } from './model/xml-node.js';
export { parseTree, parseTreeAsync } from './parse-tree.js';
