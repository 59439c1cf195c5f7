import { type ExpandedName, fatalError, quote, splitExpandedName } from '@xml/core/internal';
import { didYouMean } from './check-options.js';
import type { Customization } from './options.js';

/** The one name that a key of the options stands for: itself, or the only one with that local name. */
export function select(key: string, names: readonly ExpandedName[], kind: string): ExpandedName {
  if (names.includes(key)) return key;
  const locals = names.map((name) => splitExpandedName(name).local);
  const [match, ...others] = names.filter((_, index) => locals[index] === key);
  if (match === undefined) throw unmatched(key, kind, [...locals, ...names]);
  if (others.length === 0) return match;
  const choices = [match, ...others].join(' or ');
  throw fatalError('config-ambiguous', `The config names the ${kind} ${quote(key)}, which may be ${choices}.`);
}

export function unmatched(key: string, kind: string, candidates: Iterable<string>): Error {
  const message = `The config names the ${kind} ${quote(key)}, which the schema does not have.`;
  return fatalError('config-unmatched', message + didYouMean(key, candidates));
}

export function nameClash(name: string, where: string): Error {
  return fatalError('config-name-clash', `The config asks for the name ${quote(name)}, which is not free ${where}.`);
}

export function customizationsIn(
  record: Readonly<Record<string, string | Customization>> = {},
): [key: string, Customization][] {
  return Object.entries(record).map(([key, value]) => [key, typeof value === 'string' ? { name: value } : value]);
}
