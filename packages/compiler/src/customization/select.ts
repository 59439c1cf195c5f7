import { didYouMean, type ExpandedName, fatalError, quote } from '@xml/core/internal';
import { localOf } from '@xml/grammar/internal';
import type { Customization } from './options.js';

/** The names that a key of the options may stand for: itself, or else those with that local name. */
export function matches(key: string, names: readonly ExpandedName[]): ExpandedName[] {
  return names.includes(key) ? [key] : names.filter((name) => localOf(name) === key);
}

/** The one name that a key stands for. */
export function select(key: string, names: readonly ExpandedName[], kind: string): ExpandedName {
  const [match, ...others] = matches(key, names);
  if (match === undefined) throw unmatched(key, kind, [...names.map(localOf), ...names]);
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
