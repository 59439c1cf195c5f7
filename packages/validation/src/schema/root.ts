import type { QName } from '@xml/core';
import { type ExpandedName, expandedName, fatalError, nearestSpelling, quote } from '@xml/core/internal';
import { type CheckerOptions, type CompiledGrammar, localOf } from '@xml/grammar/internal';
import type { RootOptions } from './options.js';

/** Looks up the names that a caller gave. One that the schema lacks is a fault of the call, so it throws. */
export function rootOf(
  grammar: CompiledGrammar,
  { element, type, fragment }: RootOptions,
): Pick<CheckerOptions, 'element' | 'type' | 'fragment'> {
  if (element !== undefined) {
    return { fragment, element: grammar.element(find('element', element, [...grammar.elements.keys()])) };
  }
  if (type === undefined) return { fragment };
  return { fragment, type: grammar.findType(keyOf(type))?.name ?? find('type', type, [...grammar.types.keys()]) };
}

function keyOf(name: QName | string): ExpandedName {
  return typeof name === 'string' ? name : expandedName(name.namespace, name.local);
}

function find(kind: 'element' | 'type', name: QName | string, known: readonly ExpandedName[]): ExpandedName {
  const key = keyOf(name);
  if (known.includes(key)) return key;
  const local = localOf(key);
  const namesakes = known.filter((other) => localOf(other) === local);
  if (name === local && namesakes.length === 1 && namesakes[0]) return namesakes[0];
  const suggestion = namesakes.join(' or ') || nearestSpelling(local, known.map(localOf));
  const hint = suggestion ? ` Did you mean ${suggestion}?` : '';
  throw fatalError(`unknown-${kind}`, `The schema has no global ${kind} ${quote(key)}.${hint}`);
}
