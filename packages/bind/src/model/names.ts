import { expandedName, XSD_NAMESPACE } from '@xml/core/internal';
import { ElementHandle, TypeHandle } from './handles.js';

/** Makes the expanded names and the handles of one namespace from local names. */
export interface Namespace {
  (local: string): string;
  /** The handle of a global element. */
  element<Value = unknown>(local: string): ElementHandle<Value>;
  /** The handle of a type. */
  type<Value = unknown>(local: string): TypeHandle<Value>;
}

/** Gives the function that makes expanded names in a namespace. */
export function namespace(name: string): Namespace {
  const start = expandedName(name, '');
  return Object.assign((local: string) => start + local, {
    element: <Value>(local: string) => new ElementHandle<Value>({ namespace: name, local }),
    type: <Value>(local: string) => new TypeHandle<Value>(start + local),
  });
}

/** The expanded name of a built-in type of XSD. */
export function xs(local: string): string {
  return expandedName(XSD_NAMESPACE, local);
}
