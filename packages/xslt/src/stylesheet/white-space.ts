import { splitOnWhiteSpace } from '@xml/core/internal';
import { compileNodeTest, type Node, type NodeTest } from '@xml/xpath/internal';
import { defaultPriority } from '../patterns/pattern.js';
import type { Scope } from './scope.js';

/** `xsl:strip-space` and `xsl:preserve-space` (§3.4). */
export interface WhiteSpaceRule {
  readonly test: NodeTest;
  readonly precedence: number;
  readonly strips: boolean;
}

export function addWhiteSpaceRules(rules: WhiteSpaceRule[], scope: Scope, precedence: number, strips: boolean): void {
  for (const word of splitOnWhiteSpace(scope.attribute('elements') ?? '')) {
    const name = word.endsWith(':*')
      ? { namespace: scope.namespaceOf(word.slice(0, -2)) }
      : word !== '*' && scope.resolve(word);
    rules.push({ test: { kind: 'element', ...name }, precedence, strips });
  }
}

/** Whether an element's white space is stripped, or `undefined` if that of none is. */
export function strippingTest(rules: WhiteSpaceRule[]): ((element: Node) => boolean) | undefined {
  if (!rules.some(({ strips }) => strips)) return undefined;
  const ranked = rules
    .sort((a, b) => a.precedence - b.precedence || defaultPriority(a.test) - defaultPriority(b.test))
    .reverse()
    .map(({ test, strips }) => ({ matches: compileNodeTest(test), strips }));
  return (element) => ranked.find(({ matches }) => matches(element))?.strips ?? false;
}
