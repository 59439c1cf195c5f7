import { type ContentHandler, type NamespaceContext, XmlError } from '@xml/core';
import { quote } from '@xml/core/internal';
import type { Serializer } from '@xml/writer/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { Slot } from '../mapping/slot.js';
import { TAG_PROPERTIES } from '../mapping/type-plan.js';
import type { ElementUse } from '../mapping/use.js';
import { isQName } from '../model/handles.js';
import { type Data, isData, itemMark } from '../model/values.js';
import { Ancestors } from './ancestors.js';
import { ElementWriter, type OpenElement } from './element.js';
import { Emission } from './emission.js';
import { bestFit } from './fit.js';
import type { MarshalOptions } from './options.js';
import { Position } from './position.js';
import { writeProlog } from './prolog.js';
import { rootScope } from './root-scope.js';

/** An open element and how far its children have got. */
interface Frame {
  readonly outer: Frame | undefined;
  readonly element: OpenElement;
  readonly slots: readonly Slot[];
  /** The object's `$tags`. */
  readonly tags: unknown;
  nextSlot: number;
  slot: Slot | undefined;
  items: readonly unknown[];
  nextItem: number;
  /** Stands for the items while they have to be awaited. */
  iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined;
}

const NO_ITEMS: readonly unknown[] = [];
const ENTRY = {
  properties: /* @__PURE__ */ new Set(['name', 'value', '$doctype', ...TAG_PROPERTIES]),
  create: undefined,
  usualKeys: [],
};
const STEPS_BETWEEN_PAUSES = 2000;

/** The root of a document: its element, its value, and where the tag details of a bare value are. */
export interface Root {
  readonly use: ElementUse;
  readonly value: unknown;
  readonly details?: Data;
}

/** Plays a value as the events of one document. It never recurses, so any depth is safe. */
export class Traversal {
  readonly #mapping: Mapping;
  readonly #options: MarshalOptions;
  readonly #root: Root;
  readonly #handler: ContentHandler;
  readonly #emission: Emission;
  readonly #writer: ElementWriter;
  readonly #serializer: (() => Serializer | undefined) | undefined;
  readonly #ancestors = new Ancestors();
  #frame: Frame | undefined;
  #mayAwait = false;

  /** `serializer` gives the marshaller's own, if the events end there. It is told where white space would count. */
  constructor(
    mapping: Mapping,
    options: MarshalOptions,
    root: Root,
    handler: ContentHandler,
    serializer?: () => Serializer | undefined,
  ) {
    const { element } = root.use;
    this.#mapping = mapping;
    this.#options = options;
    this.#root = root;
    this.#handler = handler;
    this.#serializer = serializer;
    this.#emission = new Emission(mapping, options, handler, element.name.local ? element : undefined, serializer?.());
    this.#writer = new ElementWriter(mapping, options, this.#emission);
  }

  run(): void {
    try {
      this.#begin();
      while (this.#frame) this.#step(this.#frame);
      this.#finish();
    } catch (error) {
      throw this.#explain(error);
    }
  }

  async runAsync(): Promise<void> {
    this.#mayAwait = true;
    try {
      this.#begin();
      for (let steps = 1; this.#frame; steps++) {
        const frame: Frame = this.#frame;
        if (frame.iterator || steps % STEPS_BETWEEN_PAUSES === 0) await this.#handler.ready?.();
        if (frame.iterator && frame.slot) {
          // An iterable may have no end, so problems cannot wait for it.
          this.#emission.report.throwIfFailed();
          const step = await frame.iterator.next();
          if (step.done) frame.iterator = undefined;
          else this.#item(frame, frame.slot, step.value, frame.nextItem++);
        } else {
          this.#step(frame);
        }
      }
      this.#finish();
    } catch (error) {
      for (let frame = this.#frame; frame; frame = frame.outer) await frame.iterator?.return?.();
      throw this.#explain(error);
    }
  }

  #begin(): void {
    const { use, value, details } = this.#root;
    writeProlog(this.#handler, this.#emission.checker, this.#options, this.#root);
    const named = new Position();
    named.object = details;
    this.#writer.checkProperties(ENTRY, named);
    this.#element(use, value, details, new Position(), rootScope(this.#mapping, use, this.#options));
  }

  #finish(): void {
    this.#emission.report.throwIfFailed();
    this.#handler.endDocument?.();
  }

  /** What the writer refuses is told with its place in the value, and after the problems found before it. */
  #explain(error: unknown): unknown {
    const { report, position } = this.#emission;
    if (!(error instanceof XmlError && error !== report.thrown && error.code.startsWith('write-'))) return error;
    const diagnostics = error.diagnostics.map((diagnostic) => position.diagnostic(diagnostic));
    return new XmlError([...report.errors, ...diagnostics], { cause: error });
  }

  #step(frame: Frame): void {
    const { element, slots } = frame;
    if (frame.slot && frame.nextItem < frame.items.length) {
      const index = frame.nextItem++;
      this.#item(frame, frame.slot, frame.items[index], index);
      return;
    }
    while (frame.nextSlot < slots.length) {
      const slot = slots[frame.nextSlot++];
      if (!slot) break;
      const value = element.object[slot.property];
      if (slot.repeated) {
        if (value === undefined) continue;
        this.#startItems(frame, slot, value);
        return;
      }
      const isImplied =
        value === undefined && slot.required && !slot.tagged && slot.first?.element.fallback !== undefined;
      if (value === undefined && (!isImplied || element.object.$nil)) continue;
      this.#item(frame, slot, value, undefined);
      if (this.#frame !== frame) return;
    }
    this.#emission.moveTo(element.position);
    this.#emission.end(element.name);
    this.#writer.notify('afterMarshal', element.position);
    this.#ancestors.pop();
    this.#frame = frame.outer;
  }

