/** One thing that needs a name. */
export interface NameRequest<Key> {
  readonly key: Key;
  readonly preferred: string;
  /** Among requests for one name the lowest rank gets it; then the earliest. */
  readonly rank: number;
  /** Suffixes to try, in order, before numbers. */
  readonly suffixes: readonly string[];
}

/** A set of names that must differ. */
export class Scope {
  readonly #taken = new Set<string>();
  readonly #nextNumber = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    for (const name of reserved) this.#taken.add(name);
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  reserve(name: string): void {
    this.#taken.add(name);
  }

  /** The preferred name if it is free, else that name with a suffix or a number. */
  claim(preferred: string, suffixes: readonly string[] = []): string {
    let name = ['', ...suffixes].map((suffix) => preferred + suffix).find((candidate) => !this.has(candidate));
    if (name === undefined) {
      const stem = preferred + (suffixes[0] ?? '');
      const separator = /\d$/.test(stem) ? '_' : '';
      let number = this.#nextNumber.get(stem) ?? 2;
      do name = `${stem}${separator}${number++}`;
      while (this.has(name));
      this.#nextNumber.set(stem, number);
    }
    this.reserve(name);
    return name;
  }

  /** Hands out all plain names before any suffixed one, so that a clash renames only those who take part in it. */
  claimAll<Key>(requests: readonly NameRequest<Key>[]): Map<Key, string> {
    const names = new Map<Key, string>();
    const losers: NameRequest<Key>[] = [];
    for (const request of requests.toSorted((a, b) => a.rank - b.rank)) {
      if (this.has(request.preferred)) losers.push(request);
      else names.set(request.key, this.claim(request.preferred));
    }
    for (const { key, preferred, suffixes } of losers) names.set(key, this.claim(preferred, suffixes));
    return names;
  }
}
