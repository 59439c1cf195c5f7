import type { QName } from '@xml/core';
import { remember } from '@xml/core/internal';

/** A map from names that builds no key string for a look-up. */
export class NameTable<T> {
  readonly #namespaces = new Map<string, Map<string, T>>();
  /** The namespace that was last asked for, in the document's own string, and its local names. */
  #namespace: string | undefined;
  #locals: Map<string, T> | undefined;

  get({ namespace, local }: QName): T | undefined {
    if (namespace !== this.#namespace) this.#locals = this.#namespaces.get(namespace);
    this.#namespace = namespace;
    return this.#locals?.get(local);
  }

  set({ namespace, local }: QName, value: T): void {
    remember(this.#namespaces, namespace, () => new Map()).set(local, value);
    this.#namespace = undefined;
  }
}
