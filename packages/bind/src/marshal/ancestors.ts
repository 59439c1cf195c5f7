/** Up to this depth, comparing with each is quicker than hashing. */
const MOST_COMPARED = 16;

/** The values of the open elements, before any adapter, by which a cycle is known. */
export class Ancestors {
  readonly #values: unknown[] = [];
  /** Those that come after the ones that are compared. */
  #deep: Set<unknown> | undefined;

  has(value: unknown): boolean {
    if (typeof value !== 'object') return false;
    const values = this.#values;
    const compared = Math.min(values.length, MOST_COMPARED);
    for (let depth = 0; depth < compared; depth++) if (values[depth] === value) return true;
    return values.length > compared && !!this.#deep?.has(value);
  }

  push(value: unknown): void {
    if (this.#values.push(value) <= MOST_COMPARED) return;
    this.#deep ??= new Set();
    this.#deep.add(value);
  }

  pop(): void {
    const value = this.#values.pop();
    if (this.#values.length >= MOST_COMPARED) this.#deep?.delete(value);
  }
}
