import type { Location, QName, XmlError } from '@xml/core';
import { type ExpandedName, expandedName, fatalError, splitExpandedName } from '@xml/core/internal';
import {
  byNamespace,
  type CompiledElement,
  CompiledGrammar,
  type CompiledType,
  subtypesOf,
  type TypeReference,
  type XPathEngine,
  XSD_11_RULES,
} from '@xml/grammar/internal';
import { listAdapter } from '../adapters/list.js';
import { withDefaultNamespace } from '../context/default-namespace.js';
import { Components } from '../context/merge.js';
import type { ContextOptions } from '../context/options.js';
import type { Adapter, Bindings, ComplexTypeBinding, Conversion, ElementBinding } from '../model/bindings.js';
import type { ElementHandle, TypeHandle } from '../model/handles.js';
import { xs } from '../model/names.js';
import { TypePlan } from './type-plan.js';
import { converterOf, type ElementUse } from './use.js';

const UNDECLARED = { element: '' };

/** All contexts share it, since one may write what another has read. */
const STATED_NOT_NIL = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** Where an object was read from. */
export interface Origin {
  readonly element: QName;
  readonly type: CompiledType;
  readonly location: Location | undefined;
}

/** The inside of a context: its grammar, and the plans by which objects are read and written, made on first use. */
export class Mapping {
  /** An idle reading. See "Specimens" in docs/architecture.md. */
  specimen: object | undefined;
  readonly grammar: CompiledGrammar;
  readonly components: Components;
  readonly options: ContextOptions;
  readonly origins = new WeakMap<object, Origin>();
  /**
   * The properties whose elements were read with `xsi:nil="false"`. That says no more than its absence, so values do
   * not show it, but it is written back.
   */
  readonly statedNotNil = STATED_NOT_NIL;
  readonly #plans: (TypePlan | undefined)[] = [];
  readonly #uses = new Map<CompiledElement | string, ElementUse>();
  readonly #typeNames = new Map<CompiledType, Map<string, CompiledType>>();
  readonly #classes = new Map<unknown, ExpandedName>();
  #identified: TypePlan[] | undefined;

  constructor(bindings: readonly Bindings[], options: ContextOptions) {
    const { defaultNamespace, resolveBindings } = options;
    this.options = options;
    this.components = new Components((part) => {
      const prepared = defaultNamespace ? withDefaultNamespace(part, defaultNamespace) : part;
      for (const type of prepared.types ?? []) {
        if (!('class' in type && type.class)) continue;
        const name = this.#classes.get(type.class.prototype) ?? type.complexType;
        if (name !== type.complexType)
          throw this.mistake(`${type.class.name} is both ${name} and ${type.complexType}.`);
        this.#classes.set(type.class.prototype, name);
      }
      return prepared;
    });
    const parts = this.components.add(bindings);
    // The public type of bindings does not spell out the engine's interface, which is internal.
    const engine = parts.find((part) => part.engine)?.engine as XPathEngine | undefined;
    const supply =
      resolveBindings && byNamespace((name: string) => this.components.add([resolveBindings(name) ?? []].flat()));
    this.grammar = new CompiledGrammar(parts, { engine, supply, rules: XSD_11_RULES });
    for (const subclass of options.subclasses ?? []) {
      if (!this.typeOfInstance(subclass.prototype)) throw this.mistake(`${subclass.name} extends no bound class.`);
    }
  }

  noteNotNil(holder: object, step: string): void {
    this.statedNotNil.set(holder, (this.statedNotNil.get(holder) ?? new Set<string>()).add(step));
  }

  mistake(message: string): XmlError {
    return fatalError('bind-invalid-model', message);
  }

  plan(type: CompiledType): TypePlan {
    const plan = this.#plans[type.id] ?? new TypePlan(this, type);
    this.#plans[type.id] = plan;
    return plan;
  }

  use(element: CompiledElement, conversion?: Conversion, entryName = '', name = element.name): ElementUse {
    const { type, alternatives, fallback } = element;
    const source: ElementBinding = element.source;
    const converter = converterOf({ ...source, ...conversion }, this.adapterOf(source.type));
    const isConverted = converter.adapter || converter.reference || converter.cdata;
    const isPlain = !(type.source || alternatives || source.nillable || isConverted) && fallback === undefined;
    return {
      element,
      name,
      type,
      converter,
      nillable: !!source.nillable,
      xmlns: source.xmlns,
      entryName,
      plainType: isPlain && !type.datatype?.usesNamespaces ? type.datatype : undefined,
      tagName: name,
      preparedName: undefined,
      tagScope: undefined,
    };
  }

