import type { Location, QName } from '@xml/core';
import { fatalError, quote } from '@xml/core/internal';
import { isAxis } from '../evaluation/axes.js';
import {
  ANY_DEPTH,
  type Arithmetic,
  type Axis,
  type Comparison,
  type Expression,
  type NodeTest,
  PARENT,
  SELF,
  type Step,
} from './expression.js';
import { type Token, tokenize } from './tokens.js';

export interface ParseContext {
  /** For the prefix `''`, the namespace of element names that have no prefix. */
  namespaceOf(prefix: string): string | undefined;
  locate(offset: number): Location | undefined;
}

/** Compiling and evaluating recurse as deep as the expression is nested. */
const DEEPEST_NESTING = 256;

/** By rising precedence. */
const OPERATORS: readonly (readonly (Comparison | Arithmetic)[])[] = [
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
];
const NODE_TYPES = ['node', 'text', 'comment', 'processing-instruction'] as const;

export function parseExpression(source: string, context: ParseContext): Expression {
  return new Parser(source, context).parse();
}

class Parser {
  readonly #source: string;
  readonly #context: ParseContext;
  readonly #tokens: readonly Token[];
  #index = 0;
  #depth = 0;

  constructor(source: string, context: ParseContext) {
    this.#source = source;
    this.#context = context;
    this.#tokens = tokenize(source);
  }

  parse(): Expression {
    const expression = this.#expression();
    return this.#peek().kind === 'end' ? expression : this.#expected('an operator or the end');
  }

