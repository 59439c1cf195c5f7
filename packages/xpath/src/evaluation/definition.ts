import type { QName } from '@xml/core';
import { didYouMean, fatalError, prefixedName } from '@xml/core/internal';
import type { Node } from '../model/node.js';
import { type Compiled, type Evaluate, usesOf } from './compiled.js';
import { CONTEXT_NODE } from './paths.js';
import type { NodeSet, Value } from './values.js';

interface ValueTypes {
  string: string;
  number: number;
  boolean: boolean;
  'node-set': NodeSet;
  any: Value;
}

export interface FunctionDefinition<E> {
  readonly fewest: number;
  readonly most: number;
  compile<Host extends E>(operands: readonly Compiled<Host>[]): Compiled<Host>;
}

/** Turns an operand into what the body of a function takes, as `asString` does. */
type Parameter<T> = <Host>(operand: Compiled<Host>) => Evaluate<Host, T>;

/** What the body of a function has as `this`, if it is defined with `uses`. */
export interface CallContext<E> {
  readonly node: Node;
  readonly position: number;
  readonly size: number;
  readonly environment: E;
}

interface DefinitionOptions {
  /** How many operands a call must have. Default: one for each parameter. */
  readonly fewest?: number;
  /** A call with no operands works on the context node. */
  readonly orContext?: boolean;
  /** The last parameter takes any number of operands. */
  readonly repeats?: boolean;
  /** What the body reads from `this`. */
  readonly uses?: number;
}

/** A function with its result type and the conversion of each operand. An operand left out is `undefined`. */
export function define<Type extends keyof ValueTypes, Operands extends unknown[], E = unknown>(
  type: Type,
  parameters: { readonly [Index in keyof Operands]: Parameter<Operands[Index]> },
  body: (this: CallContext<E>, ...operands: NoInfer<Operands>) => ValueTypes[Type],
  { orContext, repeats, uses = 0, fewest = orContext ? 0 : parameters.length }: DefinitionOptions = {},
): FunctionDefinition<E> {
  // The signature above ties the parameters to the body; below, both are handled as plain lists.
  const conversions = parameters as readonly Parameter<unknown>[];
  const call = body as unknown as (...operands: unknown[]) => Value;
  return {
    fewest,
    most: repeats ? Infinity : conversions.length,
    compile<Host extends E>(given: readonly Compiled<Host>[]) {
      const operands: readonly Compiled<Host>[] = orContext && given.length === 0 ? [CONTEXT_NODE] : given;
      const values = operands.flatMap((operand, index) => (conversions[index] ?? conversions.at(-1))?.(operand) ?? []);
      // `body` returns the type that `type` names.
      return { type, uses: uses | usesOf(operands), evaluate: invoke(call, values, uses !== 0) } as Compiled<Host>;
    },
  };
}

function invoke<E>(
  call: (...operands: unknown[]) => Value,
  operands: readonly Evaluate<E, unknown>[],
  needsContext: boolean,
): Evaluate<E> {
  const [first, second] = operands;
  if (first && !needsContext && operands.length <= 2) {
    return second
      ? (node, position, size, environment) =>
          call(first(node, position, size, environment), second(node, position, size, environment))
      : (node, position, size, environment) => call(first(node, position, size, environment));
  }
  return (node, position, size, environment) =>
    call.apply(
      { node, position, size, environment },
      operands.map((operand) => operand(node, position, size, environment)),
    );
}

export function compileCall<E>(name: QName, definition: FunctionDefinition<E>, operands: readonly Compiled<E>[]) {
  const { fewest, most } = definition;
  if (operands.length >= fewest && operands.length <= most) return definition.compile(operands);
  const range = fewest === most ? fewest : Number.isFinite(most) ? `${fewest} to ${most}` : `at least ${fewest}`;
  const takes = `${range} argument${range === 1 ? '' : 's'}`;
  throw fatalError('xpath-argument-count', `${prefixedName(name)}() takes ${takes} but has ${operands.length}.`);
}

/** The error for a name that is not among the known ones. */
export function unknownName(kind: 'function' | 'variable', name: QName, known: Iterable<string>) {
  const spell = (text: string) => (kind === 'function' ? `${text}()` : `$${text}`);
  const message = `There is no ${kind} ${spell(prefixedName(name))}.${didYouMean(name.local, known, spell)}`;
  return fatalError(`xpath-unknown-${kind}`, message);
}
