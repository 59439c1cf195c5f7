import { type QName, XmlError } from '@xml/core';
import { expandedName, quote } from '@xml/core/internal';
import {
  asString,
  type Compile,
  type Compiled,
  compilerFor,
  type Evaluate,
  type Expression,
  NO_NODES,
  parseExpression,
  USES_ENVIRONMENT,
  USES_NODE,
  unknownName,
} from '@xml/xpath/internal';
import { locationOf, within } from '../errors.js';
import { compileFunctionCall } from '../functions/library.js';
import { rememberLast } from '../remember.js';
import type { Frame } from '../runtime/frame.js';
import { globalValue } from '../runtime/globals.js';
import type { Scope } from './scope.js';

/** An expression whose context is that of an instruction. */
export type InFrame<T> = (frame: Frame) => T;

export function parseIn(scope: Scope, source: string): Expression {
  return parseExpression(source, {
    namespaceOf: (prefix) => prefix && scope.element.namespaces.namespaceOf(prefix),
    locate: () => locationOf(scope.element),
  });
}

/** Where XSLT 1.0 bars variables (§5.3, §12.2). */
type Restriction = 'match' | 'use';

export function compilerIn(scope: Scope, restriction?: Restriction): Compile<Frame> {
  const compile = compilerFor<Frame>({
    variable: (name) =>
      restriction && !scope.forwardsCompatible
        ? scope.fail('xslt-invalid-attribute', `XSLT 1.0 does not allow a variable in "${restriction}".`)
        : compileVariable(name, scope),
    call: (name, operands) => compileFunctionCall(name, operands, scope),
  });
  return (expression) => within(scope.element, () => compile(expression));
}

function compileVariable(name: QName, scope: Scope): Compiled<Frame> {
  const key = expandedName(name.namespace, name.local);
  const others: string[] = [];
  for (let local = scope.locals; local; local = local.outer) {
    const { slot } = local;
    others.push(local.name);
    if (local.name !== key) continue;
    scope.reads.push((frame) => frame.locals[slot]);
    return {
      type: 'any',
      uses: USES_ENVIRONMENT,
      evaluate: (_node, _position, _size, frame) => frame.locals[slot] ?? NO_NODES,
    };
  }
  const global = scope.program.globals.get(key);
  if (!global) throw unknownName('variable', name, [...others, ...scope.program.globals.keys()]);
  return {
    type: 'any',
    uses: USES_ENVIRONMENT,
    evaluate: (_node, _position, _size, frame) => globalValue(frame.run, global),
  };
}

export function compileExpression(scope: Scope, source: string, restriction?: Restriction): Compiled<Frame> {
  try {
    return compilerIn(scope, restriction)(parseIn(scope, source));
  } catch (error) {
    if (!(scope.forwardsCompatible && error instanceof XmlError && error.code === 'xpath-syntax')) throw error;
    return failing(error);
  }
}

/** In forwards-compatible mode, some faults count only if the expression is evaluated (§2.5). */
export function failing(error: unknown): Compiled<Frame> {
  return {
    type: 'any',
    uses: USES_ENVIRONMENT | USES_NODE,
    evaluate() {
      throw error;
    },
  };
}

export function inFrame<T>(evaluate: Evaluate<Frame, T>): InFrame<T> {
  return (frame) => evaluate(frame.node, frame.position, frame.size, frame);
}

/** The expression in an attribute, converted by `asString` or one of its kin. */
export function expressionIn<T>(
  scope: Scope,
  attribute: string,
  convert: (compiled: Compiled<Frame>) => Evaluate<Frame, T>,
  fallback = '',
): InFrame<T> {
  return inFrame(convert(compileExpression(scope, scope.attribute(attribute) ?? fallback)));
}

const TEMPLATE_PART = /[^{}]+|\{\{|\}\}|\{((?:[^}'"]|'[^']*'|"[^"]*")*)\}|([{}])/g;

/** An attribute value template (§7.6.2). */
export function compileValueTemplate(scope: Scope, attribute: string, source: string): InFrame<string> {
  const parts = Array.from(source.matchAll(TEMPLATE_PART), ([text, expression, stray]): InFrame<string> => {
    if (stray) {
      scope.invalid(attribute, source, `braces in pairs, or ${quote(stray + stray)} for the brace itself`);
    }
    if (expression !== undefined) return inFrame(asString(compileExpression(scope, expression)));
    const literal = text === '{{' || text === '}}' ? text.slice(1) : text;
    return () => literal;
  });
  if (parts.length === 1 && parts[0]) return parts[0];
  return (frame) => parts.reduce((text, part) => text + part(frame), '');
}

/** The value template in an optional attribute, read by `interpret`: at once if it has no expression. */
export function templateIn<T>(scope: Scope, attribute: string, interpret: (text?: string) => T): InFrame<T> {
  const source = scope.attribute(attribute);
  if (source === undefined || !/[{}]/.test(source)) {
    const value = interpret(source);
    return () => value;
  }
  const text = compileValueTemplate(scope, attribute, source);
  const interpreted = rememberLast(interpret);
  return (frame) => interpreted(text(frame));
}

export const asWritten = (text?: string) => text;