  #expression(): Expression {
    this.#deepen();
    const expression = this.#list('or', 'or', () => this.#list('and', 'and', () => this.#binary(0)));
    this.#depth--;
    return expression;
  }

  #list(kind: 'or' | 'and' | 'union', separator: string, operand: () => Expression): Expression {
    const first = operand();
    const operands = [first];
    while (this.#take(separator)) operands.push(operand());
    return operands.length === 1 ? first : { kind, operands };
  }

  #binary(level: number): Expression {
    const operators = OPERATORS[level];
    if (!operators) return this.#unary();
    const depth = this.#depth;
    let left = this.#binary(level + 1);
    for (;;) {
      const operator = operators.find((each) => this.#take(each));
      if (!operator) break;
      // A link of a chain takes far less stack than a level of brackets.
      this.#deepen(1 / 8);
      left = { kind: 'binary', operator, left, right: this.#binary(level + 1) };
    }
    this.#depth = depth;
    return left;
  }

  #unary(): Expression {
    let signs = 0;
    while (this.#take('-')) signs++;
    const operand = this.#list('union', '|', () => this.#path());
    if (signs === 0) return operand;
    return { kind: 'binary', operator: '*', left: operand, right: { kind: 'literal', value: signs % 2 ? -1 : 1 } };
  }

  #path(): Expression {
    if (this.#take('//')) return { kind: 'path', start: 'root', steps: this.#steps([ANY_DEPTH, this.#step()]) };
    if (this.#take('/'))
      return { kind: 'path', start: 'root', steps: this.#atStep() ? this.#steps([this.#step()]) : [] };
    let start = this.#primary();
    if (!start) {
      if (!this.#atStep()) this.#expected('an expression');
      return { kind: 'path', start: 'context', steps: this.#steps([this.#step()]) };
    }
    const predicates = this.#predicates();
    if (predicates.length > 0) start = { kind: 'filter', primary: start, predicates };
    const steps = this.#steps([]);
    return steps.length > 0 ? { kind: 'path', start, steps } : start;
  }

  #primary(): Expression | undefined {
    const { kind, text } = this.#peek();
    if (kind === 'number' || kind === 'literal') {
      this.#index++;
      return { kind: 'literal', value: kind === 'number' ? Number(text) : text.slice(1, -1) };
    }
    if (kind === 'variable') return { kind, name: this.#name(text.slice(1)) };
    if (this.#take('(')) {
      const primary = this.#expression();
      this.#require(')');
      return { kind: 'filter', primary, predicates: [] };
    }
    const isCall = kind === 'name' && this.#peek(1).text === '(' && !text.endsWith('*');
    if (!isCall || NODE_TYPES.some((type) => type === text)) return undefined;
    const name = this.#name(text);
    this.#index++;
    const operands: Expression[] = [];
    if (!this.#take(')')) {
      do operands.push(this.#expression());
      while (this.#take(','));
      this.#require(')');
    }
    return { kind: 'call', name, operands };
  }

  #atStep(): boolean {
    const { kind, text } = this.#peek();
    return kind === 'name' || text === '.' || text === '..' || text === '@';
  }

  #steps(steps: Step[]): Step[] {
    for (;;) {
      if (this.#take('//')) steps.push(ANY_DEPTH);
      else if (!this.#take('/')) return steps;
      steps.push(this.#step());
    }
  }

  #step(): Step {
    if (this.#take('.')) return SELF;
    if (this.#take('..')) return PARENT;
    let axis: Axis = 'child';
    if (this.#take('@')) axis = 'attribute';
    else if (this.#peek(1).text === '::') {
      const { text } = this.#peek();
      axis = isAxis(text) ? text : this.#expected('the name of an axis');
      this.#index += 2;
    }
    return { axis, test: this.#nodeTest(axis), predicates: this.#predicates() };
  }

  #nodeTest(axis: Axis): NodeTest {
    if (this.#peek().kind !== 'name') this.#expected('a name or a node test');
    if (this.#peek(1).text === '(') {
      const type = NODE_TYPES.find((each) => this.#take(each)) ?? this.#expected('a name or a node test');
      this.#index++;
      const target = this.#peek();
      const hasTarget = type === 'processing-instruction' && target.kind === 'literal' && this.#take(target.text);
      this.#require(')');
      if (type === 'node') return {};
      return hasTarget ? { kind: type, namespace: '', local: target.text.slice(1, -1) } : { kind: type };
    }
    const kind = axis === 'attribute' || axis === 'namespace' ? axis : 'element';
    if (this.#take('*')) return { kind };
    const { namespace, local, prefix } = this.#name(this.#peek().text);
    if (local === '*') return { kind, namespace };
    return {
      kind,
      local,
      namespace: kind === 'element' && !prefix ? (this.#context.namespaceOf('') ?? '') : namespace,
    };
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#take('[')) {
      predicates.push(this.#expression());
      this.#require(']');
    }
    return predicates;
  }

  /** Resolves the name in the current token and moves past it. */
  #name(text: string): QName {
    const colon = text.indexOf(':');
    const prefix = colon < 0 ? '' : text.slice(0, colon);
    const namespace = prefix && this.#context.namespaceOf(prefix);
    if (namespace === undefined) this.#fail('xpath-unbound-prefix', `The prefix ${quote(prefix)} is not declared`);
    this.#index++;
    return { namespace, local: text.slice(colon + 1), prefix };
  }

  #deepen(levels = 1): void {
    this.#depth += levels;
    if (this.#depth > DEEPEST_NESTING) this.#fail('xpath-limit', 'The expression is nested too deeply');
  }

  #peek(ahead = 0): Token {
    return this.#tokens[this.#index + ahead] ?? { kind: 'end', text: '', offset: this.#source.length };
  }

  #take(text: string): boolean {
    if (this.#tokens[this.#index]?.text !== text) return false;
    this.#index++;
    return true;
  }

  #require(text: string): void {
    if (!this.#take(text)) this.#expected(quote(text));
  }

  #expected(what: string): never {
    const { kind, text } = this.#peek();
    const found = kind === 'end' ? 'the end' : /^["']$/.test(text) ? 'a string that is never closed' : quote(text);
    return this.#fail('xpath-syntax', `Expected ${what} but found ${found}`);
  }

  #fail(code: string, problem: string): never {
    const { offset } = this.#peek();
    const message = `${problem}, at character ${offset + 1} of ${quote(this.#source)}.`;
    throw fatalError(code, message, this.#context.locate(offset));
  }
}
