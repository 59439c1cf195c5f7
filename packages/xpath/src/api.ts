import type { Input } from '@xml/core';
import type { XmlNode } from './model/xml-node.js';

/** Any W3C DOM node, known by its shape. `N` is the `Node` type of its DOM. */
export interface XPathDomNode<N = unknown> {
  readonly nodeType: number;
  cloneNode(deep: boolean): N;
}

/** The value of an expression. A node-set is an array in document order. */
export type XPathValue<N = XmlNode> = string | number | boolean | N[];

/** A value that the caller supplies. Nodes may be in any order, and one node needs no array. */
export type XPathOperand = string | number | boolean | XmlNode | XPathDomNode | readonly (XmlNode | XPathDomNode)[];

/** A custom function. Operands arrive as they were evaluated, so `f(@id)` gets an array of nodes, not a string. */
export type XPathFunction<N = XmlNode> = {
  // As a method, it lets the caller declare the narrower types that it expects.
  call(...operands: XPathValue<N>[]): XPathOperand;
}['call'];

/** Options of `compileXPath`. A name in a namespace is spelled `{namespace}local`. */
export interface XPathOptions {
  /** The prefixes that the expression uses. The prefix `''` gives unprefixed element names a namespace. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
  /** Custom functions by name. They cannot replace those of XPath 1.0. */
  readonly functions?: Readonly<Record<string, XPathFunction | XPathFunction<XPathDomNode>>> | undefined;
}

/** Options of one evaluation. */
export interface EvaluateOptions {
  /** Values by name, without the `$`. A name in a namespace is spelled `{namespace}local`. */
  readonly variables?: Readonly<Record<string, XPathOperand>> | undefined;
  /** Bounds the work, at a step for 16 nodes that are visited. Default: 20,000,000 and 50 times the input's size. */
  readonly maxSteps?: number | undefined;
}

/**
 * A compiled expression, immutable and reusable. The context is a node of `parseTree`, a node of any W3C DOM, or
 * an input, which is parsed for this one call. Over a DOM, the nodes that come back are the DOM's own.
 *
 * Every method throws an `XmlError`: `xpath-unknown-variable`, `xpath-limit`, or `xpath-type` for a value that is
 * not a node-set where one is needed.
 */
export interface XPath {
  /** The value, of whichever type it has. */
  evaluate<N>(context: XPathDomNode<N>, options?: EvaluateOptions): XPathValue<N>;
  evaluate(context: XmlNode | Input, options?: EvaluateOptions): XPathValue;
  /** The selected nodes in document order. */
  select<N>(context: XPathDomNode<N>, options?: EvaluateOptions): N[];
  select(context: XmlNode | Input, options?: EvaluateOptions): XmlNode[];
  /** The first selected node, if there is one. */
  first<N>(context: XPathDomNode<N>, options?: EvaluateOptions): N | undefined;
  first(context: XmlNode | Input, options?: EvaluateOptions): XmlNode | undefined;
  /** The value as `string()` converts it. */
  string(context: XmlNode | XPathDomNode | Input, options?: EvaluateOptions): string;
  /** The value as `number()` converts it. */
  number(context: XmlNode | XPathDomNode | Input, options?: EvaluateOptions): number;
  /** The value as `boolean()` converts it. */
  boolean(context: XmlNode | XPathDomNode | Input, options?: EvaluateOptions): boolean;
}