  globalUse(element: CompiledElement): ElementUse {
    const use = this.#uses.get(element) ?? this.use(element);
    this.#uses.set(element, use);
    return use;
  }

  /** The global element of this name. An unknown one is of `xs:anyType`, for `xsi:type` to say more. */
  useNamed(name: QName): ElementUse {
    const element = this.grammar.element(expandedName(name.namespace, name.local));
    return element ? this.globalUse(element) : this.treeUse(name);
  }

  /** An element of `xs:anyType`, whatever the context knows about its name. */
  treeUse(name: QName): ElementUse {
    return this.use(this.grammar.declaration(UNDECLARED), undefined, '', name);
  }

  /** The plans of the types whose objects have an ID that references use. */
  identifiedPlans(): readonly TypePlan[] {
    this.#identified ??= [...this.components.types.keys()]
      .map((name) => this.plan(this.grammar.type(name)))
      .filter((plan) => plan.identifier);
    return this.#identified;
  }

  useOfHandle(handle: ElementHandle | TypeHandle): ElementUse {
    if (typeof handle !== 'object' || !(handle?.type || (handle && 'name' in handle))) {
      throw fatalError('bind-unknown-element', 'Expected the handle of an element, such as elements.order.');
    }
    const name = 'name' in handle ? this.#remap(expandedName(handle.name.namespace, handle.name.local)) : '';
    if (!handle.type) {
      const element = this.grammar.element(name);
      if (element) return this.globalUse(element);
      throw fatalError('bind-unknown-element', `The context has no global element ${name}. Add its bindings.`);
    }
    const key = `${name} ${handle.type}`;
    const use =
      this.#uses.get(key) ?? this.use(this.grammar.declaration({ element: name, type: this.#remap(handle.type) }));
    this.#uses.set(key, use);
    return use;
  }

  #remap(name: ExpandedName): ExpandedName {
    return name.startsWith('{') ? name : expandedName(this.options.defaultNamespace ?? '', name);
  }

  adapterOf(reference: TypeReference | undefined): Adapter | undefined {
    const type = typeof reference === 'string' ? this.components.types.get(reference) : reference;
    if (!type) return undefined;
    if ('adapter' in type && type.adapter) return type.adapter;
    if ('restricts' in type) return this.adapterOf(type.restricts);
    const item = 'list' in type ? this.adapterOf(type.list) : undefined;
    return item && listAdapter(item);
  }

  factoryOf(binding: Partial<ComplexTypeBinding>): (() => object) | undefined {
    if (!binding.class) return binding.create;
    const subclass = this.options.subclasses?.find(
      ({ prototype }) => this.typeOfInstance(prototype)?.name === binding.complexType,
    );
    const chosen = subclass ?? binding.class;
    return (!subclass && binding.create) || (() => Reflect.construct(chosen, []));
  }

  /** The type of the nearest bound class among the object's prototypes. */
  typeOfInstance(object: object): CompiledType | undefined {
    if (this.#classes.size === 0) return undefined;
    for (let next = Object.getPrototypeOf(object); next; next = Object.getPrototypeOf(next)) {
      const name = this.#classes.get(next);
      if (name) return this.grammar.type(name);
    }
    return undefined;
  }

  /** The `$type` of a type that stands for the declared one. */
  typeName(declared: CompiledType, actual: CompiledType): string {
    const name = actual.name ?? '';
    const spellings = [splitExpandedName(name).local, name];
    return spellings.find((spelling) => this.typeNamed(declared, spelling) === actual) ?? `{}${name}`;
  }

  typeNamed(declared: CompiledType, name: string): CompiledType | undefined {
    return (
      this.subtypes(declared).get(name) ??
      this.grammar.findType(name.replace('{}', '')) ??
      this.grammar.findType(xs(name))
    );
  }

  /** The context's own named types that can stand for this one, by their `$type`. */
  subtypes(declared: CompiledType): ReadonlyMap<string, CompiledType> {
    let names = this.#typeNames.get(declared);
    if (!names) {
      names = new Map();
      for (const type of [declared, ...subtypesOf(this.grammar, declared)]) {
        const { name = '/', source } = type;
        const { local } = splitExpandedName(name);
        const qualified = (source && 'qualifiedType' in source && source.qualifiedType) || names.has(local);
        if (!local.startsWith('/') && !(qualified && names.has(name))) names.set(qualified ? name : local, type);
      }
      this.#typeNames.set(declared, names);
    }
    return names;
  }
}
