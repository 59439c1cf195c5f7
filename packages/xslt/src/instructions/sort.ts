import { asString, type NodeSet, numberOf } from '@xml/xpath/internal';
import { rememberLast } from '../remember.js';
import type { Frame } from '../runtime/frame.js';
import { asWritten, compileExpression, type InFrame, inFrame, templateIn } from '../stylesheet/expressions.js';
import type { Scope } from '../stylesheet/scope.js';
import { xsltName } from '../stylesheet/vocabulary.js';

/** Evaluates one key for every node, and gives a comparison of their indexes. */
type SortKey = (frames: readonly Frame[], outer: Frame) => (a: number, b: number) => number;

/** The selected nodes in the order that the element's `xsl:sort` children ask for (§10). */
export function compileSorting(scope: Scope, select: InFrame<NodeSet>): InFrame<NodeSet> {
  const keys = scope.element.children
    .filter((child) => xsltName(child) === 'sort')
    .map((child) => compileKey(scope.enter(child)));
  if (keys.length === 0) return select;
  return (frame) => {
    const nodes = select(frame);
    const frames = nodes.map((node, index) => frame.at(node, index + 1, nodes.length));
    const compare = keys
      .map((key) => key(frames, frame))
      .reduce((major, minor) => (a, b) => major(a, b) || minor(a, b));
    return nodes
      .map((_node, index) => index)
      .sort(compare)
      .flatMap((index) => nodes[index] ?? []);
  };
}

function compileKey(scope: Scope): SortKey {
  const select = compileExpression(scope, scope.attribute('select') ?? '.');
  const textOf = inFrame(asString(select));
  // The key is a string first, so that of `true()` is not a number.
  const numberFor = select.type === 'number' ? inFrame(select.evaluate) : (frame: Frame) => numberOf(textOf(frame));
  const choice = <Word extends string>(attribute: string, words: Word[]) =>
    templateIn(scope, attribute, (text) => scope.choice(attribute, words, text));
  // What a type with a prefix means is left open by the specification.
  const type = templateIn(scope, 'data-type', (text) =>
    text?.includes(':') && scope.resolve(text) ? 'text' : scope.choice('data-type', ['text', 'number'], text),
  );
  const order = choice('order', ['ascending', 'descending']);
  const caseOrder = choice('case-order', ['upper-first', 'lower-first']);
  const language = templateIn(scope, 'lang', asWritten);
  const collation = rememberLast(collationFor);
  return (frames, outer) => {
    const sign = order(outer) === 'descending' ? -1 : 1;
    if (type(outer) === 'number') {
      const numbers = frames.map(numberFor);
      return (a, b) => sign * compareNumbers(numbers[a] ?? 0, numbers[b] ?? 0);
    }
    const texts = frames.map(textOf);
    const compare = collation(`${caseOrder(outer) ?? ''} ${language(outer) ?? ''}`);
    return (a, b) => sign * compare(texts[a] ?? '', texts[b] ?? '');
  };
}

/** NaN comes before every number. */
function compareNumbers(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

/** Unless a language or a case order is asked for, the order is that of Unicode, which is the same everywhere. */
function collationFor(settings: string): (a: string, b: string) => number {
  const [caseOrder, language] = settings.split(' ');
  if (!caseOrder && !language) return (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  const options = caseOrder ? ({ caseFirst: caseOrder === 'upper-first' ? 'upper' : 'lower' } as const) : {};
  try {
    return new Intl.Collator([language?.replaceAll('_', '-') || 'en', 'en'], options).compare;
  } catch {
    // A tag that is malformed is treated as one that is unknown.
    return new Intl.Collator('en', options).compare;
  }
}
