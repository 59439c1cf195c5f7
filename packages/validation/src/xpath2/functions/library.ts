import type { QName } from '@xml/core';
import { CHARACTERS_PER_STEP, type Expression, optional } from '../context.js';
import { boolean, string } from '../values/atomic.js';
import { Call, type Definition } from './call.js';
import { DATE_FUNCTIONS } from './dates.js';
import { NODE_FUNCTIONS } from './nodes.js';
import { NUMBER_FUNCTIONS } from './numbers.js';
import { SEQUENCE_FUNCTIONS } from './sequences.js';
import { STRING_FUNCTIONS } from './strings.js';

export const FUNCTION_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

const FUNCTIONS = new Map<string, Definition>(
  [DATE_FUNCTIONS, NODE_FUNCTIONS, NUMBER_FUNCTIONS, SEQUENCE_FUNCTIONS, STRING_FUNCTIONS].flatMap(Object.entries),
);

/** A call of a function of the library, or `undefined` if it has none of that name and arity. */
export function functionCall(
  name: QName,
  operands: readonly Expression[],
  staticBaseUri: string | undefined,
): Expression | undefined {
  const definition = name.namespace === FUNCTION_NAMESPACE && FUNCTIONS.get(name.local);
  if (!definition) return undefined;
  const [min, max, body] = definition;
  if (operands.length < min || operands.length > max) return undefined;
  return (context) => {
    const values = operands.map((operand) => operand(context));
    const result = body(new Call(context, values, staticBaseUri));
    if (typeof result === 'boolean') return [boolean(result)];
    if (typeof result !== 'string' && (!result || 'kind' in result)) return optional(result);
    context.run.budget.spend(result.length / CHARACTERS_PER_STEP);
    return typeof result === 'string' ? [string(result)] : result;
  };
}
