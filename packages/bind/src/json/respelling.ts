import { XmlError } from '@xml/core';
import { type Datatype, Invalid } from '@xml/datatypes/internal';
import type { CompiledType } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { Slot } from '../mapping/slot.js';
import { bareDatatype, type ElementUse } from '../mapping/use.js';
import { bestFit } from '../marshal/fit.js';
import type { ValueDiagnostic } from '../marshal/options.js';
import { Position } from '../marshal/position.js';
import { isQName } from '../model/handles.js';
import { type Data, isData } from '../model/values.js';
import { simpleFromJson, simpleToJson } from './simple-values.js';

const MOST_PROBLEMS = 1000;

/** The place of an element's value. */
interface Place {
  readonly use: ElementUse;
  readonly holder: object;
  readonly key: string | number;
  readonly position: Position;
  /** Where the tag details of a bare value are. */
  readonly details?: unknown;
}

/**
 * Rewrites a tree of a plain context in place, from values to what JSON can hold or back. The two have one shape, so
 * one walk serves both. It passes over what has the wrong shape, which the marshaller reports. It never recurses.
 */
export class Respelling {
  readonly #mapping: Mapping;
  readonly #toJson: boolean;
  readonly #pending: Place[] = [];
  readonly #problems: ValueDiagnostic[] = [];

  constructor(mapping: Mapping, direction: 'to JSON' | 'from JSON') {
    this.#mapping = mapping;
    this.#toJson = direction === 'to JSON';
  }

  /** Rewrites the `value` of a root. Throws an `XmlError` for what spells no value of its type. */
  run(use: ElementUse, root: Data): void {
    const pending = this.#pending;
    this.#statedNotNil(root);
    pending.push({ use, holder: root, key: 'value', position: new Position(), details: root });
    for (let place = pending.pop(); place && this.#problems.length < MOST_PROBLEMS; place = pending.pop()) {
      const waiting = pending.length;
      this.#element(place);
      // The first child is to be taken first, so that problems come in order.
      if (pending.length > waiting + 1) for (const child of pending.splice(waiting).reverse()) pending.push(child);
    }
    if (this.#problems.length > 0) throw new XmlError(this.#problems);
  }

  #element(place: Place): void {
    const { use, holder, key, position } = place;
    const given: unknown = Reflect.get(holder, key);
    if (given === null || given === undefined) return;
    const hasAlternatives = use.element.alternatives && use.type.source && !(isData(given) && '$type' in given);
    let type = hasAlternatives ? this.#alternative(place, given) : use.type;
    if (!type.source) {
      // A simple alternative has been given an object around it in JSON, to hold its index.
      const around: unknown = hasAlternatives && this.#toJson && Reflect.get(holder, key);
      const { details } = place;
      const $type = isData(details) ? details.$type : undefined;
      const named = typeof $type === 'string' ? this.#mapping.typeNamed(type, $type) : undefined;
      if (isData(around)) this.#simple(type.datatype, around, 'value', position);
      else this.#simple(bareDatatype(type, named), holder, key, position);
      return;
    }
    const { binding, slots } = this.#mapping.plan(type);
    const object = binding.wrapper ? { [slots[0]?.property ?? '']: given } : given;
    if (!isData(object)) return;
    if (typeof object.$type === 'string') type = this.#mapping.typeNamed(use.type, object.$type) ?? type;
    const plan = this.#mapping.plan(type);
    position.object = object;
    position.plan = plan;
    this.#statedNotNil(object);
    for (const { attribute, property } of plan.attributes) {
      if (object[property] !== undefined) this.#simple(attribute.datatype, object, property, position.at(property));
    }
    if (plan.textProperty) this.#simple(type.datatype, object, plan.textProperty, position.at(plan.textProperty));
    for (const slot of plan.slots) {
      const items = object[slot.property];
      if (items === undefined) continue;
      if (!slot.repeated) this.#item(slot, object, slot.property, position.at(slot.property));
      else if (Array.isArray(items)) {
        for (const index of items.keys()) this.#item(slot, items, index, position.at(slot.property, index));
      }
    }
  }

  #item(slot: Slot, holder: object, key: string | number, position: Position): void {
    const mapping = this.#mapping;
    const item: unknown = Reflect.get(holder, key);
    const name = isData(item) ? item.name : undefined;
    const isNamed = slot.open && isQName(name);
    if (isNamed && isData(item) && !('value' in item)) {
      this.#pending.push({ use: mapping.treeUse(name), holder, key, position });
    } else if (isNamed || slot.tagged) {
      const use = isNamed ? mapping.useNamed(name) : typeof name === 'string' && slot.useNamed(name);
      if (!use || !isData(item)) return;
      position.object = item;
      this.#statedNotNil(item);
      this.#pending.push({ use, holder: item, key: 'value', position: position.at('value'), details: item });
    } else {
      const tags = position.holder?.$tags;
      const details = isData(tags) ? tags[position.step] : undefined;
      const use = isData(details) && isQName(details.$element) ? mapping.useNamed(details.$element) : slot.first;
      if (use) this.#pending.push({ use, holder, key, position, details });
    }
  }

  #simple(datatype: Datatype | undefined, holder: object, key: string | number, position: Position): void {
    const given: unknown = Reflect.get(holder, key);
    if (!datatype || given === undefined || given === null) return;
    const value = this.#toJson ? simpleToJson(datatype, given) : simpleFromJson(datatype, given);
    if (value instanceof Invalid) this.#refuse(position, value.code, value.message);
    else if (value !== given) Reflect.set(holder, key, value);
  }

  /** Nothing in a value names its XSD 1.1 type alternative, and `"5"` may be of several, so JSON does name it. */
  #alternative({ use, holder, key, position }: Place, given: unknown): CompiledType {
    const mapping = this.#mapping;
    const types = use.element.alternatives?.map(({ type }) => mapping.grammar.type(type)) ?? [];
    const likeliest = () => bestFit(mapping, given, [...types, use.type], (type) => type) ?? use.type;
    if (this.#toJson) {
      const type = (isData(given) && mapping.origins.get(given)?.type) || likeliest();
      const $alternative = types.indexOf(type);
      if ($alternative < 0) return type;
      if (type.source) Object.assign(Object(given), { $alternative });
      else Reflect.set(holder, key, { $alternative, value: given });
      return type;
    }
    if (!isData(given) || given.$alternative === undefined) return likeliest();
    const type = typeof given.$alternative === 'number' ? types[given.$alternative] : undefined;
    if (!type) this.#refuse(position, 'invalid-value', `Expected an $alternative from 0 to ${types.length - 1}.`);
    delete given.$alternative;
    if (type && !type.source && Object.keys(given).join() === 'value') Reflect.set(holder, key, given.value);
    return type ?? use.type;
  }

  /** Values do not show `xsi:nil="false"`, and a context cannot remember it for a text. */
  #statedNotNil(holder: Data): void {
    const { $notNil } = holder;
    if (this.#toJson) {
      const steps = this.#mapping.statedNotNil.get(holder);
      if (steps) holder.$notNil = [...steps];
    } else if (Array.isArray($notNil) && $notNil.every((step) => typeof step === 'string')) {
      for (const step of $notNil) this.#mapping.noteNotNil(holder, step);
      delete holder.$notNil;
    }
  }

  #refuse(position: Position, code: string, message: string): void {
    this.#problems.push(position.diagnostic({ severity: 'error', code, message }));
  }
}
