import { fatalError, quote } from '@xml/core/internal';
import {
  type ComplexDefinition,
  Mistake,
  type RootDefinition,
  type TypeDefinition,
} from '../code-first/definitions.js';
import { Lowering } from '../code-first/lowering.js';
import { OUTERMOST, present } from '../code-first/names.js';
import { RootElement } from '../code-first/root-element.js';
import type { Bindings } from '../model/bindings.js';
import { type Annotation, annotationsOf, type Specimen, specimenOf } from './annotations.js';
import { fieldOf } from './fields.js';
import type { Class } from './options.js';

const specimens = /* @__PURE__ */ new WeakMap<Class, Specimen>();
const definitions = /* @__PURE__ */ new WeakMap<Class, ComplexDefinition>();
const roots = /* @__PURE__ */ new WeakMap<Class, RootElement>();

/**
 * The root element of a class: the bindings for `createContext`, and the handle for reading and writing.
 * `createContext` throws an `XmlError` `bind-invalid-model` that names the class and field of every mistake.
 *
 * @throws XmlError `bind-invalid-model` if the class has no `XmlRootElement`.
 */
export function elementOf<Instance extends object>(target: Class<Instance>): RootElement<Instance> {
  const root = typeof target === 'function' && rootOf(target);
  // The element was made from this class.
  if (root) return root as RootElement<Instance>;
  throw fatalError('bind-invalid-model', `${target?.name}: It needs @XmlRootElement to be the root of a document.`);
}

/** The bindings of these classes and of all that they refer to, for `createContext`. */
export function bindingsOf(...classes: Class[]): Bindings {
  let bindings: Bindings | undefined;
  const lower = () => {
    const lowering = new Lowering();
    // Classes take a namespace from those that use them, so the roots go first.
    for (const target of classes) {
      const root = rootOf(target);
      if (root) lowering.attempt(target.name, () => lowering.root(root.definition));
    }
    lowering.settle();
    for (const target of classes) lowering.attempt(target?.name, () => lowering.include(typeOf(target), OUTERMOST));
    return lowering.finish();
  };
  return {
    get imports() {
      bindings ??= lower();
      return [bindings];
    },
  };
}

function rootOf(target: Class): RootElement | undefined {
  const { XmlRootElement, XmlType } = annotationsOf(target);
  if (!XmlRootElement) return undefined;
  const definition: RootDefinition = {
    ...XmlRootElement,
    name: XmlRootElement.name ?? target.name.replace(/^./, (first) => first.toLowerCase()),
    namespace: XmlRootElement.namespace ?? XmlType?.namespace,
    type: typeOf(target),
  };
  const root = roots.get(target) ?? new RootElement(definition);
  roots.set(target, root);
  return root;
}

/** The type of a class whose instances stand in documents. */
function typeOf(target: Class): TypeDefinition {
  const get = () => {
    if (typeof target !== 'function') throw new Mistake(`Found ${typeof target}; expected a class.`);
    const { failure, annotations } = specimen(target);
    if (annotations.length === 0 && !isDecorated(target)) {
      throw new Mistake(`${target.name} has no decorators. For a simple value, name a type such as 'string'.`);
    }
    if (failure && !annotationsOf(target).XmlType?.abstract) {
      throw new Mistake(`${target.name} cannot be constructed with no arguments (${failure}). Give @XmlType a create.`);
    }
    return define(target);
  };
  return { kind: 'lazy', get };
}

function specimen(target: Class): Specimen {
  const made = specimens.get(target) ?? specimenOf(target);
  specimens.set(target, made);
  return made;
}

function isDecorated(target: Class): boolean {
  return Object.keys(annotationsOf(target)).length > 0;
}

/** The nearest class above that has decorators of its own. */
function baseOf(target: Class): Class | undefined {
  const parent: Class = Object.getPrototypeOf(target);
  if (!parent.prototype) return undefined;
  return isDecorated(parent) || ownAnnotations(parent).length > 0 ? parent : baseOf(parent);
}

function ownAnnotations(target: Class): Annotation[] {
  const inherited = new Set<Annotation>();
  for (let above: Class = Object.getPrototypeOf(target); above.prototype; above = Object.getPrototypeOf(above)) {
    for (const annotation of specimen(above).annotations) inherited.add(annotation);
  }
  return specimen(target).annotations.filter((annotation) => !inherited.has(annotation));
}

function define(target: Class): ComplexDefinition {
  const known = definitions.get(target);
  if (known) return known;
  const { XmlRootElement: root, XmlType: { order, create, ...options } = {}, XmlSeeAlso = [] } = annotationsOf(target);
  const base = baseOf(target);
  const definition: ComplexDefinition = {
    ...present({ namespace: root && (root.namespace ?? ''), elementForm: root?.elementForm, create }),
    ...present({ abstract: specimen(target).failure ? true : undefined }),
    name: target.name,
    ...present(options),
    kind: 'complex',
    class: target,
    anyOrder: order === 'any',
    base: base && { kind: 'lazy', get: () => define(base) },
    fields: fieldsOf(target, order === 'any' ? undefined : order),
    seeAlso: XmlSeeAlso.flatMap((classes) => classes().map(typeOf)),
    root: () => rootOf(target)?.definition,
  };
  definitions.set(target, definition);
  return definition;
}

function fieldsOf(target: Class, order: readonly string[] | undefined): ComplexDefinition['fields'] {
  const annotations = [...ownAnnotations(target), ...(annotationsOf(target).statics ?? [])];
  const declared = annotations.sort((a, b) => a.rank - b.rank).map(({ property }) => property);
  return [...new Set([...(order ?? []), ...declared])].map((property) => {
    const read = () => {
      const own = annotations.filter((annotation) => annotation.property === property);
      if (own.length === 0)
        throw new Mistake(`The order names ${quote(property)}, which is no bound field of the class.`);
      const field = fieldOf(own, initialValue(target, property), typeOf);
      if (order && field.kind === 'elements' && !order.includes(property)) {
        throw new Mistake('It holds elements, but the order of @XmlType leaves it out.');
      }
      return field;
    };
    return [property, read];
  });
}

function initialValue(target: Class, property: string): unknown {
  const { instance } = specimen(target);
  for (let holder = instance; holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, property);
    if (!descriptor) continue;
    if ('value' in descriptor) return descriptor.value;
    if (!descriptor.get || !descriptor.set) throw new Mistake('It needs both a getter and a setter.');
    try {
      return descriptor.get.call(instance);
    } catch {
      // A getter may rely on fields that a new instance lacks.
      return undefined;
    }
  }
  return undefined;
}
