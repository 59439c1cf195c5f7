import { createHash } from 'node:crypto';

/** Choices that depend on a name alone, so that any one input can be made again. */
export class Random {
  #block: Buffer;
  #offset = 0;

  constructor(name: string) {
    this.#block = createHash('sha512').update(name).digest();
  }

  /** An integer from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    if (this.#offset === this.#block.length) {
      this.#block = createHash('sha512').update(this.#block).digest();
      this.#offset = 0;
    }
    this.#offset += 4;
    return Math.floor((this.#block.readUInt32LE(this.#offset - 4) / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new Error('There is nothing to pick from.');
    // The index is in range, and `undefined` may be one of the items.
    return items[this.below(items.length)] as T;
  }

  /** How many mutations to make. Mostly one, so that much of the input still works. */
  few(): number {
    return this.pick([1, 1, 1, 1, 2, 2, 3, 5]);
  }
}
