import type { NamespaceContext, QName } from '@xml/core';
import { didYouMean, quote, sameName } from '@xml/core/internal';
import { literalText } from '@xml/datatypes/internal';
import type { CompiledType } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import { TAG_PROPERTIES, type TypePlan } from '../mapping/type-plan.js';
import type { ElementUse } from '../mapping/use.js';
import { type Data, isData } from '../model/values.js';
import type { Emission } from './emission.js';
import { bestFit, spells } from './fit.js';
import type { MarshalListener, MarshalOptions } from './options.js';
import type { Position } from './position.js';
import { literalValue, REFUSED, Speller } from './spelling.js';
import { NO_ATTRIBUTES } from './start-tag.js';

/** An element whose start tag has been written and whose children are still to come. */
export interface OpenElement {
  readonly position: Position;
  readonly object: Data;
  readonly plan: TypePlan;
  readonly name: QName;
  readonly scope: NamespaceContext;
}

const NO_DETAILS: Data = {};

type KnownProperties = Pick<TypePlan, 'properties' | 'create' | 'usualKeys'>;

/** Writes one element at a time, but for its children. */
export class ElementWriter {
  readonly speller: Speller;
  readonly #mapping: Mapping;
  readonly #options: MarshalOptions;
  readonly #emission: Emission;
  /** Whether no option has a say in how simple values are written. */
  readonly #allowsPlain: boolean;
  /** The type for the `xsi:type` of the current element. */
  #named: CompiledType | undefined;
  /** Whether the current object has `$nil`. */
  #nil = false;
  /** The simple value of the current element, and its text. */
  #content: unknown;
  #text: string | undefined;

  constructor(mapping: Mapping, options: MarshalOptions, emission: Emission) {
    this.speller = new Speller(mapping, options, emission);
    this.#mapping = mapping;
    this.#options = options;
    this.#emission = emission;
    this.#allowsPlain = !options.cdataElements && !options.attachments;
  }

  /** `details` is where the `$` properties of a bare value are. Gives the element if it is left open. */
  write(
    use: ElementUse,
    given: unknown,
    details: Data | undefined,
    position: Position,
    outer: NamespaceContext,
  ): OpenElement | undefined {
    const emission = this.#emission;
    const { tag } = this.speller;
    const value = this.speller.convert(given, use.converter, position);
    const type = use.element.alternatives ? this.#alternative(use, value) : use.type;
    if (type.source && value !== null) this.#takeObject(use, type, value, details, position);
    else this.#named = details && this.#namedType(use, details, position);

    tag.begin(outer);
    if (use.xmlns) tag.pin(use.xmlns.filter(([prefix, namespace]) => outer.namespaceOf(prefix) !== namespace));
    let name = this.#fillTag(use, type, value, details, position);
    if (tag.clashed) {
      tag.begin(outer, true);
      name = this.#fillTag(use, type, value, details, position);
      if (tag.clashed) emission.expected(position, 'no default namespace where a name has none', value);
    }
    const scope = tag.scope();
    emission.moveTo(position);
    emission.start(name, tag.attributes, scope);

    const { object, plan } = position;
    if (plan && object && !plan.textProperty) {
      // The attributes have now decided between alternatives that suit the value equally well.
      const checked = use.element.alternatives && emission.checkedType;
      if (!checked || checked.datatype || plan.isAny) return { position, object, plan, name, scope };
      position.plan = this.#mapping.plan(checked);
      this.checkProperties(position.plan, position);
      return { position, object, plan: position.plan, name, scope };
    }
    this.#finish(use, this.#named ?? type, position, name, scope);
    return undefined;
  }

