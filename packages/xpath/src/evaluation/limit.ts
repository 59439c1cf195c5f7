import { fatalError } from '@xml/core/internal';
import { type Node, walk } from '../model/node.js';

/** What a node counts for in a size, beside its characters. */
export const NODE_SIZE = 100;
/** So many nodes that an axis passes or a predicate is given take about as long as a template, and make one step. */
export const VISITS_PER_STEP = 16;

/** An environment that bounds the work, which each nested predicate can multiply by the size of the document. */
export interface Metered {
  /** Throws if there have been too many visits to nodes. */
  spend(visits: number): void;
}

/** Throws if an amount is past a bound on a run. */
export type Limit = (amount: number) => void;

/**
 * Unless the caller has given it, the bound grows with the documents that have been read. `allowance` is asked only
 * when `base` is passed, which few runs do.
 */
export function limitOf(
  code: string,
  option: string,
  given: number | undefined,
  base: number,
  allowance: () => number,
): Limit {
  let most = given ?? base;
  return (amount) => {
    if (amount > most) most = given ?? base + allowance();
    if (amount > most) throw fatalError(code, `The run is past ${most}. Raise \`${option}\` if that is meant.`);
  };
}

export function stepLimitOf(code: string, given: number | undefined, inputSize: () => number): Limit {
  return limitOf(code, 'maxSteps', given, 2e7, () => 50 * inputSize());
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