  #startItems(frame: Frame, slot: Slot, value: unknown): void {
    frame.slot = slot;
    frame.nextItem = 0;
    frame.items = Array.isArray(value) ? value : NO_ITEMS;
    if (frame.tags) this.#checkTags(frame, slot);
    if (frame.items === value) return;
    const iterable = this.#mayAwait && typeof value === 'object' && !(value instanceof Uint8Array) && Object(value);
    frame.iterator = iterable ? (iterable[Symbol.asyncIterator] ?? iterable[Symbol.iterator])?.call(value) : undefined;
    if (!frame.iterator) this.#emission.expected(frame.element.position.at(slot.property), 'an array', value);
  }

  /** Tags go by index, so after a reordering they would pass to other items, or be lost. */
  #checkTags({ element: { position }, items, tags }: Frame, { property }: Slot): void {
    for (const [step, tag] of Object.entries(Object(tags))) {
      if (!step.startsWith(`${property}[`) || !isData(tag) || typeof tag.$item !== 'string') continue;
      const index = Number.parseInt(step.slice(property.length + 1), 10);
      const isTagged = (item: unknown) => itemMark(item) === tag.$item;
      if (index < items.length ? isTagged(items[index]) : !items.some(isTagged)) continue;
      const message = `$tags has ${quote(step)} for the item ${quote(tag.$item)}, which has moved or changed.`;
      this.#emission.refuse(position.at(property, index), 'bind-stale-tag', message);
    }
  }

  #item(frame: Frame, slot: Slot, item: unknown, index: number | undefined): void {
    const { position: owner, scope } = frame.element;
    const isBare = !(slot.mixed || slot.open || slot.tagged || slot.group) && frame.tags === undefined;
    const use = isBare ? slot.first : undefined;
    if (use?.plainType && this.#writer.writePlain(use, item, scope, owner, slot.property, index)) return;
    const position = owner.at(slot.property, index);
    if (use) this.#element(use, item, undefined, position, scope);
    else this.#variedItem(frame, slot, item, position);
  }

  /** An item that may be text or one of several elements, or that has a tag. */
  #variedItem({ element, tags }: Frame, slot: Slot, item: unknown, position: Position): void {
    const mapping = this.#mapping;
    const emission = this.#emission;
    const { speller } = this.#writer;
    const { scope } = element;
    if (slot.mixed && typeof item === 'string') {
      emission.moveTo(position);
      if (!speller.mixedText(item, position)) return;
      emission.checker?.characters(item);
      emission.writeText(item, this.#writer.asCdata(element.name, element.plan), speller.isPlain);
    } else if (slot.open && isData(item) && isQName(item.name) && !mapping.typeOfInstance(item)) {
      if ('value' in item) this.#entry(mapping.useNamed(item.name), item, position, scope);
      else if (Array.isArray(item.children))
        this.#element(mapping.treeUse(item.name), item, undefined, position, scope);
      else emission.expected(position, 'an element with a value, or a tree with children', item);
    } else if (slot.tagged) {
      const use = isData(item) && typeof item.name === 'string' && slot.useNamed(item.name);
      if (use) this.#entry(use, item, position, scope);
      else emission.expected(position, describeEntries(slot), isData(item) && 'name' in item ? item.name : item);
    } else {
      const tagged = isData(tags) ? tags[position.step] : undefined;
      const details = isData(tagged) ? tagged : undefined;
      let use = slot.group ? bestFit(mapping, item, slot.members.values(), ({ type }) => type) : slot.first;
      if (isQName(details?.$element)) use = mapping.useNamed(details.$element);
      if (use) this.#element(use, item, details, position, scope);
      else emission.expected(position, describeEntries(slot), item);
    }
  }

  #entry(use: ElementUse, entry: Data, position: Position, scope: NamespaceContext): void {
    position.object = entry;
    const hasDetails = this.#writer.checkProperties(ENTRY, position);
    const { value } = entry;
    if (use.plainType && !hasDetails && this.#writer.writePlain(use, value, scope, position, 'value')) return;
    this.#element(use, value, hasDetails ? entry : undefined, position.at('value'), scope);
  }

  #element(
    use: ElementUse,
    value: unknown,
    details: Data | undefined,
    position: Position,
    scope: NamespaceContext,
  ): void {
    if (use.type.source && this.#ancestors.has(value)) {
      this.#emission.refuse(position, 'bind-cycle', 'The object contains itself, which XML cannot express.');
      return;
    }
    const element = this.#writer.write(use, value, details, position, scope);
    if (!element) return;
    if (element.plan.rest?.mixed && this.#emission.output) this.#serializer?.()?.markMixed();
    this.#ancestors.push(value);
    this.#frame = {
      outer: this.#frame,
      element,
      slots: element.plan.slotsFor(element.object),
      tags: position.hasDetails ? element.object.$tags : undefined,
      nextSlot: 0,
      slot: undefined,
      items: NO_ITEMS,
      nextItem: 0,
      iterator: undefined,
    };
  }
}

function describeEntries({ members, open }: Slot): string {
  const names = [...members.keys()].slice(0, 20).map(quote);
  return `{ name, value } with the name ${[...names, ...(open ? ['as a QName'] : [])].join(' or ')}`;
}
