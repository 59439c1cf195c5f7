import type { QName } from '@xml/core';
import { expandedName, prefixedName } from '@xml/core/internal';
import {
  CORE_FUNCTIONS,
  type Compiled,
  compileCall,
  defineHostFunction,
  type FunctionDefinition,
  unknownName,
} from '@xml/xpath/internal';
import { commonFunctions, EXSLT_COMMON } from '../exslt/common.js';
import { dateFunctions } from '../exslt/dates.js';
import { dynamicFunctions } from '../exslt/dynamic.js';
import { mathFunctions } from '../exslt/math.js';
import { setFunctions } from '../exslt/sets.js';
import { stringFunctions } from '../exslt/strings.js';
import type { Frame } from '../runtime/frame.js';
import type { Run } from '../runtime/run.js';
import { failing } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';
import { xsltFunctions } from './xslt-functions.js';

export type Library = Readonly<Record<string, FunctionDefinition<Frame>>>;

/** Each call gets definitions of its own, which can then remember what that one call was last given. */
function libraryFor(namespace: string, scope: Scope): Library {
  switch (namespace) {
    case '':
      return xsltFunctions(scope);
    case EXSLT_COMMON:
      return commonFunctions();
    case 'http://exslt.org/strings':
      return stringFunctions();
    case 'http://exslt.org/math':
      return mathFunctions();
    case 'http://exslt.org/sets':
      return setFunctions();
    case 'http://exslt.org/dates-and-times':
      return dateFunctions();
    case 'http://exslt.org/dynamic':
      return dynamicFunctions(scope);
    default:
      return {};
  }
}

function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function isFunctionAvailable({ namespace, local }: QName, scope: Scope, run: Run): boolean {
  const outside =
    namespace === '' ? CORE_FUNCTIONS.get(local) : own(run.options.functions, expandedName(namespace, local));
  return (outside ?? own(libraryFor(namespace, scope), local)) !== undefined;
}

/** A call of a function that is not in XPath's core library. */
export function compileFunctionCall(name: QName, operands: readonly Compiled<Frame>[], scope: Scope): Compiled<Frame> {
  const library = libraryFor(name.namespace, scope);
  const isExtension = name.namespace !== '';
  let builtIn: Compiled<Frame>;
  try {
    const definition = own(library, name.local);
    if (!definition)
      throw unknownName('function', name, [...Object.keys(library), ...(isExtension ? [] : CORE_FUNCTIONS.keys())]);
    builtIn = compileCall(name, definition, operands);
  } catch (error) {
    // §14.2: a stylesheet may mention a function that is not there, as long as it does not call it.
    if (!isExtension && !scope.forwardsCompatible) throw error;
    builtIn = failing(error);
  }
  if (!isExtension) return builtIn;
  const key = expandedName(name.namespace, name.local);
  const supplied = defineHostFunction<Frame>((values, { run }) => {
    const copies = values.map((value) => (typeof value === 'object' ? [...value] : value));
    return run.import(run.options.functions?.[key]?.(...copies), `${prefixedName(name)}()`);
  }).compile(operands);
  return {
    type: 'any',
    uses: supplied.uses | builtIn.uses,
    evaluate: (node, position, size, frame) =>
      (own(frame.run.options.functions, key) ? supplied : builtIn).evaluate(node, position, size, frame),
  };
}
