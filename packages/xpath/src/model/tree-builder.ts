import {
  type Attribute,
  type ContentHandler,
  type Doctype,
  type Locator,
  NamespaceContext,
  type QName,
} from '@xml/core';
import { isWhiteSpace, locate, XML_NAMESPACE } from '@xml/core/internal';
import { Document, NO_NAME, type Node } from './node.js';
import { Branch, Leaf } from './tree-nodes.js';

class TreeDocument extends Document {
  readonly root: Branch = new Branch(this, 0, undefined, NO_NAME, NamespaceContext.empty);
  ids: Map<string, Node> | undefined;

  elementById(id: string): Node | undefined {
    return this.ids?.get(id);
  }

  compare(a: Node, b: Node): number {
    return a.order - b.order;
  }
}

export interface TreeOptions {
  readonly systemId?: string | undefined;
  /** Whether to drop text of white space alone from an element. `xml:space="preserve"` overrides it. */
  readonly strips?: ((element: Node) => boolean) | undefined;
  /** Records where every element starts. */
  readonly keepLocations?: boolean;
}

const INDENTS = /* @__PURE__ */ Array.from({ length: 40 }, (_, length) => '\n'.padEnd(length));

/** A third of the nodes of an indented document hold one of a few strings. */
function shared(text: string): string {
  const indent = text.length < INDENTS.length && INDENTS[text.length];
  return indent === text ? indent : text;
}

/** Builds the compact tree from events. */
export class TreeBuilder implements ContentHandler {
  readonly #document = new TreeDocument();
  readonly #options: TreeOptions;
  /** The open elements that have `xml:space`. */
  readonly #spaces: { element: Node; preserve: boolean }[] = [];
  #parent = this.#document.root;
  #previousElement: Branch | undefined;
  #order = 0;
  #text = '';
  #locator: Locator | undefined;

  constructor(options: TreeOptions = {}) {
    this.#options = options;
    this.#document.systemId = options.systemId;
  }

  /** Complete after `endDocument`. */
  get root(): Node {
    return this.#document.root;
  }

  /** The `order` that the text being gathered will have, and its length so far. */
  get textPosition(): readonly [order: number, offset: number] {
    return [this.#order + 1, this.#text.length];
  }

  setLocator(locator: Locator): void {
    this.#locator = locator;
    this.#document.systemId ??= locator.systemId;
  }

  doctype(doctype: Doctype): void {
    this.#document.unparsedEntities = doctype.unparsedEntities;
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.#endText();
    const document = this.#document;
    const element = new Branch(document, ++this.#order, this.#parent, name, namespaces);
    this.#parent.appendElement(element, this.#previousElement);
    this.#previousElement = undefined;
    if (attributes.length > 0) element.attributes = attributes.map((each) => this.#attribute(each, element));
    if (this.#locator && (this.#options.keepLocations || this.#locator.systemId !== document.systemId)) {
      const location = locate(this.#locator);
      document.locations ??= new Map();
      if (location) document.locations.set(element, location);
    }
    this.#parent = element;
  }

  endElement(): void {
    this.#endText();
    if (this.#spaces.length > 0 && this.#spaces.at(-1)?.element === this.#parent) this.#spaces.pop();
    this.#previousElement = this.#parent;
    this.#parent = this.#parent.parent ?? this.#parent;
  }

  characters(text: string): void {
    this.#text += text;
  }

  comment(text: string): void {
    this.#endText();
    this.#parent.appendLeaf(new Leaf(++this.#order, this.#parent, text, 'comment'));
  }

  processingInstruction(target: string, data: string): void {
    this.#endText();
    this.#parent.appendLeaf(
      new Leaf(++this.#order, this.#parent, data, 'processing-instruction', { namespace: '', local: target }),
    );
  }

  endDocument(): void {
    this.#endText();
  }

  #attribute({ name, value, type }: Attribute, element: Node): Node {
    const document = this.#document;
    const reserved = name.namespace === XML_NAMESPACE;
    if (type === 'ID' || (reserved && name.local === 'id')) {
      document.ids ??= new Map();
      if (!document.ids.has(value)) document.ids.set(value, element);
    } else if (reserved && name.local === 'space') {
      this.#spaces.push({ element, preserve: value === 'preserve' });
    }
    return new Leaf(++this.#order, element, value, 'attribute', name);
  }

  #endText(): void {
    const text = this.#text;
    if (text === '') return;
    this.#text = '';
    const { strips } = this.#options;
    if (strips && isWhiteSpace(text) && !this.#spaces.at(-1)?.preserve && strips(this.#parent)) return;
    this.#parent.appendText(shared(text), ++this.#order);
  }
}
