import type { ParticleBinding } from '@xml/bind/internal';
import type { ExpandedName } from '@xml/core/internal';
import { childrenOf, elementNameOf, type GroupBinding, isGroup, leavesIn, repeats } from './particles.js';
import { dataKey } from './plain-data.js';

/** The way from the root of a content model down to a particle. */
type Path = readonly { readonly group: GroupBinding; readonly index: number }[];

/** A particle that gets a property. */
interface Place {
  readonly particle: ParticleBinding;
  readonly path: Path;
  readonly repeated: boolean;
}

/** A property that has no name yet, with the particles that fill it. */
export interface Field {
  readonly kind: 'element' | 'wildcard' | 'group';
  readonly element: ExpandedName | undefined;
  readonly places: Place[];
}

/** Looking for a field to share is quadratic in the places of one name, so only the latest few are tried. */
const SHARING_CANDIDATES = 16;

/** Checking that sharing keeps the order is cubic. After this many comparisons a name gets a property for each place. */
const MOST_COMPARISONS = 5_000_000;

/** Cuts a content model into properties that keep the order and the number of its elements. */
export function findFields(content: ParticleBinding): Field[] {
  const fields: Field[] = [];
  const byElement = new Map<ExpandedName | undefined, Field[]>();
  const shared = new Set<Field>();
  let sharedPlaces = 0;
  let comparisons = 0;
  for (const place of findPlaces(content, [], false)) {
    if (isGroup(place.particle)) {
      fields.push({ kind: 'group', element: undefined, places: [place] });
      continue;
    }
    const element = elementNameOf(place.particle);
    const namesakes = byElement.get(element) ?? [];
    byElement.set(element, namesakes);
    const host = namesakes.slice(-SHARING_CANDIDATES).find((field) => {
      if (comparisons > MOST_COMPARISONS || !isAlternativeTo(field, place)) return false;
      comparisons += field.places.length * sharedPlaces;
      return keepsOrder(field, place, shared);
    });
    if (host) {
      host.places.push(place);
      shared.add(host);
      sharedPlaces++;
    } else {
      const field: Field = { kind: element === undefined ? 'wildcard' : 'element', element, places: [place] };
      namesakes.push(field);
      fields.push(field);
    }
  }
  return fields;
}

function findPlaces(particle: ParticleBinding, path: Path, inRepeating: boolean): Place[] {
  const repeated = inRepeating || repeats(particle);
  if (!isGroup(particle)) return [{ particle, path, repeated }];
  // The repeats of one member of an `all` may stand on both sides of another member.
  const interleaves = repeated || ('all' in particle && leavesIn(particle).some(repeats));
  if (interleaves && leavesIn(particle).length > 1) return [{ particle, path, repeated: true }];
  return childrenOf(particle).flatMap((child, index) =>
    findPlaces(child, [...path, { group: particle, index }], repeated),
  );
}

/** How two places stand in a document: the first before (-1) or after (1) the second, or never together (0). */
function order(first: Place, second: Place): number {
  for (const [depth, { group, index }] of first.path.entries()) {
    const other = second.path[depth]?.index ?? index;
    if (other !== index) return 'choice' in group ? 0 : Math.sign(index - other);
  }
  return 0;
}

/** One name in two branches of a choice, as in `(a, b?) | b`, can be one property. */
function isAlternativeTo(field: Field, place: Place): boolean {
  return field.places.every((other) => isWrittenAlike(other.particle, place.particle) && order(other, place) === 0);
}

/** A value does not tell its branch, so what an empty element stands for has to be the same in all. */
function isWrittenAlike(first: ParticleBinding, second: ParticleBinding): boolean {
  if (!('element' in first && 'element' in second)) return 'ref' in first === 'ref' in second;
  return dataKey(first.fixed ?? first.default) === dataKey(second.fixed ?? second.default);
}

/** Sharing would lose the order in `(a, b) | (b, a)`, where two properties could then stand either way round. */
function keepsOrder(field: Field, place: Place, shared: ReadonlySet<Field>): boolean {
  const precedes = (ours: readonly Place[], theirs: readonly Place[]) =>
    ours.some((first) => theirs.some((second) => order(first, second) < 0));
  return ![...shared].some(({ places }) => precedes(places, [place]) && precedes(field.places, places));
}