  /** Most elements are a name around a simple value. Tells whether this one is, and writes it if so. */
  writePlain(
    use: ElementUse,
    value: unknown,
    scope: NamespaceContext,
    owner: Position,
    property: string,
    index?: number,
  ): boolean {
    const { speller } = this;
    const { plainType } = use;
    if (!plainType || value === null || !this.#allowsPlain) return false;
    const name = speller.tag.knownName(use, scope, true);
    if (!name) return false;
    const emission = this.#emission;
    const text = speller.text(plainType, value, owner, property, index) ?? '';
    const { checker, serializer } = emission;
    const atOnce = serializer && text !== '' && speller.isPlain;
    emission.moveTo(owner, property, index);
    checker?.leaf(name, scope, text);
    if (atOnce) {
      emission.serializer?.plainElement(name, text);
    } else {
      emission.output?.startElement?.(name, NO_ATTRIBUTES, scope);
      if (text) emission.output?.characters?.(text);
      emission.output?.endElement?.(name);
    }
    return true;
  }

  #alternative({ type, element }: ElementUse, value: unknown): CompiledType {
    if (!type.source || value === null || (isData(value) && value.$type !== undefined)) return type;
    const types = element.alternatives?.map((alternative) => this.#mapping.grammar.type(alternative.type)) ?? [];
    return bestFit(this.#mapping, value, [...types, type], (candidate) => candidate) ?? type;
  }

  /** Finds the object and its actual type, and notes them in the position. */
  #takeObject(
    use: ElementUse,
    type: CompiledType,
    given: unknown,
    details: Data | undefined,
    position: Position,
  ): void {
    const mapping = this.#mapping;
    const plan = mapping.plan(type);
    const value = plan.isWrapper && given !== REFUSED ? { [plan.slots[0]?.property ?? '']: given } : given;
    const isObject = isData(value);
    const object = isObject ? value : {};
    if (!isObject && (value !== undefined || use.element.fallback === undefined)) {
      if (value !== REFUSED) this.#emission.expected(position, 'an object', value);
      position.standIn = true;
    }
    const misplaced = details && TAG_PROPERTIES.find((key) => details[key] !== undefined);
    if (misplaced)
      this.#emission.refuse(position, 'bind-unknown-property', `${misplaced} belongs in the object, not beside it.`);
    position.object = object;
    const own = mapping.typeOfInstance(object);
    this.#named = own && own !== type ? own : this.#namedType(use, object, position);
    position.plan = this.#named ? mapping.plan(this.#named) : plan;
    this.notify('beforeMarshal', position);
    position.hasDetails = this.checkProperties(position.plan, position);
    const { $nil = false } = position.hasDetails ? object : NO_DETAILS;
    this.#nil = $nil === true;
    if (typeof $nil !== 'boolean') this.#emission.expected(position.at('$nil'), 'a boolean', $nil);
  }

  /** Adds the attributes and spells the text, since either may need prefixes. Gives the element's name. */
  #fillTag(use: ElementUse, type: CompiledType, value: unknown, details: Data | undefined, position: Position): QName {
    const { speller } = this;
    const { object, plan } = position;
    const named = this.#named;
    const nil = value === null || (object !== undefined && this.#nil);
    this.#text = undefined;
    this.#content = value;
    if (plan && object) {
      const { textProperty } = plan;
      if (plan.isAny) speller.namespaces(object.namespaces, position);
      if (plan.hasAttributes) speller.attributes(plan, object, position);
      if (textProperty && !position.standIn) {
        this.#content = speller.convert(object[textProperty], plan.textConverter, position, textProperty);
        if (!nil || this.#content !== undefined) this.#spell(use, plan.type, position, textProperty);
      }
    } else {
      if (details) {
        speller.namespaces(details.$namespaces, position);
        speller.otherAttributes(details.$attributes, position);
      }
      // The type that xsi:type names knows its own patterns, but may not know the declared type's values.
      const suits = named && spells(named.datatype, value);
      if (!nil) this.#spell(use, suits ? named : type, position);
    }
    if (named) speller.xsiType(named, position);
    const hints = object ?? details;
    if (nil) speller.xsi('nil', 'true', position);
    else if (use.nillable && this.#mapping.statedNotNil.get(position.holder ?? hints ?? use)?.has(position.step)) {
      speller.xsi('nil', 'false', position);
    }
    const options = position.outer ? undefined : this.#options;
    if (options || (object ? position.hasDetails : details)) {
      const locations = options?.schemaLocation ?? hints?.$schemaLocation;
      const location = options?.noNamespaceSchemaLocation ?? hints?.$noNamespaceSchemaLocation;
      if (locations !== undefined) speller.xsi('schemaLocation', locations, position);
      if (location !== undefined) speller.xsi('noNamespaceSchemaLocation', location, position);
    }
    return speller.tag.nameOf(use, true);
  }

  #spell(
    { element: { fallback } }: ElementUse,
    { datatype }: CompiledType,
    position: Position,
    property?: string,
  ): void {
    if (!datatype) return;
    const value = this.#content === undefined ? literalValue(datatype, fallback) : this.#content;
    this.#text = this.speller.text(datatype, value, position, property);
    if (!fallback || this.#text !== '' || literalText(fallback) === '') return;
    // An empty element would be read as its default.
    const message = `Cannot write an empty value: it would be read as ${quote(literalText(fallback))}.`;
    if (datatype.normalize(' ') === '') this.#text = ' ';
    else this.#emission.refuse(property ? position.at(property) : position, 'invalid-value', message);
  }

  /** Writes simple content and the end tag. The checker has both before the output has either. */
  #finish(use: ElementUse, type: CompiledType, position: Position, name: QName, scope: NamespaceContext): void {
    const emission = this.#emission;
    const { plan } = position;
    const text = this.#text;
    if (text) emission.checker?.characters(text);
    if (plan?.textProperty) emission.moveTo(position, plan.textProperty);
    emission.checker?.endElement();

    const { output } = emission;
    const { attachments } = this.#options;
    if (output && text) {
      const bytes = attachments && type.datatype?.primitive === 'base64Binary' && this.#content;
      // XOP §3.1: an include is the only child, so there is no indenting around it.
      if (bytes) emission.serializer?.markMixed();
      const included = bytes instanceof Uint8Array && attachments?.include(bytes, use.name, scope, output);
      if (!included) emission.writeText(text, use.converter.cdata || this.asCdata(name, plan), this.speller.isPlain);
    }
    output?.endElement?.(name);
    if (plan) this.notify('afterMarshal', position);
  }

  asCdata(name: QName, plan: TypePlan | undefined): boolean {
    if (plan?.textConverter.cdata) return true;
    return !!this.#options.cdataElements?.some((item) =>
      typeof item === 'string' ? item === name.local : sameName('name' in item ? item.name : item, name),
    );
  }

