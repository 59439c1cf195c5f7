import type { NamespaceDeclaration, QName } from '@xml/core';
import { codePointName, indexOfIllegalCharacter, quote, splitExpandedName, XSI_NAMESPACE } from '@xml/core/internal';
import {
  type Datatype,
  formatValue,
  Invalid,
  type Literal,
  literalNamespaces,
  literalText,
} from '@xml/datatypes/internal';
import type { CompiledType } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { TypePlan } from '../mapping/type-plan.js';
import type { Converter } from '../mapping/use.js';
import { isQName } from '../model/handles.js';
import { type Data, isArrayOf, isData } from '../model/values.js';
import { adapterFailure } from '../problems/report.js';
import type { Emission } from './emission.js';
import type { MarshalOptions } from './options.js';
import type { Position } from './position.js';
import { StartTag } from './start-tag.js';

/** Stands for a value that has been refused. */
export const REFUSED = Symbol();

/** Finds nothing in most text, and is several times quicker than the exact test. */
const MAYBE_ILLEGAL = /[^\t\n\r -\uD7FF]/;

/** Turns values into the text and attributes of a start tag, and refuses those that have no spelling. */
export class Speller {
  readonly tag: StartTag;
  /** Whether the text that was spelt last is known to need no escaping as content. */
  isPlain = false;
  readonly #mapping: Mapping;
  readonly #options: MarshalOptions;
  readonly #emission: Emission;

  constructor(mapping: Mapping, options: MarshalOptions, emission: Emission) {
    this.tag = new StartTag(mapping, options, !!emission.serializer);
    this.#mapping = mapping;
    this.#options = options;
    this.#emission = emission;
  }

  /** Undoes the adapter or the reference. A position is made only for a problem: `property` is a step from `owner`. */
  convert(value: unknown, { adapter, reference }: Converter, owner: Position, property?: string): unknown {
    if (!(adapter || reference) || value === undefined || value === null) return value;
    const position = property ? owner.at(property) : owner;
    if (reference) {
      const ids = [value].flat().map((target) => this.#idOf(target));
      if (!ids.includes(undefined)) return Array.isArray(value) ? ids : ids[0];
      this.#emission.expected(position, 'an object that has an ID', value);
      return REFUSED;
    }
    try {
      const mapped = adapter?.marshal(value, this.#options);
      // It would pass for an absent value, and be left out or replaced by the default.
      if (mapped === undefined) throw new TypeError('It gave undefined.');
      return mapped;
    } catch (error) {
      this.#emission.refuse(position, 'bind-adapter', adapterFailure(error));
      return REFUSED;
    }
  }

  #idOf(target: unknown): unknown {
    if (!isData(target)) return undefined;
    const type = this.#mapping.typeOfInstance(target);
    const plans = type ? [this.#mapping.plan(type)] : this.#mapping.identifiedPlans();
    return plans.map(({ identifier }) => identifier && target[identifier]).find((id) => id !== undefined);
  }

  text(datatype: Datatype, value: unknown, owner: Position, property?: string, index?: number): string | undefined {
    // Comparing values of any type is a call in V8, and `typeof` is not.
    if (typeof value === 'symbol' && value === REFUSED) return undefined;
    const text = formatValue(datatype, value, this.tag.prefixForValue);
    // Numbers and booleans are spelt with digits, letters and signs.
    this.isPlain = typeof value !== 'string' && typeof value !== 'object';
    if (typeof text === 'string' && (this.isPlain || this.#isUsual(text))) return text;
    const position = property === undefined ? owner : owner.at(property, index);
    if (typeof text === 'string') return this.legal(text, position);
    return this.#emission.refuse(position, text.code, text.message);
  }

  /** Text among elements, if XML can hold it. */
  mixedText(text: string, position: Position): string | undefined {
    return this.#isUsual(text) ? text : this.legal(text, position);
  }

  #isUsual(text: string): boolean {
    this.isPlain = this.#emission.serializer?.isPlain(text) === true;
    return this.isPlain || !MAYBE_ILLEGAL.test(text);
  }

  /** The text, if XML can hold all its characters. What XML 1.1 adds is left to the writer. */
  legal(text: string, position: Position): string | undefined {
    const index = this.#options.version === '1.1' ? -1 : indexOfIllegalCharacter(text);
    if (index < 0) return text;
    const message = `The text ${quote(text)} has ${codePointName(text.charCodeAt(index))}, which XML cannot hold.`;
    return this.#emission.refuse(position, 'write-invalid-character', message);
  }

  attributes({ attributes, otherAttributes }: TypePlan, object: Data, position: Position): void {
    if (otherAttributes) this.otherAttributes(object[otherAttributes], position.at(otherAttributes));
    for (const use of attributes) {
      const { property, attribute, converter } = use;
      let value = this.convert(object[property], converter, position, property);
      if (value === undefined && attribute.required) value = literalValue(attribute.datatype, attribute.fallback);
      const text = value === undefined ? value : this.text(attribute.datatype, value, position, property);
      if (text !== undefined) this.tag.addDeclared(use, text);
    }
  }

  otherAttributes(attributes: unknown, position: Position): void {
    if (attributes === undefined) return;
    const isAttribute = (item: unknown): item is Data & { name: QName; value: string } =>
      isData(item) && isQName(item.name) && typeof item.value === 'string';
    if (!isArrayOf(attributes, isAttribute)) {
      this.#emission.expected(position, 'an array of { name: QName, value: string }', attributes);
      return;
    }
    for (const { namespaces } of attributes) this.namespaces(namespaces, position);
    for (const { name, value } of attributes) if (this.legal(value, position) !== undefined) this.tag.add(name, value);
  }

  namespaces(declarations: unknown, position: Position): void {
    if (declarations === undefined) return;
    const isDeclaration = (item: unknown): item is NamespaceDeclaration =>
      Array.isArray(item) && typeof item[0] === 'string' && typeof item[1] === 'string';
    if (isArrayOf(declarations, isDeclaration) && this.tag.pin(declarations)) return;
    this.#emission.expected(position, 'pairs of prefix and namespace that agree with each other', declarations);
  }

  xsi(local: string, value: unknown, position: Position): void {
    if (typeof value !== 'string') this.#emission.expected(position, `a string for xsi:${local}`, value);
    else if (this.legal(value, position) !== undefined) this.tag.add({ namespace: XSI_NAMESPACE, local }, value);
  }

  xsiType(type: CompiledType, position: Position): void {
    const name = splitExpandedName(type.name ?? '');
    const prefix = this.tag.prefixFor(name);
    this.xsi('type', prefix ? `${prefix}:${name.local}` : name.local, position);
  }
}

/** The value of a default or fixed text. */
export function literalValue(datatype: Datatype, literal: Literal | undefined): unknown {
  const value = literal === undefined ? literal : datatype.parse(literalText(literal), literalNamespaces(literal));
  return value instanceof Invalid ? undefined : value;
}
