const WORDS = 'bolt washer hinge bracket cable sensor valve gasket spring pulley steel brass Größe écrou'.split(' ');

/** A seeded generator, so that the same size always gives the same bytes. */
export class Random {
  #state = 1;

  below(limit: number): number {
    this.#state = (this.#state * 48271) % 2147483647;
    return this.#state % limit;
  }

  pick(items: readonly string[]): string {
    return items[this.below(items.length)] ?? '';
  }

  digits(limit: number, width: number, from = 0): string {
    return String(from + this.below(limit)).padStart(width, '0');
  }

  phrase(words: number): string {
    return repeat(words, () => this.pick(WORDS), ' ');
  }

  date(): string {
    return `2025-${this.digits(12, 2, 1)}-${this.digits(28, 2, 1)}`;
  }
}

export function repeat(count: number, make: (index: number) => string, separator = ''): string {
  return Array.from({ length: count }, (_, index) => make(index)).join(separator);
}
