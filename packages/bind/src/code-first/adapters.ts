import { listAdapter } from '../adapters/list.js';
import type { Adapter } from '../model/bindings.js';

// Two roots that share a type lower it twice, and a context takes the two for one only if their adapters are identical.

const lists = /* @__PURE__ */ new WeakMap<Adapter, Adapter>();
const chains = /* @__PURE__ */ new WeakMap<Adapter, WeakMap<Adapter, Adapter>>();

export function forEachItem(item: Adapter): Adapter {
  return remembered(lists, item, () => listAdapter(item));
}

export function chainAdapters(inner: Adapter | undefined, outer: Adapter): Adapter {
  if (!inner) return outer;
  const after = remembered(chains, inner, () => new WeakMap());
  return remembered(
    after,
    outer,
    (): Adapter => ({
      unmarshal: (value, session) => outer.unmarshal(inner.unmarshal(value, session), session),
      marshal: (value, session) => inner.marshal(outer.marshal(value, session), session),
    }),
  );
}

function remembered<Value>(known: WeakMap<Adapter, Value>, key: Adapter, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
