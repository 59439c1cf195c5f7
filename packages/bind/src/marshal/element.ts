import type { NamespaceContext, QName } from '@xml/core';
import { nearestSpelling, quote } from '@xml/core/internal';
import { literalText } from '@xml/datatypes/internal';
import type { CompiledType } from '@xml/grammar/internal';
import type { Mapping } from '../mapping/mapping.js';
import type { TypePlan } from '../mapping/type-plan.js';
import type { ElementUse } from '../mapping/use.js';
import { type Data, isData } from '../model/values.js';
import type { Emission } from './emission.js';
import { bestFit } from './fit.js';
import type { MarshalListener, MarshalOptions } from './options.js';
import type { Position } from './position.js';
import { literalValue, REFUSED, Speller } from './spelling.js';

/** An element whose start tag has been written and whose children are still to come. */
export interface OpenElement {
  readonly position: Position;
  readonly object: Data;
  readonly plan: TypePlan;
  readonly name: QName;
  readonly scope: NamespaceContext;
}

/** Writes one element but for its children. */
export class ElementWriter {
  readonly speller: Speller;
  readonly #mapping: Mapping;
  readonly #options: MarshalOptions;
  readonly #emission: Emission;

  constructor(mapping: Mapping, options: MarshalOptions, emission: Emission) {
    this.speller = new Speller(mapping, options, emission);
    this.#mapping = mapping;
    this.#options = options;
    this.#emission = emission;
  }

