import { fatalError } from '@xml/core/internal';
import { type Node, walk } from '@xml/xpath/internal';

/** What a node counts for in a size, beside its characters. */
export const NODE_SIZE = 100;

/** A bound on a run. Unless the caller has set it, it grows with the documents that have been read. */
export class Limit {
  #most: number;

  /** `allowance` is asked only when `base` is passed, which few runs do. */
  constructor(
    readonly option: string,
    readonly given: number | undefined,
    readonly base: number,
    readonly allowance: () => number,
  ) {
    this.#most = given ?? base;
  }

  check(amount: number): void {
    if (amount <= this.#most) return;
    this.#most = this.given ?? this.base + this.allowance();
    if (amount <= this.#most) return;
    throw fatalError('xslt-limit', `The run is past \`${this.option}\`, ${this.#most}. Raise that if it is meant.`);
  }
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
