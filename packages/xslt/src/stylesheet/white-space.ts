import { splitOnWhiteSpace } from '@xml/core/internal';
import { compileNodeTest, type Node, type NodeTest } from '@xml/xpath/internal';
import { defaultPriority } from '../patterns/pattern.js';
import type { Scope } from './scope.js';

/** `xsl:strip-space` and `xsl:preserve-space` (§3.4). */
export class WhiteSpaceRules {
  readonly #rules: { test: NodeTest; precedence: number; strips: boolean }[] = [];

  add(scope: Scope, precedence: number, strips: boolean): void {
    for (const word of splitOnWhiteSpace(scope.attribute('elements') ?? '')) {
      const name = word.endsWith(':*')
        ? { namespace: scope.namespaceOf(word.slice(0, -2)) }
        : word !== '*' && scope.resolve(word);
      this.#rules.push({ test: { kind: 'element', ...name }, precedence, strips });
    }
  }

  /** Whether an element's white space is stripped, or `undefined` if that of none is. */
  toTest(): ((element: Node) => boolean) | undefined {
    if (!this.#rules.some(({ strips }) => strips)) return undefined;
    const rules = this.#rules
      .toSorted((a, b) => a.precedence - b.precedence || defaultPriority(a.test) - defaultPriority(b.test))
      .map(({ test, strips }) => ({ matches: compileNodeTest(test), strips }));
    return (element) => rules.findLast(({ matches }) => matches(element))?.strips ?? false;
  }
}
