import type { Snapshot } from './snapshot.js';

/** Finds the element of the last snapshot that each element of the new one continues. */
export class Pairing {
  readonly #byObject = new Map<Snapshot, Snapshot>();
  readonly #taken = new Set<Snapshot>();

  /** An object keeps its element wherever it has moved, as long as that has the same name. */
  constructor(before: readonly Snapshot[], after: readonly Snapshot[]) {
    // The roots continue each other, and cannot move.
    const owners = groupBy(
      before.slice(0, -1).filter(({ object, node }) => object && node),
      ({ object }) => object,
    );
    for (const now of after.slice(0, -1)) {
      const candidates = owners.get(now.object) ?? [];
      const index = candidates.findLastIndex(({ key }) => key === now.key);
      const [was] = index < 0 ? [] : candidates.splice(index, 1);
      if (!was) continue;
      this.#byObject.set(now, was);
      this.#taken.add(was);
    }
  }

  /** The counterpart of each child of `now` among those of `was`, or elsewhere for an object that has moved. */
  childrenOf(was: Snapshot | undefined, now: Snapshot): (Snapshot | undefined)[] {
    const free = was?.children.filter((child) => !this.#taken.has(child)) ?? [];
    const equals = groupBy(free, ({ signature }) => signature);
    const pairs = now.children.map((child) => this.#byObject.get(child) ?? equals.get(child.signature)?.pop());

    const paired = new Set(pairs);
    const left = groupBy(
      free.filter((child) => !paired.has(child)),
      ({ key }) => key,
    );
    const [earlier, later] = [was?.children ?? [], now.children].map((children) => groupBy(children, ({ key }) => key));
    return now.children.map(({ key, object }, index) => {
      // Among several objects a new one may be another record, which must not inherit unknown content.
      const isSole = earlier?.get(key)?.length === 1 && later?.get(key)?.length === 1;
      return pairs[index] ?? (!object || isSole ? left.get(key)?.pop() : undefined);
    });
  }
}

/** Each group is in reverse order, so that `pop` takes its first. */
export function groupBy<Key>(snapshots: readonly Snapshot[], keyOf: (snapshot: Snapshot) => Key): Map<Key, Snapshot[]> {
  const groups = new Map<Key, Snapshot[]>();
  for (const snapshot of snapshots.toReversed()) {
    const group = groups.get(keyOf(snapshot)) ?? [];
    group.push(snapshot);
    groups.set(keyOf(snapshot), group);
  }
  return groups;
}

/** The places of a longest increasing run of ranks: the nodes there need not move. */
export function longestIncreasing(ranks: readonly (number | undefined)[]): Set<number> {
  interface Link {
    readonly place: number;
    readonly rank: number;
    readonly previous: Link | undefined;
  }
  const ends: Link[] = [];
  ranks.forEach((rank, place) => {
    if (rank === undefined) return;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle]?.rank ?? rank) < rank) low = middle + 1;
      else high = middle;
    }
    ends[low] = { place, rank, previous: ends[low - 1] };
  });
  const places = new Set<number>();
  for (let link = ends.at(-1); link; link = link.previous) places.add(link.place);
  return places;
}
