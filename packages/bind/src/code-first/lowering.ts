import { type Diagnostic, XmlError } from '@xml/core';
import { expandedName, quote, splitExpandedName } from '@xml/core/internal';
import type { Bindings, ComplexTypeBinding, ElementBinding, SimpleTypeBinding } from '../model/bindings.js';
import { xs } from '../model/names.js';
import { chainAdapters } from './adapters.js';
import {
  type ComplexDefinition,
  Mistake,
  type RootDefinition,
  type SimpleDefinition,
  type TypeDefinition,
} from './definitions.js';
import { lowerField } from './fields.js';
import { checkedName, OUTERMOST, present, type Scope, scopeWithin } from './names.js';
import { type LoweredType, lowerSimpleType } from './simple-types.js';
import { TypeParts } from './type-parts.js';

/** A complex type in one namespace. Its fields are lowered later, so that types can refer to each other. */
interface Instance {
  readonly definition: ComplexDefinition;
  readonly name: string;
  readonly label: string;
  readonly scope: Scope;
  readonly base: Instance | undefined;
  /** The anonymous types that it stands in. */
  readonly within: readonly ComplexDefinition[];
  parts?: TypeParts;
}

/** Turns the definitions of builders or decorators into bindings, and gathers the mistakes in them. */
export class Lowering {
  readonly #roots = new Map<string, RootDefinition>();
  readonly #elements: ElementBinding[] = [];
  readonly #types: (ComplexTypeBinding | SimpleTypeBinding)[] = [];
  readonly #prefixes: [string, string][] = [];
  readonly #instances = new Map<string, Instance>();
  readonly #classes = new Map<unknown, Instance>();
  readonly #simpleTypes = new Map<string, readonly [SimpleDefinition, LoweredType]>();
  readonly #pending: (() => void)[] = [];
  readonly #references: (readonly [label: string, target: Instance])[] = [];
  readonly #problems = new Set<string>();
  #within: readonly ComplexDefinition[] = [];
  #needsXsd11 = false;

