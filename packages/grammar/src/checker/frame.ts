import { type Attribute, NamespaceContext, type QName } from '@xml/core';
import type { ExpandedName } from '@xml/core/internal';
import type { CompiledElement, CompiledType } from '../components/components.js';
import type { Column } from '../content-model/content-model.js';
import type { ContentState } from '../content-model/content-state.js';
import type { Leaf } from '../model.js';
import type { CheckedElement } from './listener.js';

const MAX_COUNTED_NAMES = 10_000;

/** The state of an open element. There is one frame for each depth, so that an element allocates nothing. */
export class Frame implements CheckedElement {
  readonly parent: Frame | undefined;
  readonly depth: number;
  child: Frame | undefined;
  name: QName = { namespace: '', local: '' };
  attributes: readonly Attribute[] = [];
  namespaces = NamespaceContext.empty;
  match: CheckedElement['match'] = 'inside';
  declaration: CompiledElement | undefined;
  leaf: Leaf | undefined;
  leafIndex = -1;
  type: CompiledType | undefined;
  xsiType = false;
  nil = false;
  text = '';
  defaulted = false;

  /** Numbers the elements of a document. */
  serial = 0;
  /** Its place among the siblings of its name, from 1; 0 if unknown. */
  ordinal = 0;
  path: string | undefined;
  systemId: string | undefined;
  line = 0;
  column = 0;
  /** How many problems had been reported before it started. */
  problemsBefore = 0;
  hasChildren = false;
  /** Whether content of the wrong kind has been reported, which is done once. */
  faulted = false;
  /** Whether a child has been reported for its namespace, which its siblings then tend to share. */
  wrongNamespace = false;
  content: ContentState | undefined;
  /** XSD 1.1: the inheritable attributes of its own and of its ancestors. */
  inheritable: readonly Attribute[] | undefined;

  /** For each declared name: the serial of the element whose children were counted last, and their number. */
  readonly #siblings: number[] = [];
  #foreignSiblings: Map<ExpandedName, number> | undefined;

  /** The frame without a parent stands for the document. */
  constructor(parent?: Frame) {
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : -1;
  }

  open(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext, serial: number): void {
    this.name = name;
    this.attributes = attributes;
    this.namespaces = namespaces;
    this.serial = serial;
    this.match = 'inside';
    this.declaration = this.leaf = this.type = this.path = this.#foreignSiblings = undefined;
    this.xsiType = this.nil = this.defaulted = this.hasChildren = this.faulted = this.wrongNamespace = false;
    this.leafIndex = -1;
    this.ordinal = 0;
    this.text = '';
    this.inheritable = this.parent?.inheritable;
  }

  /** Counts a child, and returns its place among the children of its name. */
  countChild({ id, name }: Column): number {
    if (id < 0) {
      this.#foreignSiblings ??= new Map();
      const before = this.#foreignSiblings.get(name) ?? 0;
      if (before === 0 && this.#foreignSiblings.size > MAX_COUNTED_NAMES) return 0;
      this.#foreignSiblings.set(name, before + 1);
      return before + 1;
    }
    const siblings = this.#siblings;
    while (siblings.length <= 2 * id) siblings.push(0, 0);
    const ordinal = siblings[2 * id] === this.serial ? (siblings[2 * id + 1] ?? 0) + 1 : 1;
    siblings[2 * id] = this.serial;
    siblings[2 * id + 1] = ordinal;
    return ordinal;
  }
}
