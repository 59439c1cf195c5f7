import { quote } from '@xml/core/internal';
import type { Data } from '../model/values.js';

/** Turns IDREFs into the objects that have those IDs, once all of them are known. */
export class References {
  readonly targets = new Map<unknown, object>();
  /** The places that hold an ID, or an array of IDs. */
  readonly places: [holder: Data, key: string][] = [];

  resolve(refuse: (code: string, message: string) => void): void {
    const targetOf = (id: unknown): unknown => {
      // In place, since a wrapper has handed its array on by now.
      if (Array.isArray(id)) return Object.assign(id, id.map(targetOf));
      if (typeof id !== 'string') return id;
      if (!this.targets.has(id)) refuse('bind-unresolved-reference', `No bound object has the ID ${quote(id)}.`);
      return this.targets.get(id);
    };
    for (const [holder, key] of this.places) holder[key] = targetOf(holder[key]);
  }
}
