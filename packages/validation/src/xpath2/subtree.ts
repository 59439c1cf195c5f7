import type { NamespaceContext, QName } from '@xml/core';
import type { Datatype, Invalid, XPathTest } from '@xml/datatypes/internal';
import { failureOf, type Subject } from './evaluation.js';
import { Node } from './tree.js';
import { typedValue } from './values/casting.js';

/** Builds the tree that assertions see (XSD 1.1 §3.13.4.1), and evaluates them as their elements end. */
export class SubtreeBuilder {
  readonly #nodes: Node[] = [];
  #open: Node | undefined;
  /** The latest child of the open element. */
  #latest: Node | undefined;

  constructor(readonly baseUri: string | undefined) {}

  startElement(name: QName, namespaces: NamespaceContext): void {
    this.#open = this.#append(new Node('element', this.#nodes.length, this.#open, name, namespaces));
    this.#latest = undefined;
  }

  attribute(name: QName, text: string, type: Datatype | undefined): void {
    const element = this.#open;
    if (!element) return;
    element.attributes ??= [];
    // Between a half and one above the element, and rising.
    const index = element.index + 1 - 1 / (element.attributes.length + 3);
    const { namespaces } = element;
    const attribute = new Node(
      'attribute',
      index,
      element,
      name,
      namespaces,
      type?.normalize(text, namespaces) ?? text,
    );
    attribute.datatype = type;
    element.attributes.push(attribute);
  }

  text(text: string): void {
    const element = this.#open;
    if (!element || !text) return;
    if (this.#latest?.kind === 'text') this.#latest.text += text;
    else
      this.#latest = this.#append(new Node('text', this.#nodes.length, element, undefined, element.namespaces, text));
  }

  endElement(
    type: Datatype | undefined,
    nil: boolean,
    assertions: readonly XPathTest[] | undefined,
    content?: Node['content'],
  ): readonly Invalid[] {
    const element = this.#open;
    if (!element) return [];
    element.end = this.#nodes.length;
    element.text = (type && this.#latest?.text) ?? '';
    const value = () => (type && !nil ? typedValue(type, element.text, element.namespaces) : []);
    // The element is not known to be valid until its assertions hold, so they see it untyped.
    const failures = assertions?.flatMap((test) => failureOf(test, this.subject(value)) ?? []) ?? [];
    element.datatype = type;
    element.nilled = nil;
    element.content = content;
    this.#latest = element;
    this.#open = element.parent;
    return failures;
  }

  /** The open element as the root of what a test sees. */
  subject(value: Subject['value']): Subject {
    return { nodes: this.#nodes, root: this.#open, baseUri: this.baseUri, value };
  }

  #append(node: Node): Node {
    node.previous = this.#latest;
    this.#nodes.push(node);
    return node;
  }
}
