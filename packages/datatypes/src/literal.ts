import { NamespaceContext } from '@xml/core';
import type { Literal } from './datatype.js';

export function literalText(literal: Literal): string {
  return typeof literal === 'string' ? literal : literal.text;
}

export function literalNamespaces(literal: Literal): NamespaceContext {
  return NamespaceContext.empty.declare(typeof literal === 'string' ? [] : literal.namespaces);
}
