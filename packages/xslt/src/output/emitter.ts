import {
  type Attribute,
  type ContentHandler,
  declarationsInScope,
  declarationsWithin,
  NamespaceContext,
  type QName,
} from '@xml/core';
import { expandedName, fatalError, quote, remember, sameName, XML_NAMESPACE } from '@xml/core/internal';
import { type Limit, NODE_SIZE } from '@xml/xpath/internal';

interface OpenElement {
  readonly name: QName;
  /** The namespace nodes that the element was made with, all of which `namespaces` has. */
  given: NamespaceContext;
  namespaces: NamespaceContext;
  readonly outer: OpenElement | undefined;
}

const NO_ATTRIBUTES: readonly Attribute[] = [];
const SEARCHED_ATTRIBUTES = 16;
const NONE = NamespaceContext.empty;

/** Turns what instructions create into events: it holds a start tag back for its attributes, and declares prefixes. */
export class Emitter {
  /** Bounds the size of all that passes through. */
  limit: Limit | undefined;
  #size = 0;
  readonly #handler: ContentHandler;
  readonly #unescaped: ((text: string) => void) | undefined;
  #open: OpenElement | undefined;
  /** The open element, while it can still take attributes. */
  #starting: OpenElement | undefined;
  #attributes: Attribute[] | undefined;
  #attributeIndexes: Map<string, number> | undefined;
  /** The last context that was made from a set of namespace nodes, and the one that it was made within. */
  #merged: WeakMap<NamespaceContext, readonly [outer: NamespaceContext, merged: NamespaceContext]> | undefined;

  /** `unescaped` takes text for which output escaping is disabled. */
  constructor(handler: ContentHandler, unescaped?: (text: string) => void) {
    this.#handler = handler;
    this.#unescaped = unescaped;
  }

  /** `given` holds the namespace nodes. `sourceOuter` holds those of the parent that a copied element had. */
  startElement(name: QName, given = NONE, sourceOuter?: NamespaceContext): void {
    this.#grow(NODE_SIZE);
    this.#endStartTag();
    const outer = this.#open;
    const element = { name, given: outer?.given ?? NONE, namespaces: outer?.namespaces ?? NONE, outer };
    if (given !== element.given && given !== NONE) {
      element.namespaces = this.#merge(given, element, sourceOuter === element.given);
      element.given = given;
    }
    bind(element, name.prefix ?? '', name.namespace);
    this.#open = element;
    this.#starting = element;
  }

  endElement(): void {
    this.#endStartTag();
    const element = this.#open;
    this.#open = element?.outer;
    if (element) this.#handler.endElement?.(element.name);
  }

  /** Adds or replaces an attribute. Gives `false` outside an element. */
  attribute(name: QName, value: string): boolean {
    const element = this.#starting;
    if (!element) return this.#refuse('attribute', name.local);
    this.#grow(NODE_SIZE + value.length);
    const attribute = { name: name.namespace === '' ? name : withPrefix(name, element), value };
    if (this.#attributes) this.#attributes[this.#placeOf(name, this.#attributes)] = attribute;
    else this.#attributes = [attribute];
    return true;
  }

  /** Adds a namespace node. Gives `false` outside an element, and if the prefix is taken. */
  namespace(prefix: string, namespace: string): boolean {
    const element = this.#starting;
    if (!element) return this.#refuse('namespace node', prefix);
    const conflicts = (name: QName) => (name.prefix ?? '') === prefix && name.namespace !== namespace;
    if (conflicts(element.name) || (prefix && this.#attributes?.some(({ name }) => conflicts(name)))) return false;
    bind(element, prefix, namespace);
    return true;
  }

  text(text: string, isUnescaped = false): void {
    if (text === '') return;
    this.#grow(text.length);
    this.#endStartTag();
    if (isUnescaped && this.#unescaped) this.#unescaped(text);
    else this.#handler.characters?.(text);
  }

  comment(text: string): void {
    this.#grow(NODE_SIZE + text.length);
    this.#endStartTag();
    this.#handler.comment?.(text);
  }

  processingInstruction(target: string, data: string): void {
    this.#grow(NODE_SIZE + data.length);
    this.#endStartTag();
    this.#handler.processingInstruction?.(target, data);
  }

  #grow(size: number): void {
    this.#size += size;
    this.limit?.(this.#size);
  }

  #refuse(kind: string, name: string): false {
    if (!this.#open) return false;
    throw fatalError(
      'xslt-late-attribute',
      `The ${kind} ${quote(name)} comes after children of ${quote(this.#open.name.local)}, not before.`,
    );
  }

  #endStartTag(): void {
    const element = this.#starting;
    if (!element) return;
    const attributes = this.#attributes ?? NO_ATTRIBUTES;
    this.#starting = undefined;
    this.#attributes = undefined;
    this.#attributeIndexes = undefined;
    const { name, namespaces } = element;
    this.#handler.startElement?.(name, attributes, namespaces);
  }

  #placeOf(name: QName, attributes: readonly Attribute[]): number {
    if (attributes.length < SEARCHED_ATTRIBUTES) {
      const index = attributes.findIndex((other) => sameName(other.name, name));
      return index < 0 ? attributes.length : index;
    }
    const keyOf = ({ namespace, local }: QName) => expandedName(namespace, local);
    this.#attributeIndexes ??= new Map(attributes.map((other, index) => [keyOf(other.name), index]));
    return remember(this.#attributeIndexes, keyOf(name), () => attributes.length);
  }

  /** Only a copy within the copy of its parent undeclares the default namespace without need. */
  #merge(given: NamespaceContext, { given: outerGiven, namespaces: outer }: OpenElement, isInPlace: boolean) {
    if (isInPlace && outer === outerGiven) return given;
    this.#merged ??= new WeakMap();
    const last = this.#merged.get(given);
    if (last?.[0] === outer) return last[1];
    const merged = outer.declare(
      declarationsWithin(given, outerGiven).filter(
        ([prefix, namespace]) =>
          (namespace !== '' || (isInPlace && !prefix)) && outer.namespaceOf(prefix) !== namespace,
      ),
    );
    this.#merged.set(given, [outer, merged]);
    return merged;
  }
}

function bind(element: OpenElement, prefix: string, namespace: string): void {
  if (element.namespaces.namespaceOf(prefix) === namespace) return;
  element.namespaces = element.namespaces.declare([[prefix, namespace]]);
  if (element.given.namespaceOf(prefix)) element.given = NONE;
}

/** The name of an attribute in a namespace, with a prefix that is bound to it at the element. */
function withPrefix(name: QName, element: OpenElement): QName {
  const { namespaces } = element;
  const { namespace, local } = name;
  const bound = name.prefix ? namespaces.namespaceOf(name.prefix) : '';
  if (bound === namespace) return name;
  // Not `prefixOf`, for which the bundle has no room.
  let prefix = name.prefix;
  if (namespace === XML_NAMESPACE) prefix = 'xml';
  else if (bound !== undefined)
    prefix = declarationsInScope(namespaces).find((each) => each[0] && each[1] === namespace)?.[0];
  for (let number = 1; !prefix; number++) if (!namespaces.namespaceOf(`ns${number}`)) prefix = `ns${number}`;
  bind(element, prefix, namespace);
  return { namespace, local, prefix };
}
