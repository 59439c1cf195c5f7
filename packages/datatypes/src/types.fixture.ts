import { NamespaceContext, prefixOf } from '@xml/core';
import {
  builtinType,
  type Datatype,
  type Facets,
  formatValue,
  Invalid,
  restrict,
  type XsdVersion,
} from './internal.js';

export const NAMESPACES = NamespaceContext.empty.declare([
  ['p', 'urn:p'],
  ['q', 'urn:p'],
]);

/** A built-in type, restricted by each set of facets in turn. A name such as `date@1.0` picks the version. */
export function xs(name: string, ...steps: Facets[]): Datatype {
  const [local = '', suffix] = name.split('@');
  const version: XsdVersion = suffix === '1.0' ? '1.0' : '1.1';
  const type = builtinType(local, version);
  if (!type) throw new Error(`No type ${name}`);
  return steps.reduce((base, facets) => restrict(base, facets), type);
}

/** The value, or the code of the refusal. */
export function read(type: Datatype, text: string): unknown {
  const value = type.parse(text, NAMESPACES);
  return value instanceof Invalid ? { code: value.code } : value;
}

export function accepts(type: Datatype, text: string): boolean {
  return !(type.parse(text, NAMESPACES) instanceof Invalid);
}

export function reason(type: Datatype, text: string): string | undefined {
  const value = type.parse(text, NAMESPACES);
  return value instanceof Invalid ? value.message : undefined;
}

/** The text, or the message of the refusal. */
export function write(type: Datatype, value: unknown): string | { refused: string } {
  const text = formatValue(type, value, ({ namespace }) => prefixOf(NAMESPACES, namespace) ?? '');
  return text instanceof Invalid ? { refused: text.message } : text;
}
