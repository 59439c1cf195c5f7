import type { Adapter } from '../model/bindings.js';

/** Applies an adapter to each item of an `xs:list`. */
export function listAdapter<Mapped, Adapted>(item: Adapter<Mapped, Adapted>): Adapter<Mapped[], Adapted[]> {
  return {
    unmarshal: (values, session) => values.map((value) => item.unmarshal(value, session)),
    marshal(values, session) {
      if (!Array.isArray(values)) throw new TypeError('Expected an array.');
      return values.map((value) => item.marshal(value, session));
    },
  };
}
