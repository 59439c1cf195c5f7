import { type Input, type Location, NamespaceContext, type QName } from '@xml/core';
import { expandedName, fatalError, prefixedName } from '@xml/core/internal';
import type { EvaluateOptions, XPath, XPathDomNode, XPathOptions } from './api.js';
import { compilerFor } from './evaluation/compile.js';
import {
  asBoolean,
  asFirstNode,
  asNodeSet,
  asNumber,
  asString,
  converted,
  type Evaluate,
  USES_ENVIRONMENT,
} from './evaluation/compiled.js';
import { CORE_FUNCTIONS } from './evaluation/core-functions.js';
import { unknownName } from './evaluation/definition.js';
import { type Limit, type Metered, sizeOf, stepLimitOf, VISITS_PER_STEP } from './evaluation/limit.js';
import type { Value } from './evaluation/values.js';
import { defineHostFunction, fromHost, isDomNode } from './host-values.js';
import { DomView, unwrap } from './model/dom-view.js';
import { Node } from './model/node.js';
import { buildTree } from './parse-tree.js';
import { parseExpression } from './syntax/parser.js';

class Evaluation implements Metered {
  readonly view = new DomView();
  readonly #values = new Map<string, Value>();
  readonly variables: NonNullable<EvaluateOptions['variables']>;
  readonly node: Node;
  readonly #limit: Limit;
  #visits = 0;

  constructor(context: XPathDomNode | Input, options: EvaluateOptions | undefined) {
    this.variables = options?.variables ?? {};
    if (context instanceof Node) this.node = context;
    // What is not a DOM node is for the parser to accept or refuse.
    else this.node = isDomNode(context) ? this.view.nodeFor(context) : buildTree(context as Input);
    this.#limit = stepLimitOf('xpath-limit', options?.maxSteps, () => this.#inputSize());
  }

  spend(visits: number): void {
    this.#visits += visits;
    this.#limit(this.#visits / VISITS_PER_STEP);
  }

  import(value: unknown, what: string): Value {
    return fromHost(value, what, (item) => (isDomNode(item) ? this.view.nodeFor(item) : undefined));
  }

  variable(key: string, name: QName): Value {
    let value = this.#values.get(key);
    if (value === undefined) {
      if (!Object.hasOwn(this.variables, key)) throw unknownName('variable', name, Object.keys(this.variables));
      value = this.import(this.variables[key], `$${prefixedName(name)}`);
      this.#values.set(key, value);
    }
    return value;
  }

  #inputSize(): number {
    const nodes = [
      this.node,
      ...[...this.#values.values()].flatMap((value) => (typeof value === 'object' ? value : [])),
    ];
    return sizeOf(nodes.map(({ document }) => document.root));
  }
}

/** A value for the caller: its own DOM nodes, in an array that it may change. */
function exported(value: Value) {
  return typeof value === 'object' ? value.map(unwrap) : value;
}

function positionIn(expression: string, offset: number): Location {
  const lines = expression.slice(0, offset).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/**
 * Compiles an XPath 1.0 expression.
 *
 * @throws XmlError `xpath-syntax`, `xpath-unbound-prefix`, `xpath-unknown-function`, `xpath-argument-count` or
 * `xpath-limit`.
 */
export function compileXPath(expression: string, { namespaces = {}, functions = {} }: XPathOptions = {}): XPath {
  if (typeof expression !== 'string') throw fatalError('invalid-input', 'Expected an XPath expression as a string.');
  const prefixes = NamespaceContext.empty.declare(Object.entries(namespaces));
  const syntax = parseExpression(expression, {
    namespaceOf: (prefix) => prefixes.namespaceOf(prefix),
    locate: (offset) => positionIn(expression, offset),
  });
  const compiled = compilerFor<Evaluation>({
    variable(name) {
      const key = expandedName(name.namespace, name.local);
      return {
        type: 'any',
        uses: USES_ENVIRONMENT,
        evaluate: (_node, _position, _size, evaluation) => evaluation.variable(key, name),
      };
    },
    call(name, operands) {
      const key = expandedName(name.namespace, name.local);
      const custom = Object.hasOwn(functions, key) && functions[key];
      if (!custom) throw unknownName('function', name, [...CORE_FUNCTIONS.keys(), ...Object.keys(functions)]);
      return defineHostFunction<Evaluation>((values, evaluation) =>
        evaluation.import(Reflect.apply(custom, undefined, values.map(exported)), `${prefixedName(name)}()`),
      ).compile(operands);
    },
  })(syntax);

  const method =
    <T>(evaluate: Evaluate<Evaluation, T>) =>
    (context: XPathDomNode | Input, options?: EvaluateOptions): T => {
      const evaluation = new Evaluation(context, options);
      return evaluate(evaluation.node, 1, 1, evaluation);
    };
  // The overloads say that nodes come back in the form in which the context was given, which `unwrap` sees to.
  return {
    evaluate: method(converted<Evaluation, Value, unknown>(compiled.evaluate, exported)),
    select: method(converted(asNodeSet(compiled), exported)),
    first: method(converted(asFirstNode(compiled), (node) => node && unwrap(node))),
    string: method(asString(compiled)),
    number: method(asNumber(compiled)),
    boolean: method(asBoolean(compiled)),
  } as XPath;
}
