import { fatalError } from '@xml/core/internal';

/** Raises an error of XPath 2.0 or of its function library under the spec's code. */
export function raise(code: string, message: string): never {
  throw fatalError(code, message);
}

export const LIMIT_CODE = 'assertion-limit';

/** The work that one evaluation may still do. A step is about one node visited or one pair of values compared. */
export class Budget {
  #left: number;

  constructor(readonly steps: number) {
    this.#left = steps;
  }

  spend(steps: number): void {
    this.#left -= steps;
    if (this.#left < 0) raise(LIMIT_CODE, `It needs more than the limit of ${this.steps} steps.`);
  }
}

/** What it costs to hold one more item, which bounds the memory too. */
export const ITEM_COST = 50;

/** What it costs to evaluate an expression for one more item, as against visiting a node. */
export const ROUND_COST = 8;
