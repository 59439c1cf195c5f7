import type { Datatype } from '../datatype.js';
import type { State } from '../pattern/automaton.js';
import { atomicText } from './atomic.js';
import { templatesFor, ZEROS } from './templates.js';

/** The start of a text, and where it leaves each pattern that applies, the innermost type's first. */
type Attempt = readonly [text: string, states: readonly State[]];

type Patterns = Datatype['patterns'];

const MOST_ZEROS = 400;

/** Goes on with each text of a slot. Of attempts that leave the patterns in the same states, the first is enough. */
function extend(attempts: readonly Attempt[], slot: readonly string[], patterns: Patterns): Attempt[] {
  const found = new Map<string, Attempt>();
  for (const [start, states] of attempts) {
    for (let index = 0; index < (slot === ZEROS ? MOST_ZEROS : slot.length); index++) {
      const more = slot[index] ?? '0'.repeat(index);
      const next = patterns.map((automaton, at) => automaton.run(more, states[at]));
      const key = next.map((state) => state.key).join('|');
      if (!found.has(key) && next.every((state) => state.key)) found.set(key, [start + more, next]);
      else if (slot === ZEROS) break;
    }
  }
  return [...found.values()];
}

/** The ways on from the attempts that write the value and that the type's own patterns accept. */
function spell(
  type: Datatype,
  value: unknown,
  thorough: boolean,
  from: readonly Attempt[],
  outer: Patterns,
): Attempt[] {
  const { itemType, memberTypes, patterns: own } = type;
  const patterns = [...own, ...outer];
  let attempts = from.map(([start, states]): Attempt => [start, [...own.map(({ start }) => start), ...states]]);
  if (itemType && Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      attempts = spell(itemType, item, thorough, extend(attempts, [index > 0 ? ' ' : ''], patterns), patterns);
    }
  } else if (memberTypes && typeof value !== 'string') {
    attempts = memberTypes.flatMap((member) => spell(member, value, thorough, attempts, patterns));
  } else {
    const text = memberTypes ? value : atomicText(type, value, () => '');
    const templates = typeof text === 'string' ? templatesFor(type, text, thorough) : [];
    attempts = templates.flatMap((slots) => slots.reduce((so, slot) => extend(so, slot, patterns), attempts));
  }
  return attempts
    .filter(([, states]) => states.slice(0, own.length).every((state) => state.accepts))
    .map(([start, states]) => [start, states.slice(own.length)]);
}

/** Texts for a value that the type's patterns accept, the plainest first. Rare forms are tried only if `thorough`. */
export function spellingsFor(type: Datatype, value: unknown, thorough: boolean): string[] {
  return spell(type, value, thorough, [['', []]], []).map(([text]) => text);
}
