import type { Attribute, ContentHandler, NamespaceContext, QName } from '@xml/core';
import { expandedName, XSI_NAMESPACE } from '@xml/core/internal';
import { type Datatype, Invalid } from '@xml/datatypes/internal';
import { type CheckedElement, Checker, type CompiledType } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { ElementUse } from '../mapping/use.js';
import { xs } from '../model/names.js';
import { namespacesFor } from '../unmarshal/kept-text.js';
import type { EditableNode } from './nodes.js';

/** An attribute with the type of its value, if it has one. */
export interface TypedAttribute extends Attribute {
  readonly datatype: Datatype | undefined;
}

/** An element as it was at one time. */
export interface Snapshot {
  readonly name: QName;
  /** The expanded name. */
  readonly key: string;
  readonly scope: NamespaceContext;
  readonly type: CompiledType | undefined;
  readonly nil: boolean;
  readonly attributes: Map<string, TypedAttribute>;
  readonly children: Snapshot[];
  /** The text before each child, and after the last. */
  readonly texts: string[];
  /** The object that it was written from. */
  readonly object: object | undefined;
  cdata: boolean;
  node: EditableNode | undefined;
  /** The same for two elements with equal content. */
  signature: number;
}

/** Takes a snapshot of events, with the types that the checker gives them. Unknown elements are left out. */
export class Recorder implements ContentHandler {
  /** Children come before their parents, so the root is the last. */
  readonly all: Snapshot[] = [];
  /** What the next element comes from. */
  object: object | undefined;
  nextNode: (() => EditableNode | undefined) | undefined;
  readonly #checker: Checker;
  readonly #open: Snapshot[] = [];
  #skipped = 0;

  constructor(mapping: Mapping, { element }: ElementUse) {
    const nameType = mapping.grammar.datatype(xs('QName'));
    const ignore = () => {};
    this.#checker = new Checker(mapping.grammar, {
      ...(element.name.local && { element }),
      // The marshaller or unmarshaller has judged these events.
      report: ignore,
      lenient: true,
      attributeDefaults: false,
      nilAnywhere: mapping.options.nilAnywhere,
      listener: {
        startElement: (checked) => this.#start(checked),
        attribute: (attribute, use) => {
          const { namespace, local } = attribute.name;
          const datatype = namespace === XSI_NAMESPACE && local === 'type' ? nameType : use?.datatype;
          this.#current?.attributes.set(expandedName(namespace, local), { ...attribute, datatype });
        },
        text: ignore,
        endElement: ignore,
      },
    });
  }

  get #current(): Snapshot | undefined {
    return this.#skipped > 0 ? undefined : this.#open.at(-1);
  }

  startElement(name: QName, attributes: readonly Attribute[], namespaces: NamespaceContext): void {
    this.#checker.startElement(name, attributes, namespaces);
  }

  #start({ name, namespaces, type, nil, match, depth }: CheckedElement): void {
    const node = this.nextNode?.();
    if (this.#skipped > 0 || (match === 'unknown' && depth > 0)) {
      this.#skipped++;
      return;
    }
    const snapshot: Snapshot = {
      name,
      key: expandedName(name.namespace, name.local),
      scope: namespaces,
      type,
      nil,
      attributes: new Map(),
      children: [],
      texts: [''],
      object: this.object,
      cdata: false,
      node,
      signature: 0,
    };
    this.object = undefined;
    this.#current?.children.push(snapshot);
    this.#current?.texts.push('');
    this.#open.push(snapshot);
  }

  characters(text: string): void {
    const texts = this.#current?.texts;
    texts?.push(texts.pop() + text);
  }

  startCdata(): void {
    if (this.#current) this.#current.cdata = true;
  }

  endElement(): void {
    this.#checker.endElement();
    const snapshot = this.#skipped > 0 ? undefined : this.#open.pop();
    if (snapshot) this.all.push(snapshot);
    else this.#skipped--;
  }
}

/** A string that is the same for two texts only if they mean the same, whatever prefixes they use. */
export function meaningOf(text: string, datatype: Datatype | undefined, scope: NamespaceContext): string {
  if (!datatype) return JSON.stringify([text, namespacesFor([text], scope, false)]);
  return datatype.usesNamespaces && !(datatype.parse(text, scope) instanceof Invalid)
    ? datatype.key(text, scope)
    : text;
}

/** Numbers the snapshots by their content. Children must come before their parents. */
export function sign(snapshots: Iterable<Snapshot>): void {
  const signatures = new Map<string, number>();
  for (const snapshot of snapshots) {
    const { key, attributes, texts, children, type, scope } = snapshot;
    const content = JSON.stringify([
      key,
      [...attributes].map(([name, { value, datatype }]) => [name, meaningOf(value, datatype, scope)]),
      texts.map((text) => text && meaningOf(text, type?.datatype, scope)),
      children.map(({ signature }) => signature),
    ]);
    snapshot.signature = signatures.get(content) ?? signatures.size;
    signatures.set(content, snapshot.signature);
  }
}
