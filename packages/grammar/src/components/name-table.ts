import type { QName } from '@xml/core';

interface Entry<T> {
  namespace: string;
  readonly value: T;
  readonly next: Entry<T> | undefined;
}

/** A map from names that builds no key string for a look-up. */
export class NameTable<T> {
  readonly #entries = new Map<string, Entry<T>>();

  get({ namespace, local }: QName): T | undefined {
    for (let entry = this.#entries.get(local); entry; entry = entry.next) {
      if (entry.namespace === namespace) {
        // Adopting the document's own string makes the next comparison one of pointers.
        entry.namespace = namespace;
        return entry.value;
      }
    }
    return undefined;
  }

  set({ namespace, local }: QName, value: T): void {
    this.#entries.set(local, { namespace, value, next: this.#entries.get(local) });
  }
}
