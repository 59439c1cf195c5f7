import { expandedName, XSD_NAMESPACE } from '@xml/core/internal';

/** Gives the function that makes expanded names in a namespace. */
export function namespace(name: string): (local: string) => string {
  return (local) => expandedName(name, local);
}

/** The expanded name of a built-in type of XSD. */
export function xs(local: string): string {
  return expandedName(XSD_NAMESPACE, local);
}