  #namedType(use: ElementUse, { $type }: Data, position: Position): CompiledType | undefined {
    if ($type === undefined) return undefined;
    const type = typeof $type === 'string' ? this.#mapping.typeNamed(use.type, $type) : undefined;
    if (type) return type;
    const names = [...this.#mapping.subtypes(use.type).keys()].slice(0, 20).map(quote).join(', ');
    return this.#emission.expected(
      position.object ? position.at('$type') : position,
      names ? `a $type among ${names}` : 'no $type',
      $type,
    );
  }

  /** Refuses unknown properties. It tells whether the object may have any that start with `$`, which few do. */
  checkProperties({ properties, create, usualKeys }: KnownProperties, position: Position): boolean {
    const { object } = position;
    if (create) return true;
    // The loop does not see the getters of a class.
    let hasDetails = object?.constructor !== Object;
    let index = 0;
    for (const key in object) {
      // Objects of one type tend to have the same keys in the same order, and comparing is quicker than hashing.
      if ((index++ < usualKeys.length && usualKeys[index - 1] === key) || object[key] === undefined) continue;
      if (properties.has(key)) {
        if (key[0] === '$') hasDetails = true;
        else usualKeys[Math.min(index - 1, usualKeys.length)] = key;
        continue;
      }
      const message = `The property ${quote(key)} is unknown.${didYouMean(key, properties)}`;
      this.#emission.refuse(position.at(key), 'bind-unknown-property', message);
    }
    return hasDetails;
  }

  notify(event: keyof MarshalListener, { object, plan, outer }: Position): void {
    const { listener } = this.#options;
    if (!(listener || plan?.create) || !object || !plan?.isObject) return;
    while (outer && !outer.plan?.isObject) outer = outer.outer;
    const method = plan.create && object[event];
    if (typeof method === 'function') method.call(object, outer?.object);
    listener?.[event]?.(object, outer?.object);
  }
}
