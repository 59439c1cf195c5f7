import type { QName } from '@xml/core';
import { type ExpandedName, sameName, splitExpandedName } from '@xml/core/internal';
import type { BoundElement } from './values.js';

/** Names an element and carries the TypeScript type of its value. */
export class ElementHandle<Value = unknown> {
  readonly name: QName;
  /** The expanded name of its type, if the element is not a global one. */
  readonly type: ExpandedName | undefined;

  constructor(name: QName, type?: ExpandedName) {
    this.name = name;
    this.type = type;
  }

  /** Whether something from a wildcard or from `unmarshalAny` is this element, bound. */
  is(candidate: unknown): candidate is BoundElement<Value> {
    if (typeof candidate !== 'object' || candidate === null || !('value' in candidate)) return false;
    return 'name' in candidate && isQName(candidate.name) && sameName(candidate.name, this.name);
  }

  /** This element with a value, for a wildcard or for `marshalAny`. */
  of(value: Value): BoundElement<Value> {
    return { name: this.name, value };
  }
}

/** Names a type and carries the TypeScript type of its values. */
export class TypeHandle<Value = unknown> {
  /** The expanded name: `{namespace}local`. */
  readonly type: ExpandedName;

  constructor(type: ExpandedName) {
    this.type = type;
  }

  /** An element of this type that need not be global. A string is `{namespace}local`, or `local` for no namespace. */
  element(name: QName | string): ElementHandle<Value> {
    return new ElementHandle(typeof name === 'string' ? splitExpandedName(name) : name, this.type);
  }
}

/** The type of the values of a handle: `ValueOf<typeof elements.order>`. */
export type ValueOf<Handle> =
  Handle extends ElementHandle<infer Value> ? Value : Handle extends TypeHandle<infer Value> ? Value : never;

/** The handle of a global element, by its expanded name. */
export function element<Value = unknown>(name: string): ElementHandle<Value> {
  return new ElementHandle(splitExpandedName(name));
}

/** The handle of a type, by its expanded name. */
export function type<Value = unknown>(name: string): TypeHandle<Value> {
  return new TypeHandle(name);
}

export function isQName(value: unknown): value is QName {
  if (typeof value !== 'object' || value === null) return false;
  const { namespace, local } = value as Partial<QName>;
  return typeof namespace === 'string' && typeof local === 'string';
}

type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/**
 * The handles of several modules in one table. `settled` has the names that more than one of them uses. For UBL's
 * 2,700 handles a spread took six times as long.
 */
export function joinHandles<Tables extends readonly object[], Settled extends object = object>(
  tables: readonly [...Tables],
  settled?: Settled,
): Omit<AllOf<Tables[number]>, keyof Settled> & Settled {
  return Object.assign({}, ...tables, settled);
}
