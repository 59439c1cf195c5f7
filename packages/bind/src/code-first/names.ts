import { expandedName, isNcName, quote, XMLNS_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';
import type { Wildcard } from '@xml/grammar/internal';
import { Mistake } from './definitions.js';
import type { FormOptions, NameOptions, WildcardOptions } from './options.js';

/** What a part of a model takes from the type or root element around it. */
export interface Scope {
  readonly namespace: string;
  readonly qualified: boolean;
}

export const OUTERMOST: Scope = { namespace: '', qualified: true };

export function scopeWithin(outer: Scope, { namespace, elementForm }: NameOptions & FormOptions): Scope {
  const inherited = namespace === undefined ? outer.qualified : true;
  return { namespace: namespace ?? outer.namespace, qualified: elementForm ? elementForm === 'qualified' : inherited };
}

export function checkedName(namespace: string, local: string): string {
  if (typeof local !== 'string' || !isNcName(local) || local === 'xmlns') {
    throw new Mistake(`${quote(`${local}`)} is not a valid XML name. Give a name with no prefix or space.`);
  }
  if (namespace === XMLNS_NAMESPACE || namespace === XSI_NAMESPACE) {
    throw new Mistake(`Nothing can be declared in the namespace ${namespace}.`);
  }
  return expandedName(namespace, local);
}

export function elementName(scope: Scope, { name, namespace }: NameOptions, property: string): string {
  return checkedName(namespace ?? (scope.qualified ? scope.namespace : ''), name ?? property);
}

export function wildcardOf(scope: Scope, options: WildcardOptions, usual: 'any' | 'other'): Wildcard {
  const { namespaces = usual, process = 'lax' } = options;
  if (namespaces === 'any') return { process };
  if (namespaces === 'other') return { notNamespaces: [...new Set([scope.namespace, ''])], process };
  if (Array.isArray(namespaces)) return { namespaces, process };
  throw new Mistake(`Found the namespaces ${quote(`${namespaces}`)}; expected 'any', 'other' or an array.`);
}

/** The fields that are set. Bindings have no key for what is left at its default. */
export function present<Fields extends object>(fields: Fields): Present<Fields> {
  // The filter drops exactly what the mapped type excludes.
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Present<Fields>;
}

type Present<Fields> = { [Key in keyof Fields]?: Exclude<Fields[Key], undefined> };
