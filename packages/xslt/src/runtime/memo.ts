import type { Node } from '@xml/xpath/internal';
import type { Scope } from '../stylesheet/scope.js';
import type { Frame } from './frame.js';
import type { Run } from './run.js';

/**
 * A table of what an element's patterns have found out about nodes. It lasts for a run, and is emptied when a
 * local variable that those patterns read has changed.
 */
export function memoFor<T>({ reads }: Scope): (frame: Frame) => WeakMap<Node, T> {
  const memos = new WeakMap<Run, { inputs: unknown[]; table: WeakMap<Node, T> }>();
  return (frame) => {
    let memo = memos.get(frame.run);
    if (!memo || memo.inputs.some((input, index) => input !== reads[index]?.(frame))) {
      memo = { inputs: reads.map((read) => read(frame)), table: new WeakMap() };
      memos.set(frame.run, memo);
    }
    return memo.table;
  };
}
