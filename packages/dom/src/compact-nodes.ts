// Building a tree is bound by the garbage collector. xmldom gives every element three hash tables and every text
// node a child list, nearly all of which stay empty. These nodes have xmldom's prototypes and fields, but share what
// cannot change and make the tables, and the attribute nodes in them, on first use. They rely on xmldom's fields, so
// its version is pinned.
import type { Attribute, QName } from '@xml/core';
import { type BuiltNode, type DetailedNode, DomBuilder, prefixedName, setAttributes } from '@xml/core/internal';
import { type Document, Element, NamedNodeMap, NodeList, Text } from '@xmldom/xmldom';

interface ChildList {
  length: number;
  [index: number]: Linked;
}

/** The fields by which xmldom links its nodes. */
interface Linked {
  parentNode: Linked | null;
  previousSibling: Linked | null;
  nextSibling: Linked | null;
  firstChild?: Linked | null;
  lastChild?: Linked | null;
  readonly childNodes: ChildList;
}

const SEARCHED_ATTRIBUTES = 32;

const newChildList = (): ChildList => Reflect.construct(NodeList, []);
const NO_CHILDREN = /* @__PURE__ */ newChildList();

class CompactElement implements Linked {
  parentNode = null;
  previousSibling = null;
  nextSibling = null;
  firstChild = null;
  lastChild = null;
  childNodes = newChildList();
  ownerDocument: Document;
  nodeName: string;
  tagName: string;
  namespaceURI: string | null;
  prefix: string | null;
  localName: string;
  readonly #given: readonly Attribute[];
  #attributes: object | undefined;
  #namespaces: object | undefined;

  constructor(document: Document, name: QName, attributes: readonly Attribute[]) {
    this.#given = attributes;
    this.ownerDocument = document;
    this.nodeName = this.tagName = prefixedName(name);
    this.namespaceURI = name.namespace || null;
    this.prefix = name.prefix || null;
    this.localName = name.local;
  }

  get attributes(): object | undefined {
    if (!this.#attributes) this.#makeTables();
    return this.#attributes;
  }

  get _nsMap(): object | undefined {
    if (!this.#attributes) this.#makeTables();
    this.#namespaces ??= Object.create(null);
    return this.#namespaces;
  }

  #makeTables(): void {
    // Adding an attribute counts as a change, after which every live list would search the tree again.
    const changes: unknown = Reflect.get(this.ownerDocument, '_inc');
    const table = Object.assign(Reflect.construct(NamedNodeMap, []), { _ownerElement: this });
    this.#attributes = table;
    // The names are distinct, and xmldom's search for an earlier attribute of each would take quadratic time.
    const isLong = this.#given.length > SEARCHED_ATTRIBUTES;
    if (isLong) table.getNamedItemNS = () => null;
    setAttributes(this as object as BuiltNode, this.#given);
    if (isLong) Reflect.deleteProperty(table, 'getNamedItemNS');
    Reflect.set(this.ownerDocument, '_inc', changes);
  }
}

class CompactText implements Linked {
  parentNode = null;
  previousSibling = null;
  nextSibling = null;
  childNodes = NO_CHILDREN;
  ownerDocument: Document;
  _data: string;
  length: number;

  constructor(document: Document, text: string) {
    this.ownerDocument = document;
    this._data = text;
    this.length = text.length;
  }
}

/** xmldom's constructors refuse to be called from outside, so `extends` cannot be used. */
function inherit(compact: { prototype: object }, original: { prototype: object }): void {
  Object.setPrototypeOf(compact.prototype, original.prototype);
  Reflect.deleteProperty(compact.prototype, 'constructor');
}

let inherited = false;

/** Builds into a new xmldom document. The casts stand for what `inherit` adds. */
export class CompactBuilder extends DomBuilder {
  readonly #document: Document;

  constructor(document: Document) {
    super(document);
    this.#document = document;
    if (inherited) return;
    inherited = true;
    inherit(CompactElement, Element);
    inherit(CompactText, Text);
  }

  protected override createElement(name: QName, attributes: readonly Attribute[]): BuiltNode {
    return new CompactElement(this.#document, name, attributes) as object as BuiltNode;
  }

  protected override createText(text: string): DetailedNode {
    return new CompactText(this.#document, text) as object as DetailedNode;
  }

  protected override appendChild(parentNode: object, childNode: object): void {
    const parent = parentNode as Linked;
    const child = childNode as Linked;
    const last = parent.lastChild ?? null;
    child.parentNode = parent;
    child.previousSibling = last;
    if (last) last.nextSibling = child;
    else parent.firstChild = child;
    parent.lastChild = child;
    parent.childNodes[parent.childNodes.length++] = child;
  }
}
