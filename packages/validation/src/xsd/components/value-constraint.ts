import { quote } from '@xml/core/internal';
import { type Datatype, Invalid, type Literal, literalNamespaces, literalText } from '@xml/datatypes/internal';
import type { ValueConstraint } from '@xml/grammar/internal';
import type { SchemaNode } from '../documents/schema-node.js';
import { literalAt } from './lower-simple-type.js';
import type { Lowering } from './lowering.js';

/** The checked `default` or `fixed` of an element or attribute, whose text is of `type` unless it is mixed. */
export function lowerValueConstraint(
  lowering: Lowering,
  node: SchemaNode,
  type: Datatype | undefined,
): ValueConstraint {
  const variety = node.plainAttributes.has('fixed') ? 'fixed' : 'default';
  const text = node.plainAttributes.get(variety);
  if (text === undefined) return {};
  if (variety === 'fixed' && node.plainAttributes.has('default')) {
    lowering.problems.violate(
      node,
      `src-${node.tagName}.1`,
      `An ${node.tagName} cannot have both a default and a fixed value.`,
    );
  }
  const value = type?.parse(text, node.namespaces);
  if (value instanceof Invalid) {
    lowering.problems.violate(
      node,
      `${node.tagName[0]}-props-correct.2`,
      `The ${variety} value ${quote(text)} is invalid. ${value.message}`,
    );
    return {};
  }
  if (type?.builtin === 'ID' && !lowering.isXsd11) {
    lowering.problems.relaxable(
      node,
      node.tagName === 'element' ? 'e-props-correct.5' : 'a-props-correct.3',
      `An ${node.tagName} of type ID cannot have a ${variety} value in XSD 1.0.`,
    );
  }
  return { [variety]: literalAt(node, text, type) };
}

export function hasValueConstraint({ plainAttributes }: SchemaNode): boolean {
  return plainAttributes.has('fixed') || plainAttributes.has('default');
}

/** Whether `fixed`, a value of `type`, keeps to the value that the base fixes, if it fixes one. */
export function keepsFixedValue(
  fixed: Literal | undefined,
  type: Datatype | undefined,
  baseFixed: Literal | undefined,
  baseType: Datatype | undefined,
): boolean {
  if (baseFixed === undefined || fixed === undefined) return baseFixed === undefined;
  // Without a type of its own, the base's text is read as the restriction reads it.
  return keyOf(fixed, type) === keyOf(baseFixed, baseType && baseType.variety !== 'any' ? baseType : type);
}

function keyOf(literal: Literal, type: Datatype | undefined): string {
  const text = literalText(literal);
  const namespaces = literalNamespaces(literal);
  return !type || type.parse(text, namespaces) instanceof Invalid ? text : type.key(text, namespaces);
}
