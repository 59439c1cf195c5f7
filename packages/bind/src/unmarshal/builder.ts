import type { Attribute, NamespaceContext, QName } from '@xml/core';
import { detach, expandedName, sameName, XSI_NAMESPACE } from '@xml/core/internal';
import type { SimpleValue } from '@xml/datatypes/internal';
import type { AttributeKind, CheckedElement, CompiledAttribute, Listener } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { Slot } from '../mapping/slot.js';
import type { TypePlan } from '../mapping/type-plan.js';
import { bareDatatype, type Converter, type ElementUse } from '../mapping/use.js';
import { type AnyContent, type Data, itemMark } from '../model/values.js';
import { adapterFailure } from '../problems/report.js';
import { anyAttribute, keepNamespaces, kept, namespacesFor, plainAttribute, salvage } from './kept-text.js';
import type { UnmarshalListener } from './options.js';
import type { Reading } from './reading.js';
import { References } from './references.js';

/** An open element. There is one for each depth, used again and again. */
class Frame {
  /** A bare value, an object, a tree, or nothing because the element has no place. */
  kind: 'bare' | 'object' | 'tree' | 'none' = 'none';
  /** `undefined` for an element that stands as a tree with its name. */
  use: ElementUse | undefined;
  slot: Slot | undefined;
  plan: TypePlan | undefined;
  object: Data = {};
  details: Data | undefined;
  namespaces: NamespaceContext | undefined;
  /** Mixed text that has no element after it yet. */
  text = '';
  statedNotNil = false;
  /** Reads a skipped element on the side, in case it is valid. */
  trial: Reading | undefined;
  /** Where the arrays grow. An instance gets them at its end: it may start with others, and its setters may copy. */
  arrays: Data = this.object;
  inner: Frame | undefined;

  constructor(readonly outer?: Frame) {}
}

