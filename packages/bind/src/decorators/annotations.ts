import { fatalError } from '@xml/core/internal';
import type { WildcardOptions } from '../code-first/options.js';
import type {
  Class,
  OccurrenceOptions,
  XmlAttributeOptions,
  XmlElementOptions,
  XmlElementsOptions,
  XmlElementWrapperOptions,
  XmlMemberOptions,
  XmlRootElementOptions,
  XmlTypeOptions,
  XmlValueOptions,
} from './options.js';

// Where `Symbol.metadata` is missing, tsc gives a field's decorator no way to reach its class, and supplying the
// symbol would be a side effect. So a field makes itself known when an instance is constructed to find out.

/** What the decorators of one field say. */
export interface FieldAnnotations {
  XmlElement?: XmlElementOptions;
  XmlElements?: XmlElementsOptions & { readonly members: readonly XmlMemberOptions[] };
  XmlAnyElement?: WildcardOptions & OccurrenceOptions;
  XmlAttribute?: XmlAttributeOptions;
  XmlAnyAttribute?: WildcardOptions;
  XmlValue?: XmlValueOptions;
  XmlElementWrapper?: XmlElementWrapperOptions;
  XmlList?: true;
  XmlMixed?: true;
  XmlID?: true;
  XmlIDREF?: true;
}

/** What the decorators of a class say. */
export interface ClassAnnotations {
  XmlRootElement?: XmlRootElementOptions;
  XmlType?: XmlTypeOptions;
  XmlSeeAlso?: readonly (() => readonly Class[])[];
  /** Its static fields that have a decorator. */
  statics?: readonly Annotation[];
}

/** One decorator on one field. */
export interface Annotation {
  /** Grows in the order of the source text. */
  readonly rank: number;
  readonly property: string;
  /** Why the field cannot be bound. */
  readonly obstacle: string | undefined;
  readonly says: FieldAnnotations;
}

/** What a decorator is told about a field, an accessor, a getter or a setter whose values are of this type. */
export interface MemberContext<Value> {
  readonly kind: 'field' | 'accessor' | 'getter' | 'setter';
  readonly name: string | symbol;
  readonly static: boolean;
  readonly private: boolean;
  readonly access: { has(object: never): boolean; get?(object: never): Value };
  addInitializer(initializer: (this: unknown) => void): void;
}

/** A decorator for a field whose values are of this type. */
export type FieldDecorator<Value = unknown> = (target: unknown, context: MemberContext<Value>) => void;

const classes = /* @__PURE__ */ new WeakMap<object, ClassAnnotations>();
let ranks = 0;
let heard: Map<unknown, Annotation[]> | undefined;

export function annotationsOf(target: object): ClassAnnotations {
  return classes.get(target) ?? {};
}

export function annotateClass(target: object, says: ClassAnnotations): void {
  classes.set(target, { ...annotationsOf(target), ...says });
}

export function annotateField(says: FieldAnnotations): FieldDecorator {
  const rank = ranks++;
  return (_, context) => {
    if (typeof context !== 'object') {
      const problem = `The field ${String(context)} was decorated in the legacy way.`;
      throw fatalError(
        'bind-invalid-model',
        `${problem} Compile it with tsc or esbuild, and experimentalDecorators off.`,
      );
    }
    const annotation = { rank, property: String(context.name), obstacle: obstacleOf(context), says };
    context.addInitializer(function () {
      if (typeof this === 'function')
        annotateClass(this, { statics: [...(annotationsOf(this).statics ?? []), annotation] });
      else heard?.set(this, [...(heard.get(this) ?? []), annotation]);
    });
  };
}

function obstacleOf(context: MemberContext<unknown>): string | undefined {
  if (context.static) return 'A static field cannot be bound.';
  if (context.private) return 'A private field cannot be bound. Decorate a getter that has a setter.';
  if (typeof context.name === 'symbol') return 'A field that a symbol names cannot be bound.';
  return /^(field|accessor|getter|setter)$/.test(context.kind) ? undefined : 'A method cannot be bound.';
}

/** An instance made to see its fields, those of its base classes included. */
export interface Specimen {
  readonly instance: unknown;
  readonly annotations: readonly Annotation[];
  /** What went wrong, if the instance could not be made whole. */
  readonly failure: string | undefined;
}

export function specimenOf(target: Class): Specimen {
  const create = annotationsOf(target).XmlType?.create ?? ((): unknown => Reflect.construct(target, []));
  const outer = heard;
  const made = new Map<unknown, Annotation[]>();
  heard = made;
  try {
    const instance = create();
    const failure = instance instanceof target ? undefined : 'the result is not an instance of it';
    return { instance, annotations: made.get(instance) ?? [], failure };
  } catch (error) {
    const instance = [...made.keys()].find((object) => object instanceof target);
    return { instance, annotations: made.get(instance) ?? [], failure: String(error) };
  } finally {
    heard = outer;
  }
}
