import { fatalError } from '@xml/core/internal';
import { type Node, walk } from '@xml/xpath/internal';

/** What a node counts for in a size, beside its characters. */
export const NODE_SIZE = 100;

/** Throws if an amount is past a bound on a run. */
export type Limit = (amount: number) => void;

/**
 * Unless the caller has given it, the bound grows with the documents that have been read. `allowance` is asked only
 * when `base` is passed, which few runs do.
 */
export function limitOf(option: string, given: number | undefined, base: number, allowance: () => number): Limit {
  let most = given ?? base;
  return (amount) => {
    if (amount > most) most = given ?? base + allowance();
    if (amount > most) throw fatalError('xslt-limit', `The run is past ${most}. Raise \`${option}\` if that is meant.`);
  };
}

export function sizeOf(roots: Iterable<Node | undefined>): number {
  let size = 0;
  const add = (node: Node) => {
    size += NODE_SIZE + node.value.length;
    node.attributes.forEach(add);
  };
  for (const root of new Set(roots)) if (root) walk(root, add, () => {});
  return size;
}