/** Builds values from what the checker reports. It never recurses, so any depth is safe. */
export class Builder implements Listener {
  readonly #reading: Reading;
  readonly #mapping: Mapping;
  readonly #anyPlan: TypePlan;
  readonly #outside = new Frame();
  #frame = this.#outside;
  #trial: Reading | undefined;
  #references: References | undefined;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#mapping = reading.mapping;
    this.#anyPlan = reading.mapping.plan(reading.mapping.grammar.type());
  }

  /** Whether a root has started and not ended. */
  get busy(): boolean {
    return this.#frame !== this.#outside;
  }

  startElement(element: CheckedElement): void {
    const parent = this.#frame;
    const { declaration, match, type } = element;
    let slot: Slot | undefined;
    let use: ElementUse | undefined;
    if (parent === this.#outside) {
      use = this.#reading.rootUse(element);
      if (!use) return;
    } else if (match !== 'unknown' && parent.plan) {
      slot = parent.plan.slotOfLeaf[element.leafIndex] ?? parent.plan.rest;
      if (match === 'wildcard') use = declaration && this.#mapping.globalUse(declaration);
      else if (parent.kind === 'object') use = declaration && slot?.useOf(declaration);
    }
    parent.inner ??= new Frame(parent);
    const frame = parent.inner;
    this.#frame = frame;
    frame.use = use;
    frame.slot = slot;
    frame.namespaces = element.namespaces;
    frame.plan = frame.details = frame.trial = undefined;
    frame.statedNotNil = false;

    if (use ? !type : !slot) frame.kind = 'none';
    else if (use && type && !use.type.source) this.#startBare(frame, use, element);
    else if (!use || !type || type === this.#anyPlan.type) this.#startTree(frame, element);
    else {
      const plan = this.#mapping.plan(type);
      const isBare = element.nil ? !plan.hasAttributes : !type.source && !element.xsiType;
      if (isBare) this.#startBare(frame, use, element);
      else this.#startObject(frame, use, plan, element);
    }
    if (parent.text !== '' && frame.kind !== 'none') this.#flushText(parent);
    this.#trial?.checker.startElement(element.name, element.attributes, element.namespaces);
  }

  #startBare(frame: Frame, use: ElementUse, { xsiType, type }: CheckedElement): void {
    frame.kind = 'bare';
    if (xsiType && type) frame.details = { $type: this.#mapping.typeName(use.type, type) };
  }

  #startTree(frame: Frame, element: CheckedElement): void {
    const { name, match } = element;
    const attributes = element.attributes.map(plainAttribute);
    frame.kind = 'tree';
    frame.plan = this.#anyPlan;
    frame.object = frame.use ? { attributes, children: [] } : { name: { ...name }, attributes, children: [] };
    frame.arrays = frame.object;
    if (element.type || this.#trial || match === 'declared') return;
    if (!this.#mapping.grammar.element(expandedName(name.namespace, name.local))) return;
    frame.trial = this.#trial = this.#reading.trial();
  }

  #startObject(frame: Frame, use: ElementUse, plan: TypePlan, element: CheckedElement): void {
    // An instance gets the properties that its bindings name.
    const object = (plan.create ? plan.create() : {}) as Data;
    frame.kind = 'object';
    frame.plan = plan;
    frame.object = object;
    frame.arrays = plan.create ? {} : object;
    if (element.xsiType && !plan.binding.class) object.$type = this.#mapping.typeName(use.type, plan.type);
    if (element.nil) {
      object.$nil = true;
      if (plan.create) clearContent(object, plan);
    }
    if (frame.outer === this.#outside || this.#reading.options.locations) this.#reading.noteOrigin(object, use, plan);
    if (plan.create || this.#reading.options.listener) this.#notify('beforeUnmarshal', frame);
  }

  attribute(attribute: Attribute, use: CompiledAttribute | undefined, value: unknown, kind: AttributeKind): void {
    const frame = this.#frame;
    const { object, plan, namespaces } = frame;
    if (frame.kind === 'tree' || frame.kind === 'none' || kind === 'unknown' || !namespaces) return;
    // A type may declare xsi:type or xsi:nil, to require it. It is still not a property, and gets no default.
    const isXsi = kind === 'xsi' || (kind === 'declared' && attribute.name.namespace === XSI_NAMESPACE);
    const declared = kind === 'declared' && !isXsi && use && plan?.attributes[use.index];
    if (declared) {
      const { converter, property } = declared;
      const read = value ?? salvage(this.#mapping, use.datatype, attribute.value, namespaces);
      const converted = this.#convert(kept(read), converter, attribute.name);
      if (converted === undefined) return;
      object[property] = converted;
      if (converter.identifier || converter.reference) this.#link(converter, object, object, property);
    } else if (isXsi) {
      if (attribute.defaulted) return;
      const { local } = attribute.name;
      if (local === 'nil') frame.statedNotNil = value === false;
      else if (local !== 'type') (plan ? object : detailsOf(frame))[`$${local}`] = detach(attribute.value);
    } else if (plan || !attribute.defaulted) {
      const other = anyAttribute(attribute, namespaces, use?.datatype);
      if (plan?.otherAttributes) append(frame.arrays, plan.otherAttributes, other);
      else append(detailsOf(frame), '$attributes', other);
    }
  }

  text(text: string): void {
    if (this.#frame.plan) this.#frame.text += text;
    this.#trial?.checker.characters(text);
  }

  #flushText(frame: Frame): void {
    const slot = frame.plan?.rest;
    if (slot) append(frame.arrays, slot.property, detach(frame.text));
    frame.text = '';
  }

  endElement(element: CheckedElement, simple: SimpleValue | undefined): void {
    const frame = this.#frame;
    const { outer, kind, plan, object } = frame;
    if (!outer) return;
    this.#trial?.checker.endElement();
    let value: unknown = object;
    if (kind === 'bare') {
      value = element.nil ? null : this.#simpleValue(frame, element, simple);
    } else if (kind === 'tree') {
      value = this.#endTree(frame, element);
    } else if (kind === 'object' && plan) {
      if (frame.text !== '') this.#flushText(frame);
      if (plan.create) Object.assign(object, frame.arrays);
      if (plan.textProperty && !element.nil) {
        const { textConverter, textProperty } = plan;
        const text = this.#convert(this.#simpleValue(frame, element, simple), textConverter);
        if (text !== undefined) object[textProperty] = text;
        if (textConverter.identifier || textConverter.reference)
          this.#link(textConverter, object, object, textProperty);
      }
      if (outer === this.#outside) this.#resolveReferences();
      if (plan.create || this.#reading.options.listener) this.#notify('afterUnmarshal', frame);
      if (plan.binding.wrapper) value = object[plan.slots[0]?.property ?? ''] ?? [];
    }
    this.#frame = outer;
    const { use, slot } = frame;
    if (use && kind !== 'none') value = this.#convert(value, use.converter);
    if (outer === this.#outside) this.#resolveReferences();
    if (kind === 'none' || value === undefined) return;
    if (slot) {
      this.#store(outer, slot, frame, value, element.match === 'wildcard');
    } else if (use) {
      const root = { name: { ...use.name }, value, ...frame.details };
      this.#reading.deliver(root, frame.statedNotNil && (kind === 'object' ? object : root));
    }
  }

  #simpleValue(frame: Frame, element: CheckedElement, simple: SimpleValue | undefined): unknown {
    const { type, text, namespaces } = element;
    const declared = frame.kind === 'bare' && frame.use ? bareDatatype(frame.use.type, type) : undefined;
    const datatype = declared ?? type?.datatype;
    if (simple !== undefined && datatype === type?.datatype) return kept(simple);
    // xsi:type does not change what kind of value an element of a simple type has.
    if (type?.datatype?.usesNamespaces && !datatype?.usesNamespaces) {
      detailsOf(frame).$namespaces = namespacesFor([text], namespaces, true);
    }
    return kept((datatype && salvage(this.#mapping, datatype, text, namespaces)) ?? simple);
  }

  #endTree(frame: Frame, element: CheckedElement): unknown {
    const { trial, use } = frame;
    if (element.type?.datatype && !element.defaulted) frame.text = element.text;
    if (frame.text !== '') this.#flushText(frame);
    // #startTree made it.
    const tree = frame.object as Data & AnyContent;
    keepNamespaces(tree, element.namespaces);
    if (trial) this.#trial = undefined;
    if (trial?.root && !trial.report.latest) return trial.root;
    return use && element.nil && tree.attributes.length === 1 ? null : tree;
  }

  #store(parent: Frame, slot: Slot, frame: Frame, value: unknown, byWildcard: boolean): void {
    const { use } = frame;
    const { property } = slot;
    const entry =
      use && (byWildcard || slot.tagged)
        ? { name: byWildcard ? { ...use.name } : use.entryName, value, ...frame.details }
        : undefined;
    let holder = parent.object;
    let key = property;
    let index = -1;
    if (slot.repeated) index = append(parent.arrays, property, entry ?? value);
    else holder[property] = entry ?? value;
    if (!use) return;

    const { converter } = use;
    const first = entry || slot.group ? use : slot.first;
    if (use !== first && first && !sameName(first.name, use.name)) detailsOf(frame).$element = { ...use.name };
    if (entry) [holder, key] = [entry, 'value'];
    // An array of bare references is resolved as a whole.
    if (converter.identifier || (converter.reference && (entry || index < 1))) {
      this.#link(converter, parent.object, holder, key);
    }
    if (!frame.details && !frame.statedNotNil) return;

    const step = entry || index < 0 ? key : `${key}[${index}]`;
    if (frame.details && !entry) {
      const $item = index < 0 ? undefined : itemMark(value);
      if ($item !== undefined) frame.details.$item = $item;
      holder.$tags ??= {};
      // It is the record of the line above.
      (holder.$tags as Data)[step] = frame.details;
    }
    if (frame.statedNotNil) this.#mapping.noteNotNil(holder, step);
  }

  #convert(value: unknown, { adapter }: Converter, attribute?: QName): unknown {
    if (!adapter || value === undefined || value === null) return value;
    try {
      return adapter.unmarshal(value, this.#reading.options);
    } catch (error) {
      this.#reading.checker.problem('bind-adapter', adapterFailure(error), attribute);
      return undefined;
    }
  }

  #link({ identifier }: Converter, object: Data, holder: Data, key: string): void {
    this.#references ??= new References();
    if (identifier) this.#references.targets.set(holder[key], object);
    else this.#references.places.push([holder, key]);
  }

  #resolveReferences(): void {
    this.#references?.resolve((code, message) => this.#reading.checker.problem(code, message));
    this.#references = undefined;
  }

  #notify(event: keyof UnmarshalListener, frame: Frame): void {
    const { object, plan } = frame;
    if (!plan?.isObject) return;
    let outer = frame.outer;
    while (outer && !outer.plan?.isObject) outer = outer.outer;
    const method = plan.create && object[event];
    if (typeof method === 'function') method.call(object, outer?.object);
    this.#reading.options.listener?.[event]?.(object, outer?.object);
  }
}

/** A nil element has no content, whatever the constructor has filled in. */
function clearContent(instance: Data, { textProperty, slots }: TypePlan): void {
  if (textProperty) instance[textProperty] = undefined;
  for (const { property, repeated } of slots) instance[property] = repeated ? [] : undefined;
}

function detailsOf(frame: Frame): Data {
  frame.details ??= {};
  return frame.details;
}

/** Adds an item to the array in a property, and gives its index. */
function append(holder: Data, property: string, item: unknown): number {
  const items = holder[property];
  if (Array.isArray(items)) return items.push(item) - 1;
  holder[property] = [item];
  return 0;
}
