import { declarationsInScope } from '@xml/core';
import { DOCUMENT_NODE, type DomNode, domSource, fatalError, quote, sameName } from '@xml/core/internal';
import { type Context, mappingOf } from '../context/context.js';
import type { Mapping } from '../mapping/mapping.js';
import { namedRoot, rootOf } from '../marshal/marshaller.js';
import type { MarshalOptions } from '../marshal/options.js';
import { Traversal } from '../marshal/traversal.js';
import { writable } from '../marshal/writable.js';
import type { ElementHandle } from '../model/handles.js';
import type { BoundElement } from '../model/values.js';
import type { UnmarshalOptions } from '../unmarshal/options.js';
import { childrenOf, type EditableNode, isElement, scopeAt } from './nodes.js';
import { groupBy } from './pairing.js';
import { Patch } from './patch.js';
import { Recorder, type Snapshot } from './snapshot.js';

/** The options of a binder. */
export interface BinderOptions extends Pick<UnmarshalOptions, 'onDiagnostic' | 'maxErrors' | 'fragment'> {
  /** Unknown elements and attributes and a wrong order are warnings, and stay in the DOM. Default: `true`. */
  readonly lenient?: boolean | undefined;
}

/** A DOM element and its value, side by side. `Node` is the DOM's own type for elements. */
export interface Binder<Value, Node extends DomNode = DomNode> {
  /** Change it in place or assign another, and then call `update`. */
  value: Value;
  /**
   * Writes into the DOM what has changed in the value since it was read or last written, and nothing else.
   *
   * @throws XmlError for an invalid value, or `binder-cannot-update`. The DOM is then as it was.
   */
  update(): void;
  /** Reads the value anew after the DOM has been changed, and gives it. */
  reload(): Value;
  /** The element of an object of a complex type, as of the last reading or update. */
  nodeOf(object: object): Node | undefined;
  /** The object of an element; for any other node, that of the nearest element around it which has one. */
  objectOf(node: DomNode): object | undefined;
}

/** The type of the elements of a document, or of an element itself. */
type ElementOf<Node> = Node extends { readonly documentElement: infer Root } ? Root & DomNode : Node & DomNode;

/**
 * Unmarshals a document or an element of any W3C DOM, and remembers which node each object came from.
 *
 * @throws XmlError as `unmarshal` does, or `dom-unsupported-node` for a node of another kind.
 */
export function createBinder<Value, Node extends DomNode>(
  context: Context,
  node: Node,
  element: ElementHandle<Value>,
  options?: BinderOptions,
): Binder<Value, ElementOf<Node>>;
/** The same for any global element. The value is `{ name, value }`. */
export function createBinder<Node extends DomNode>(
  context: Context,
  node: Node,
  element?: undefined,
  options?: BinderOptions,
): Binder<BoundElement, ElementOf<Node>>;
export function createBinder(
  context: Context,
  node: DomNode,
  element?: ElementHandle,
  options: BinderOptions = {},
): Binder<unknown> {
  // Each DOM has its own node types, so the public type names only what they all can be read by.
  const given = node as EditableNode | undefined;
  const root = given?.nodeType === DOCUMENT_NODE ? childrenOf(given).find(isElement) : given;
  if (root && isElement(root)) return new DomBinder(context, root, element, options);
  throw fatalError('dom-unsupported-node', 'Expected a DOM element, or a document that has one.');
}

class DomBinder implements Binder<unknown> {
  value: unknown;
  readonly #context: Context;
  readonly #mapping: Mapping;
  readonly #root: EditableNode;
  readonly #element: ElementHandle | undefined;
  readonly #options: BinderOptions;
  #snapshots: readonly Snapshot[] = [];
  #nodes = new Map<object, DomNode>();
  #objects = new Map<DomNode, object>();

  constructor(context: Context, root: EditableNode, element: ElementHandle | undefined, options: BinderOptions) {
    this.#context = context;
    this.#mapping = mappingOf(context);
    this.#root = root;
    this.#element = element;
    this.#options = options;
    this.reload();
  }

