// Building a tree is bound by the garbage collector. xmldom gives every element three hash tables and every
// node a child list, nearly all of which stay unused. These nodes have xmldom's prototypes and fields, but share what
// cannot change and make the lists, the tables and the attribute nodes on first use. They rely on xmldom's fields, so
// its version is pinned.
import type { Attribute, QName } from '@xml/core';
import { type BuiltNode, type DetailedNode, DomBuilder, prefixedName, setAttributes } from '@xml/core/internal';
import { parseQuickly } from '@xml/parser/internal';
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
}

const SEARCHED_ATTRIBUTES = 32;

const newChildList = (): ChildList => Reflect.construct(NodeList, []);
const NO_CHILDREN = /* @__PURE__ */ newChildList();

class CompactElement implements Linked {
  parentNode = null;
  previousSibling = null;
  nextSibling = null;
  firstChild: Linked | null = null;
  lastChild: Linked | null = null;
  ownerDocument: Document;
  nodeName: string;
  tagName: string;
  namespaceURI: string | null;
  prefix: string | null;
  localName: string;
  readonly #given: readonly Attribute[];
  /** The list of children, or until it is made, how many were built. */
  #children: ChildList | number = 0;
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

  get childNodes(): ChildList {
    const count = this.#children;
    if (typeof count !== 'number') return count;
    // xmldom links a child that it appends before it asks for the list to add it to, so the links alone would mislead.
    const list = newChildList();
    for (let child = this.firstChild; child && list.length < count; child = child.nextSibling) {
      list[list.length++] = child;
    }
    this.#children = list;
    return list;
  }

  /** Adds a child while the tree is being built. It is static to stay out of the element's members. */
  static append(parent: CompactElement, child: Linked): void {
    const last = parent.lastChild;
    child.parentNode = parent;
    child.previousSibling = last;
    if (last) last.nextSibling = child;
    else parent.firstChild = child;
    parent.lastChild = child;
    if (typeof parent.#children === 'number') parent.#children++;
    else parent.#children[parent.#children.length++] = child;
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
  ownerDocument: Document;
  _data: string;
  length: number;

  constructor(document: Document, text: string) {
    this.ownerDocument = document;
    this._data = text;
    this.length = text.length;
  }

  get childNodes(): ChildList {
    return NO_CHILDREN;
  }
}

/** xmldom's constructors refuse to be called from outside, so `extends` cannot be used. */
function inherit(compact: { prototype: object }, original: { prototype: object }): void {
  Object.setPrototypeOf(compact.prototype, original.prototype);
  Reflect.deleteProperty(compact.prototype, 'constructor');
}

/** See "Specimens" in docs/architecture.md. */
let specimen: CompactBuilder | undefined;

/** Builds into a new xmldom document. The casts stand for what `inherit` adds. */
export class CompactBuilder extends DomBuilder {
  readonly #document: Document;

  private constructor(document: Document) {
    super(document);
    this.#document = document;
  }

  static for(document: Document): CompactBuilder {
    if (!specimen) {
      inherit(CompactElement, Element);
      inherit(CompactText, Text);
      specimen = new CompactBuilder(document.implementation.createDocument(null, ''));
      parseQuickly('<a>a</a>', specimen);
    }
    return new CompactBuilder(document);
  }

  protected override createElement(name: QName, attributes: readonly Attribute[]): BuiltNode {
    return new CompactElement(this.#document, name, attributes) as object as BuiltNode;
  }

  protected override createText(text: string): DetailedNode {
    return new CompactText(this.#document, text) as object as DetailedNode;
  }

  protected override appendChild(parent: object, child: object): void {
    CompactElement.append(parent as CompactElement, child as Linked);
  }
}
