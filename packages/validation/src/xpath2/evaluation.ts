import { XmlError } from '@xml/core';
import { quote } from '@xml/core/internal';
import { collapse, Invalid, type XPathTest } from '@xml/datatypes/internal';
import { type Expression, isTrue, type Sequence } from './context.js';
import { Budget, LIMIT_CODE } from './errors.js';
import { compile } from './syntax/parser.js';
import type { Tree } from './tree.js';

/** The steps that one test may take: enough for work that is quadratic in some thousands of nodes, or linear in any. */
const BASE_STEPS = 100_000_000;
const STEPS_PER_NODE = 500;

const compiled = new WeakMap<XPathTest, Expression>();

/** What a test is evaluated on. */
export interface Subject extends Tree {
  readonly baseUri: string | undefined;
  /** Gives `$value`. It is asked only by tests that mention a variable. */
  readonly value: () => Sequence;
}

/** The effective boolean value of a test, or the dynamic error that it raised. A static error is thrown. */
export function evaluate(test: XPathTest, { nodes, root, baseUri, value }: Subject): boolean | XmlError {
  const expression = compiled.get(test) ?? compile(test, true);
  compiled.set(test, expression);
  const budget = new Budget(BASE_STEPS + STEPS_PER_NODE * (root ? root.end - root.index : 0));
  try {
    const run = { nodes, root, baseUri, budget, variables: [test.test.includes('$') ? value() : []] };
    return isTrue(expression({ run, item: root, position: 1, size: 1 }));
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

/** Why an assertion fails, if it does. `text` is the value that an assertion facet was tried on. */
export function failureOf(test: XPathTest, subject: Subject, text?: string): Invalid | undefined {
  const outcome = evaluate(test, subject);
  if (outcome === true) return undefined;
  const code = text === undefined ? 'cvc-assertion' : 'cvc-assertions-valid';
  return new Invalid(outcome && outcome.code === LIMIT_CODE ? LIMIT_CODE : code, () => {
    const on = text === undefined ? '' : ` for ${quote(text)}`;
    const verdict = outcome ? `cannot be evaluated${on} (${outcome.code}). ${outcome.message}` : `does not hold${on}.`;
    return `The assertion "${collapse(test.test)}" ${verdict}${test.message ? ` ${test.message}` : ''}`;
  });
}