  reload(): unknown {
    const objects: object[] = [];
    const listener = { beforeUnmarshal: (object: object) => void objects.push(object) };
    const { lenient = true } = this.#options;
    const unmarshaller = this.#context.createUnmarshaller({ ...this.#options, lenient, listener });
    const source = domSource(this.#root);
    this.value = this.#element ? unmarshaller.unmarshal(source, this.#element) : unmarshaller.unmarshalAny(source);

    const read = new Recorder(this.#mapping, this.#rootValue().use);
    const elements = elementsIn(this.#root);
    read.nextNode = () => elements.next().value;
    source.emit(read);
    const written = withoutHooks(objects, () => this.#write({ validate: false, onDiagnostic: () => 'continue' }));
    attachNodes(written.at(-1), read.all.at(-1));
    this.#remember(written);
    return this.value;
  }

  update(): void {
    const { maxErrors, fragment, onDiagnostic } = this.#options;
    const snapshots = this.#write({ maxErrors, fragment, onDiagnostic });
    const [was, now] = [this.#snapshots.at(-1), snapshots.at(-1)];
    if (was && now && !sameName(was.name, now.name)) {
      throw fatalError('binder-cannot-update', `The root is ${quote(was.key)}, and cannot become ${quote(now.key)}.`);
    }
    new Patch(this.#root, this.#snapshots, snapshots).apply();
    this.#remember(snapshots);
  }

  nodeOf(object: object): DomNode | undefined {
    return this.#nodes.get(object);
  }

  objectOf(node: DomNode): object | undefined {
    const start: DomNode = ('ownerElement' in node && Object(node.ownerElement)) || node;
    for (let next: DomNode | null = start; next; next = next.parentNode) {
      const object = this.#objects.get(next);
      if (object) return object;
    }
    return undefined;
  }

  #rootValue() {
    return this.#element ? rootOf(this.#mapping, this.value, this.#element) : namedRoot(this.#mapping, this.value);
  }

  #write(options: MarshalOptions): Snapshot[] {
    const root = this.#rootValue();
    const recorder = new Recorder(this.#mapping, root.use);
    const beforeMarshal = (object: object) => {
      recorder.object = object;
    };
    const version = this.#root.ownerDocument.xmlVersion === '1.1' ? '1.1' : '1.0';
    const prefixes = Object.fromEntries(declarationsInScope(scopeAt(this.#root)));
    const settings = { ...options, version, prefixes, listener: { beforeMarshal } } as const;
    new Traversal(this.#mapping, settings, root, writable(version)(recorder)).run();
    return recorder.all;
  }

  #remember(snapshots: readonly Snapshot[]): void {
    this.#snapshots = snapshots;
    this.#nodes = new Map();
    this.#objects = new Map();
    for (const { object, node } of snapshots) {
      if (!object || !node) continue;
      if (!this.#nodes.has(object)) this.#nodes.set(object, node);
      this.#objects.set(node, object);
    }
  }
}

/** In document order. */
function* elementsIn(root: EditableNode): Generator<EditableNode, undefined> {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (isElement(node)) yield node;
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
}

/** A value keeps the order among the children of one name, so the nth written is the nth read. */
function attachNodes(written: Snapshot | undefined, read: Snapshot | undefined): void {
  const pairs = written && read ? [[written, read] as const] : [];
  for (const [ours, theirs] of pairs) {
    ours.node = theirs.node;
    if (!ours.children[0]) continue;
    const named = groupBy(theirs.children, ({ key }) => key);
    for (const child of ours.children) {
      const counterpart = named.get(child.key)?.pop();
      if (counterpart) pairs.push([child, counterpart]);
    }
  }
}

/** The first snapshot has to show what was read, so what `beforeMarshal` methods change is left for an update. */
function withoutHooks<Result>(objects: readonly object[], work: () => Result): Result {
  const hook = 'beforeMarshal';
  const hooked = objects.filter((object) => typeof Reflect.get(object, hook) === 'function');
  const own = hooked.map((object) => [object, Object.getOwnPropertyDescriptor(object, hook)] as const);
  for (const object of hooked) Reflect.defineProperty(object, hook, { value: undefined, configurable: true });
  try {
    return work();
  } finally {
    for (const [object, descriptor] of own) {
      if (descriptor) Reflect.defineProperty(object, hook, descriptor);
      else Reflect.deleteProperty(object, hook);
    }
  }
}
