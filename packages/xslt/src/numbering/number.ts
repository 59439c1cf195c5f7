import { expandedName, remember, sameName } from '@xml/core/internal';
import { asNumber, type Node, numberToString, previousInDocument } from '@xml/xpath/internal';
import { anyOf, compilePattern, type Matches } from '../patterns/pattern.js';
import type { Frame } from '../runtime/frame.js';
import { memoFor } from '../runtime/memo.js';
import { type Instruction, immediate } from '../runtime/scheduling.js';
import { asWritten, expressionIn, type InFrame, templateIn } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';
import { parseNumberFormat } from './number-format.js';

/** `xsl:number` (§7.7). */
export function compileNumber(scope: Scope): Instruction {
  const counted = compileCounting(scope);
  const value = scope.attribute('value') === undefined ? undefined : expressionIn(scope, 'value', asNumber);
  const format = templateIn(scope, 'format', parseNumberFormat);
  const letterValue = templateIn(scope, 'letter-value', (text) =>
    scope.choice('letter-value', ['alphabetic', 'traditional'], text),
  );
  const separator = templateIn(scope, 'grouping-separator', asWritten);
  const size = templateIn(scope, 'grouping-size', Number);
  // No language has numerals of its own here, but the template must still be sound.
  templateIn(scope, 'lang', asWritten);
  return immediate((frame) => {
    const given = value?.(frame);
    // An erratum has a value that cannot be counted to written as string() would write it.
    if (given !== undefined && !(given >= 0 && Number.isFinite(given)))
      return frame.emitter.text(numberToString(given));
    const numbers = given === undefined ? counted(frame) : [Math.round(given)];
    const style = {
      isAlphabetic: letterValue(frame) === 'alphabetic',
      separator: separator(frame) ?? '',
      size: size(frame),
    };
    return frame.emitter.text(format(frame)(numbers, style));
  });
}

function compileCounting(scope: Scope): InFrame<number[]> {
  const level = scope.choice('level', ['single', 'multiple', 'any'], scope.attribute('level')) ?? 'single';
  const [count, from] = ['count', 'from'].map((attribute) => {
    const source = scope.attribute(attribute);
    return source === undefined ? undefined : anyOf(compilePattern(scope, source));
  });
  // Without a pattern, what is counted depends on the current node, so each name has its own table.
  const memos = memoFor<Map<string, Map<Node, number>>>(scope);
  return (frame) => {
    const current = frame.node;
    const counts: Matches = count ?? ((node) => node.kind === current.kind && sameName(node.name, current.name));
    const tables = remember(memos(frame), current.document.root, () => new Map());
    const key = count ? '' : `${current.kind} ${expandedName(current.name.namespace, current.name.local)}`;
    const totals = remember(tables, key, () => new Map());
    if (level === 'any') {
      const previous = (node: Node) => (from?.(node, frame) ? undefined : previousInDocument(node));
      return [countBack(current, previous, counts, totals, frame)];
    }
    const numbers: number[] = [];
    for (let node: Node | undefined = current; node; node = node.parent) {
      // Whether `from` can match the current node is left open. This is what Xalan does.
      if ((node !== current || level === 'multiple') && from?.(node, frame)) break;
      if (!counts(node, frame)) continue;
      numbers.push(countBack(node, (sibling) => sibling.previousSibling, counts, totals, frame));
      if (level === 'single') break;
    }
    return numbers.reverse();
  };
}

/** Counts matches along a chain of nodes. The totals on the way are kept, so numbering all nodes takes linear time. */
function countBack(
  start: Node,
  previous: (node: Node) => Node | undefined,
  counts: Matches,
  totals: Map<Node, number>,
  frame: Frame,
): number {
  const matched: Node[] = [];
  let node: Node | undefined = start;
  for (; node && !totals.has(node); node = previous(node)) if (counts(node, frame)) matched.push(node);
  let total = (node && totals.get(node)) ?? 0;
  for (const each of matched.reverse()) totals.set(each, ++total);
  totals.set(start, total);
  return total;
}
