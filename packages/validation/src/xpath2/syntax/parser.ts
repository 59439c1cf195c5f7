import { NamespaceContext } from '@xml/core';
import { expandedName, prefixedName, XSD_NAMESPACE } from '@xml/core/internal';
import type { XPathTest } from '@xml/datatypes/internal';
import { contextItem, type Expression, isTrue } from '../context.js';
import { LIMIT_CODE, raise } from '../errors.js';
import { type Binary, castAs, castableAs, concatenation, iteration, LEVELS, unary } from '../expressions/operators.js';
import { axisStep, documentRoot, filter, path } from '../expressions/paths.js';
import { FUNCTION_NAMESPACE, functionCall } from '../functions/library.js';
import { type Axis, isAxis } from '../tree.js';
import { boolean, decimal, floating, string } from '../values/atomic.js';
import { Decimal } from '../values/decimal.js';
import { Scanner } from './scanner.js';
import { isAbstractType, isAtomicType, isKindTest, kindTest, nameTest, sequenceType, singleType } from './types.js';

const DEEPEST_NESTING = 100;
const RESERVED_FUNCTION_NAMES = /^(if|item|typeswitch|empty-sequence)$/;

/** A recursive descent over the grammar of XPath 2.0 §A.1 that builds closures, with no syntax tree in between. */
class Parser {
  readonly #scanner: Scanner;
  /** The variables in scope, by slot. */
  readonly #variables: string[];
  #depth = 0;

  constructor(
    readonly test: XPathTest,
    hasValue: boolean,
  ) {
    this.#scanner = new Scanner(test.test, NamespaceContext.empty.declare(test.namespaces ?? []));
    this.#variables = [hasValue ? 'value' : ''];
  }

  parse(): Expression {
    const expression = this.#expression();
    this.#scanner.expect('');
    return expression;
  }

  #nested(parse: () => Expression): Expression {
    if (++this.#depth > DEEPEST_NESTING) raise(LIMIT_CODE, `It is nested more than ${DEEPEST_NESTING} deep.`);
    const expression = parse();
    this.#depth--;
    return expression;
  }

  #list(): [Expression, ...Expression[]] {
    const parts: [Expression, ...Expression[]] = [this.#single()];
    while (this.#scanner.take(',')) parts.push(this.#single());
    return parts;
  }

  #expression(closer?: string): Expression {
    const parts = this.#list();
    if (closer) this.#scanner.expect(closer);
    return parts.length === 1 ? parts[0] : concatenation(parts);
  }

