import { quote } from '@xml/core/internal';
import { type Datatype, Invalid, type PrefixFor } from './datatype.js';
import type { State } from './pattern/automaton.js';
import { ZEROS } from './primitives/numbers.js';

/** The start of a text, and where it leaves each pattern that applies, the innermost type's first. */
type Attempt = readonly [text: string, states: readonly State[]];

const MOST_ZEROS = 400;

const EXPECTED = {
  bytes: 'a Uint8Array',
  qname: 'a QName { namespace, local }',
  list: 'an array',
  bigint: 'a bigint such as 1n',
};

/** A JavaScript value as a message names it. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (value === null || value === undefined) return `${value}`;
  if (Object(value) !== value) return `the ${typeof value} ${String(value)}`;
  return `an object (${Object.prototype.toString.call(value).slice(8, -1)})`;
}

export function unwritable(value: unknown, problem: string): Invalid {
  return new Invalid('invalid-value', () => `Cannot write ${describeValue(value)}: ${problem}.`);
}

function expectedValue(type: Datatype): string {
  if (type.holdsNumbers) return 'a whole number';
  const { kind } = type.space.valueType;
  if (type.memberTypes && kind !== 'string') return [...new Set(type.memberTypes.map(expectedValue))].join(' or ');
  return Reflect.get(EXPECTED, kind) ?? `a ${kind}`;
}

/** Every way on from the attempts that writes the value and that the type's patterns accept, but one for each state. */
function spell(
  type: Datatype,
  value: unknown,
  prefixFor: PrefixFor,
  thorough: boolean,
  from: readonly Attempt[],
  outer: Datatype['patterns'],
): Attempt[] {
  const text = usualText(type, value, prefixFor);
  if (typeof text !== 'string') return [];
  const patterns = [...type.patterns, ...outer];

  function extend(attempts: readonly Attempt[], slot: readonly string[]): Attempt[] {
    const found = new Map<string, Attempt>();
    for (const [start, states] of attempts) {
      for (let index = 0; index < (slot === ZEROS ? MOST_ZEROS : slot.length); index++) {
        const more = slot === ZEROS ? '0'.repeat(index) : (slot[index] ?? '');
        const next = patterns.map((automaton, at) => automaton.run(more, states[at]));
        const key = next.map((state) => state.key).join('|');
        if (!found.has(key) && next.every((state) => state.key)) found.set(key, [start + more, next]);
        else if (slot === ZEROS) break;
      }
    }
    return [...found.values()];
  }

  let attempts = from.map(([start, states]): Attempt => [start, [...type.patterns.map((own) => own.start), ...states]]);
  const inner = (part: Datatype, item: unknown, before: readonly Attempt[]) =>
    spell(part, item, prefixFor, thorough, before, patterns);
  if (type.itemType && Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      attempts = inner(type.itemType, item, extend(attempts, [index > 0 ? ' ' : '']));
    }
  } else if (type.memberTypes && typeof value !== 'string') {
    attempts = type.memberTypes.flatMap((member) => inner(member, value, attempts));
  } else {
    const templates = type.space.spellings?.(text, thorough) ?? [[[text]]];
    attempts = templates.flatMap((template) => template.reduce(extend, attempts));
  }
  const own = type.patterns.length;
  return attempts
    .filter(([, states]) => states.slice(0, own).every((state) => state.accepts))
    .map(([start, states]) => [start, states.slice(own)]);
}

function usualText(type: Datatype, value: unknown, prefixFor: PrefixFor): string | Invalid | undefined {
  if (!type.holdsNumbers) return type.space.write(value, prefixFor);
  if (typeof value !== 'number' || !Number.isInteger(value)) return undefined;
  return `${Number.isSafeInteger(value) ? value : BigInt(value)}`;
}

/** The `format` of a type. */
export function formatValue(type: Datatype, value: unknown, prefixFor: PrefixFor): string | Invalid {
  const text = usualText(type, value, prefixFor);
  if (text === undefined) {
    return unwritable(value, `expected ${expectedValue(type)}${type.primitive ? ` for the type ${type.builtin}` : ''}`);
  }
  if (typeof text !== 'string') return text;
  if (typeof value === 'string') {
    const normalized = type.normalize(text);
    return normalized === text ? text : unwritable(value, `its white space would be read as ${quote(normalized)}`);
  }
  if (type.patterns.every((automaton) => automaton.run(text).accepts)) return text;
  for (const thorough of [false, true]) {
    const found = spell(type, value, prefixFor, thorough, [['', []]], []);
    if (found[0]) return found[0][0];
  }
  return text;
}