  /** `details` is where the `$` properties of a bare value are. Gives the element if it is left open. */
  write(
    use: ElementUse,
    given: unknown,
    details: Data | undefined,
    position: Position,
    outer: NamespaceContext,
  ): OpenElement | undefined {
    const mapping = this.#mapping;
    const emission = this.#emission;
    const { speller } = this;
    const { tag } = speller;
    let value = speller.convert(given, use.converter, position);
    let type = use.type;
    if (type.source && use.element.alternatives && value !== null) {
      const types = use.element.alternatives.map((alternative) => mapping.grammar.type(alternative.type));
      const named = isData(value) && value.$type !== undefined;
      if (!named) type = bestFit(mapping, value, [...types, type], (candidate) => candidate) ?? type;
    }

    let object: Data | undefined;
    let named: CompiledType | undefined;
    let plan: TypePlan | undefined;
    if (type.source && value !== null) {
      plan = mapping.plan(type);
      if (plan.binding.wrapper && value !== REFUSED) value = { [plan.slots[0]?.property ?? '']: value };
      if (isData(value)) object = value;
      else if (value !== REFUSED && (value !== undefined || use.element.fallback === undefined)) {
        value = emission.expected(position, 'an object', value) ?? REFUSED;
      }
      object ??= {};
      const own = mapping.typeOfInstance(object);
      named = own && own !== type ? own : this.#namedType(use, object, position);
      if (named) plan = mapping.plan(named);
      position.object = object;
      position.plan = plan;
      if (plan.create || this.#options.listener) this.notify('beforeMarshal', position);
      this.#checkProperties(plan, object, position);
    } else if (details) {
      named = this.#namedType(use, details, position);
    }

    const nil = value === null || object?.$nil === true;
    const hints = object ?? details;
    const isRoot = !position.outer;
    let text: string | undefined;
    let name: QName;
    let content: unknown = value;
    for (let attempt = 0; ; attempt++) {
      tag.begin(outer, attempt > 0);
      if (plan && object) {
        const { textProperty } = plan;
        if (plan.isAny) speller.namespaces(object.namespaces, position);
        speller.attributes(plan, object, position);
        content = textProperty && speller.convert(object[textProperty], plan.textConverter, position, textProperty);
        if (textProperty && value !== REFUSED && !(nil && content === undefined)) {
          text = this.#text(use, plan.type, content, position, textProperty);
        }
      } else {
        if (details) {
          speller.namespaces(details.$namespaces, position);
          speller.otherAttributes(details.$attributes, position);
        }
        // The type that xsi:type names knows its own patterns, but may not know the declared type's values.
        const spelt = nil ? undefined : named?.datatype?.format(value, tag.prefixFor);
        if (!nil) text = this.#text(use, typeof spelt === 'string' && named ? named : type, value, position);
      }
      if (named) speller.xsiType(named, position);
      if (nil || (use.element.source.nillable && mapping.statedNotNil.get(position.holder ?? {})?.has(position.step))) {
        speller.xsi('nil', `${nil}`, position);
      }
      if (hints || isRoot) {
        const options = isRoot ? this.#options : undefined;
        speller.xsi('schemaLocation', options?.schemaLocation ?? hints?.$schemaLocation, position);
        const location = options?.noNamespaceSchemaLocation ?? hints?.$noNamespaceSchemaLocation;
        speller.xsi('noNamespaceSchemaLocation', location, position);
      }
      name = tag.nameOf(use);
      if (!tag.clashed) break;
      if (attempt === 0) continue;
      emission.expected(position, 'no default namespace where a name has none', value);
      break;
    }

    const scope = tag.scope();
    emission.position = position;
    emission.start(name, tag.attributes, scope);
    if (plan && object && !plan.textProperty) {
      const checked = use.element.alternatives && emission.checkedType;
      if (checked && !checked.datatype && !plan.isAny) position.plan = mapping.plan(checked);
      if (position.plan !== plan && position.plan) this.#checkProperties(position.plan, object, position);
      return { position, object, plan: position.plan ?? plan, name, scope };
    }

    const { attachments, cdataElements } = this.#options;
    const { output } = emission;
    const isBinary =
      attachments && content instanceof Uint8Array && (named ?? type).datatype?.primitive === 'base64Binary';
    if (isBinary && output && text && attachments.include(content as Uint8Array, use.name, scope, output)) {
      emission.checker?.characters(text);
    } else if (text) {
      emission.text(
        text,
        use.converter.cdata || !!plan?.textConverter.cdata || (!!cdataElements && this.asCdata(name)),
      );
    }
    if (plan?.textProperty) emission.position = position.at(plan.textProperty);
    emission.end(name);
    if (plan && (plan.create || this.#options.listener)) this.notify('afterMarshal', position);
    return undefined;
  }

  asCdata({ namespace, local }: QName): boolean {
    return !!this.#options.cdataElements?.some((item) => {
      const name = 'name' in item ? item.name : item;
      return name.local === local && name.namespace === namespace;
    });
  }

  #text(
    use: ElementUse,
    type: CompiledType,
    value: unknown,
    position: Position,
    property?: string,
  ): string | undefined {
    const { datatype } = type;
    const { fallback } = use.element;
    if (!datatype) return undefined;
    const text = this.speller.text(datatype, value ?? literalValue(datatype, fallback) ?? value, position, property);
    if (text !== '' || !fallback || literalText(fallback) === '') return text;
    // An empty element would be read as its default.
    if (datatype.whiteSpace === 'collapse') return ' ';
    const message = `Cannot write an empty value: it would be read as ${quote(literalText(fallback))}.`;
    return this.#emission.refuse(property ? position.at(property) : position, 'invalid-value', message);
  }

  #namedType(use: ElementUse, { $type }: Data, position: Position): CompiledType | undefined {
    if ($type === undefined) return undefined;
    const type = typeof $type === 'string' ? this.#mapping.typeNamed(use.type, $type) : undefined;
    if (type) return type;
    const names = [...this.#mapping.subtypes(use.type).keys()].slice(0, 20).map(quote).join(', ');
    return this.#emission.expected(position.object ? position.at('$type') : position, `a $type among ${names}`, $type);
  }

  #checkProperties({ properties, create }: TypePlan, object: Data, position: Position): void {
    if (create) return;
    for (const key in object) {
      if (properties.has(key) || object[key] === undefined) continue;
      const meant = nearestSpelling(key, properties);
      const message = `The property ${quote(key)} is unknown.${meant ? ` Did you mean ${quote(meant)}?` : ''}`;
      this.#emission.refuse(position.at(key), 'bind-unknown-property', message);
    }
  }

  notify(event: keyof MarshalListener, { object, plan, outer }: Position): void {
    if (!object || plan?.binding.wrapper || plan?.isAny) return;
    while (outer && (!outer.plan || outer.plan.isAny || outer.plan.binding.wrapper)) outer = outer.outer;
    const method = plan?.create && object[event];
    if (typeof method === 'function') method.call(object, outer?.object);
    this.#options.listener?.[event]?.(object, outer?.object);
  }
}
