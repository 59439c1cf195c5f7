import { type Diagnostic, XmlError } from '@xml/core';
import type { ExpandedName } from '@xml/core/internal';
import type { Bindings, ComplexTypeBinding, ElementBinding, SimpleTypeBinding } from '../model/bindings.js';

/** The global components of several bindings. A name may come twice only with the same definition. */
export class Components {
  readonly elements = new Map<ExpandedName, ElementBinding>();
  readonly types = new Map<ExpandedName, ComplexTypeBinding | SimpleTypeBinding>();
  readonly attributes = new Map<ExpandedName, object>();
  /** The preferred prefix of each namespace. */
  readonly prefixes = new Map<string, string>();
  readonly #seen = new Set<Bindings>();
  readonly #prepare: (part: Bindings) => Bindings;

  constructor(prepare: (part: Bindings) => Bindings) {
    this.#prepare = prepare;
  }

  /** Takes in bindings with all that they import, and gives the parts that are new, imported ones first. */
  add(all: readonly Bindings[]): Bindings[] {
    const parts: Bindings[] = [];
    const visit = (part: Bindings) => {
      if (this.#seen.has(part)) return;
      this.#seen.add(part);
      part.imports?.forEach(visit);
      parts.push(this.#prepare(part));
    };
    all.forEach(visit);

    const clashes: Diagnostic[] = [];
    const define = <Component>(kind: string, known: Map<string, Component>, name: string, component: Component) => {
      const earlier = known.get(name);
      if (!earlier) known.set(name, component);
      else if (!isSame(earlier, component)) {
        const message = `The ${kind} ${name} has two different definitions. Use a context for each.`;
        clashes.push({ severity: 'error', code: 'bind-clash', message });
      }
    };
    for (const { elements = [], types = [], attributes = [], prefixes = [] } of parts) {
      for (const element of elements) define('element', this.elements, element.element, element);
      for (const type of types)
        define('type', this.types, 'simpleType' in type ? type.simpleType : type.complexType, type);
      for (const attribute of attributes) define('attribute', this.attributes, attribute.attribute, attribute);
      for (const [prefix, namespace] of prefixes) this.prefixes.set(namespace, prefix);
    }
    if (clashes.length > 0) throw new XmlError(clashes);
    return parts;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  return Object.keys({ ...a, ...b }).every(
    (key) => key === 'documentation' || isSame(Reflect.get(a, key), Reflect.get(b, key)),
  );
}