  #single(): Expression {
    return this.#nested(() => {
      const scanner = this.#scanner;
      const keyword = ['for', 'some', 'every'].find((word) => scanner.take(word, '$'));
      if (keyword) return this.#iteration(keyword);
      if (!scanner.take('if', '(')) return this.#binary(0);
      const condition = this.#expression(')');
      scanner.expect('then');
      const then = this.#single();
      scanner.expect('else');
      const otherwise = this.#single();
      return (context) => (isTrue(condition(context)) ? then : otherwise)(context);
    });
  }

  #variableName(): string {
    const { namespace, local } = this.#scanner.readName('');
    return expandedName(namespace, local);
  }

  #iteration(keyword: string): Expression {
    const scanner = this.#scanner;
    const name = this.#variableName();
    scanner.expect('in');
    const source = this.#single();
    const slot = this.#variables.push(name) - 1;
    const more = scanner.take(',', '$');
    if (!more) scanner.expect(keyword === 'for' ? 'return' : 'satisfies');
    const body = more ? this.#nested(() => this.#iteration(keyword)) : this.#single();
    this.#variables.pop();
    return iteration(keyword, slot, source, body);
  }

  #binary(depth: number): Expression {
    const level = LEVELS[depth];
    if (!level) return this.#typed();
    const [operators, chains] = level;
    const first = this.#binary(depth + 1);
    const rest: (readonly [Binary, Expression])[] = [];
    do {
      const { text } = this.#scanner.peek();
      const operate = operators.get(text);
      if (!operate) break;
      this.#scanner.expect(text);
      rest.push([operate, this.#binary(depth + 1)]);
    } while (chains);
    if (rest.length === 0) return first;
    return (context) => rest.reduce((left, [operate, right]) => operate(left, right, context), first(context));
  }

  #typed(): Expression {
    const scanner = this.#scanner;
    let expression = this.#unary();
    if (scanner.take('cast', 'as')) expression = castAs(expression, singleType(scanner));
    if (scanner.take('castable', 'as')) expression = castableAs(expression, singleType(scanner));
    if (scanner.take('treat', 'as')) {
      const [operand, matches] = [expression, sequenceType(scanner)];
      expression = (context) => {
        const items = operand(context);
        return matches(items) ? items : raise('XPDY0050', 'A value is not of the type that "treat as" names.');
      };
    }
    if (!scanner.take('instance', 'of')) return expression;
    const [operand, matches] = [expression, sequenceType(scanner)];
    return (context) => [boolean(matches(operand(context)))];
  }

  #unary(): Expression {
    let negative: boolean | undefined;
    while (true) {
      if (this.#scanner.take('-')) negative = !negative;
      else if (this.#scanner.take('+')) negative ??= false;
      else return negative === undefined ? this.#path() : unary(this.#path(), negative);
    }
  }

  #path(): Expression {
    const scanner = this.#scanner;
    const { kind, text } = scanner.peek(1);
    const startsStep = kind === 'symbol' ? /^([*@($]|\.\.?)$/.test(text) : kind !== 'end';
    if (!startsStep && scanner.take('/')) return documentRoot;
    const first = scanner.peek().text.startsWith('/') ? documentRoot : this.#step();
    const steps: Expression[] = [];
    while (true) {
      if (scanner.take('//')) steps.push(axisStep('descendant-or-self', () => true));
      else if (!scanner.take('/')) return path(first, steps);
      steps.push(this.#step());
    }
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#scanner.take('[')) predicates.push(this.#expression(']'));
    return predicates;
  }

  #step(): Expression {
    const scanner = this.#scanner;
    const { kind, text } = scanner.peek();
    if (scanner.take('..')) return axisStep('parent', () => true, this.#predicates());
    if (scanner.take('@')) return this.#axisStep('attribute');
    if (isAxis(text) && scanner.take(text, '::')) return this.#axisStep(text);
    if (isKindTest(scanner)) return this.#axisStep(text.endsWith('attribute') ? 'attribute' : 'child');
    const isName = kind === 'name' ? scanner.peek(1).text !== '(' : kind === 'wildcard' || text === '*';
    return isName ? this.#axisStep('child') : filter(this.#primary(), this.#predicates());
  }

  #axisStep(axis: Axis): Expression {
    const principal = axis === 'attribute' || axis === 'namespace' ? axis : 'element';
    return axisStep(axis, kindTest(this.#scanner) ?? nameTest(this.#scanner, principal), this.#predicates());
  }

  #primary(): Expression {
    const scanner = this.#scanner;
    const { kind, text } = scanner.peek();
    if (kind === 'number' || kind === 'string') return literal(scanner.read(kind));
    if (kind === 'name' && !RESERVED_FUNCTION_NAMES.test(text)) return this.#call();
    if (scanner.take('.')) return (context) => [contextItem(context)];
    if (scanner.take('(')) return scanner.take(')') ? () => [] : this.#expression(')');
    if (!scanner.take('$')) scanner.unexpected('an expression');
    const name = this.#variableName();
    const slot = this.#variables.lastIndexOf(name);
    if (slot < 0) raise('XPST0008', `There is no variable $${name}.`);
    return ({ run }) => run.variables[slot] ?? [];
  }

  #call(): Expression {
    const scanner = this.#scanner;
    const name = scanner.readName(FUNCTION_NAMESPACE);
    scanner.expect('(');
    const operands = scanner.peek().text === ')' ? [] : this.#list();
    scanner.expect(')');
    const [operand] = operands;
    if (name.namespace === XSD_NAMESPACE && isAtomicType(name) && !isAbstractType(name) && operands.length === 1) {
      if (operand) return castAs(operand, { type: name.local, optional: true, namespaces: scanner.namespaces });
    }
    const count = `${operands.length} argument${operands.length === 1 ? '' : 's'}`;
    return (
      functionCall(name, operands, this.test.baseUri) ??
      raise('XPST0017', `XPath 2.0 has no function ${prefixedName(name)} with ${count}.`)
    );
  }
}

function literal(text: string): Expression {
  const mark = text.charAt(0);
  const constant =
    (...items: ReturnType<Expression>) =>
    () =>
      items;
  if (mark === '"' || mark === "'") return constant(string(text.slice(1, -1).replaceAll(mark + mark, mark)));
  if (/e/i.test(text)) return constant(floating(Number(text)));
  if (text.includes('.')) return constant(decimal(Decimal.parse(text)));
  return Object.assign(constant(decimal(Decimal.parse(text), 'integer')), { position: Number(text) });
}

/** Compiles a test, in which `$value` may be declared. Throws an `XmlError` with the code of the static error. */
export function compile(test: XPathTest, hasValue: boolean): Expression {
  return new Parser(test, hasValue).parse();
}
