import { AWKWARD_TEXTS } from './mutate-text.js';
import type { Random } from './random.js';

const KEYS = ['$type', '$nil', '$tags', '$doctype', '$schemaLocation', 'name', 'value', 'namespaces', '__proto__', 'x'];

/** What JSON can hold. */
export function jsonValues(): unknown[] {
  return [null, true, false, 0, -1, 1.5, 1e21, 2 ** 53, '\0', '\ud800', ']]>', '{urn:a}b', [], [null], [[]], {}];
}

/** What a caller without types may pass. */
export function javaScriptValues(): unknown[] {
  return [
    ...jsonValues(),
    ...[undefined, Number.NaN, -0, Number.POSITIVE_INFINITY, 10n ** 30n, -1n, Symbol('s'), () => 1, /x/, new Date(0)],
    ...[new Date(Number.NaN), new Map([[1, 2]]), new Set(['a']), Uint8Array.of(1), Object.create(null), new Array(2)],
    ...[{ namespace: 'urn:a', local: 'b' }, { namespace: '', local: '1 <' }, { local: 'b' }, Promise.resolve(1)],
  ];
}

function objectsIn(value: unknown, found = new Set<object>()): Set<object> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || found.has(value)) return found;
  found.add(value);
  for (const member of Object.values(value)) objectsIn(member, found);
  return found;
}

/** A copy of plain data with some members removed, added or replaced. `link` makes a member from another part. */
export function mutateValue<T extends object>(
  original: T,
  strangers: readonly unknown[],
  link: (part: unknown) => unknown,
  random: Random,
): T {
  const copy = structuredClone(original);
  const objects = [...objectsIn(copy)];
  for (let left = random.few(); left > 0; left--) {
    const [holder, other] = [random.pick(objects), random.pick(objects)];
    const own = Object.keys(holder);
    const key = random.pick(own.length > 0 && !random.oneIn(5) ? own : [...KEYS, ...Object.keys(other)]);
    const value = random.pick<() => unknown>([
      () => random.pick(strangers),
      () => random.pick(strangers),
      () => random.pick(AWKWARD_TEXTS),
      () => link(random.pick([other, ...Object.values(other)])),
      () => [Reflect.get(holder, key)],
    ])();
    if (!random.oneIn(6)) Object.defineProperty(holder, key, { value, enumerable: true, configurable: true });
    else if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else Reflect.deleteProperty(holder, key);
  }
  return copy;
}