  /** Does a part of the work, and notes what is wrong with it under this label. */
  attempt(label: string, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      // Thunks, getters and adapters of the model run here too, and what they throw is a mistake in it.
      this.#problems.add(`${label}: ${error instanceof Error ? error.message : error}`);
    }
  }

  /** Adds a global element, and gives its expanded name. */
  root(definition: RootDefinition): string {
    const { name, namespace = '', prefix, documentation } = definition;
    const element = checkedName(namespace, name);
    const known = this.#roots.get(element);
    if (known && known !== definition) throw new Mistake(`Two root elements have the name ${quote(element)}.`);
    if (known) return element;
    this.#roots.set(element, definition);
    if (prefix) this.#prefixes.push([checkedName('', prefix), namespace]);
    const within = this.#within;
    this.#within = [];
    const path = expandedName(namespace, `/${name}`);
    const { type, adapter } = this.type(definition.type, scopeWithin(OUTERMOST, definition), path, name);
    this.#within = within;
    this.#elements.push({ element, type, ...present({ adapter, documentation }) });
    return element;
  }

  /** `path` is the name that the type gets if it is complex and anonymous. */
  type(definition: TypeDefinition, scope: Scope, path: string, label: string): LoweredType {
    switch (definition.kind) {
      case 'any':
        return { type: xs('anyType') };
      case 'lazy':
        return this.type(definition.get(), scope, path, label);
      case 'adapted': {
        const lowered = this.type(definition.type, scope, path, label);
        const { adapter } = definition;
        if (typeof adapter?.marshal !== 'function' || typeof adapter.unmarshal !== 'function') {
          throw new Mistake('An adapter needs the methods marshal and unmarshal.');
        }
        return { ...lowered, adapter: chainAdapters(lowered.adapter, adapter) };
      }
      case 'subtypes': {
        const base = this.#named(definition.type, scope);
        for (const subtype of definition.subtypes) {
          const instance = this.#named(subtype, scope);
          let ancestor = instance.base;
          while (ancestor && ancestor !== base) ancestor = ancestor.base;
          if (!ancestor) throw new Mistake(`${instance.label} does not extend ${base.label}.`);
        }
        return { type: base.name, complex: base.definition };
      }
      case 'complex':
        return { type: this.#instance(definition, scope, path, label).name, complex: definition };
      default:
        return this.#simple(definition, scope, path, label);
    }
  }

  /** Adds a type that no element need have, unless it is there already. */
  include(type: TypeDefinition, scope: Scope): Instance {
    const definition = resolved(type);
    return (definition.kind === 'complex' && this.#classes.get(definition.class)) || this.#named(definition, scope);
  }

  add(type: ComplexTypeBinding): void {
    this.#types.push(type);
  }

  requireIdentified(target: TypeDefinition, scope: Scope, label: string): void {
    this.#references.push([label, this.include(target, scope)]);
  }

  /** Lowers the fields of all types so far, and of those that they bring in. */
  settle(): void {
    for (const work of this.#pending) work();
    this.#pending.length = 0;
  }

  /** @throws XmlError `bind-invalid-model` with every mistake. */
  finish(): Bindings {
    this.settle();
    for (const [label, target] of this.#references) {
      if (!target.parts?.hasIdentifier) this.#problems.add(`${label}: It refers to ${target.label}, which has no ID.`);
    }
    const problems = [...this.#problems].map(
      (message): Diagnostic => ({ severity: 'error', code: 'bind-invalid-model', message }),
    );
    if (problems.length > 0) throw new XmlError(problems);
    const bindings = { elements: this.#elements, types: this.#types, prefixes: this.#prefixes };
    return this.#needsXsd11 ? { ...bindings, version: '1.1' } : bindings;
  }

  #simple(definition: SimpleDefinition, outer: Scope, path: string, label: string): LoweredType {
    const { name, documentation } = definition.options;
    const scope = scopeWithin(outer, definition.options);
    const simpleType = name === undefined ? name : checkedName(scope.namespace, name);
    const known = this.#simpleTypes.get(simpleType ?? '');
    if (known?.[0] === definition) return known[1];
    if (simpleType && (known || this.#instances.has(simpleType))) throw nameTaken(simpleType);
    const lowered = lowerSimpleType(definition, (part) => this.type(part, scope, path, label));
    if (!simpleType && documentation === undefined) return lowered;
    const own = typeof lowered.type === 'string' ? { restricts: lowered.type } : lowered.type;
    const type = { ...own, ...present({ documentation }) };
    if (!simpleType) return { ...lowered, type };
    const named = { ...lowered, type: simpleType };
    this.#types.push({ ...type, simpleType });
    this.#simpleTypes.set(simpleType, [definition, named]);
    return named;
  }

  #named(type: TypeDefinition, scope: Scope): Instance {
    const definition = resolved(type);
    if (definition.kind === 'complex' && definition.name) return this.#instance(definition, scope, '', '');
    throw new Mistake('A base type and its subtypes must be complex types with names.');
  }

  #instance(definition: ComplexDefinition, outer: Scope, path: string, usedAs: string): Instance {
    const base = definition.base && this.#named(definition.base, outer);
    const scope = scopeWithin(base?.scope ?? outer, definition);
    const isAnonymous = definition.name === undefined;
    const name = definition.name === undefined ? path : checkedName(scope.namespace, definition.name);
    const label = definition.class?.name ?? definition.name ?? usedAs;
    const known = this.#classes.get(definition.class) ?? this.#instances.get(name);
    if (this.#simpleTypes.has(name) || (known && known.definition !== definition)) throw nameTaken(name);
    if (known && (known.name !== name || known.scope.qualified !== scope.qualified)) {
      throw new Mistake(`${label} is used in two namespaces or element forms. Give it a namespace of its own.`);
    }
    if (known) return known;
    if (this.#within.includes(definition)) throw new Mistake('A type that contains itself needs a name.');
    const instance = { definition, name, label, scope, base, within: isAnonymous ? [...this.#within, definition] : [] };
    this.#instances.set(name, instance);
    if (definition.class) this.#classes.set(definition.class, instance);
    this.#pending.push(() => this.#lowerFields(instance));
    return instance;
  }

  #lowerFields(instance: Instance): void {
    const { definition, name, scope, base } = instance;
    const parts = new TypeParts(!!definition.anyOrder, base?.parts);
    const { namespace, local } = splitExpandedName(name);
    // A root element and a type may share a name, so the paths below the two differ.
    const path = definition.name === undefined ? name : expandedName(namespace, `/~${local}`);
    instance.parts = parts;
    this.#within = instance.within;
    for (const [property, read] of definition.fields) {
      const label = `${instance.label}.${property}`;
      const site = { lowering: this, scope, property, label, path };
      this.attempt(label, () => parts.add(property, label, lowerField(site, read())));
    }
    for (const other of definition.seeAlso ?? []) this.attempt(instance.label, () => this.include(other, scope));
    const root = definition.root?.();
    if (root) this.attempt(instance.label, () => this.root(root));
    this.#needsXsd11 ||= parts.wildcardCompetes;
    const { abstract, documentation, create } = definition;
    this.add({
      complexType: name,
      ...(base && { base: base.name, derivation: 'extension' }),
      ...present({ abstract, documentation, create, class: definition.class }),
      ...parts.binding,
    });
  }
}

function resolved(type: TypeDefinition): TypeDefinition {
  return type.kind === 'lazy' ? resolved(type.get()) : type;
}

function nameTaken(name: string): Mistake {
  return new Mistake(`Two different types have the name ${quote(name)}.`);
}
