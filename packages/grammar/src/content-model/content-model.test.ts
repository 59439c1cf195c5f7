import { NamespaceContext } from '@xml/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Checker, CompiledGrammar, leavesOf, type Particle } from '../internal.js';

/** Runs children, one letter each, through a content model. */
function run(content: Particle, children: Iterable<string>, lenient = false) {
  const grammar = new CompiledGrammar([{ types: [{ complexType: 'T', content }] }]);
  const problems: string[] = [];
  const leaves: number[] = [];
  const checker = new Checker(grammar, {
    type: 'T',
    lenient,
    report: ({ severity, message }) => problems.push(`${severity}: ${message}`),
    listener: {
      startElement: ({ depth, leafIndex }) => depth === 1 && leaves.push(leafIndex),
      attribute() {},
      text() {},
      endElement() {},
    },
  });
  const start = (local: string) => checker.startElement({ namespace: '', local }, [], NamespaceContext.empty);
  start('root');
  for (const child of children) {
    start(child);
    checker.endElement();
  }
  checker.endElement();
  return { problems, leaves };
}

/** The definition of a match. Bit `n` of `starts` and of the result stands for the place after `n` letters. */
function ends(particle: Particle, word: string, starts: number): number {
  const once = (from: number): number => {
    if ('element' in particle) {
      return [...word].reduce(
        (to, letter, at) => (letter === particle.element ? to | ((from & (1 << at)) << 1) : to),
        0,
      );
    }
    if ('choice' in particle) return particle.choice.reduce((to, branch) => to | ends(branch, word, from), 0);
    return ('sequence' in particle ? particle.sequence : []).reduce((to, part) => ends(part, word, to), from);
  };
  const { min = 1, max = 1 } = particle;
  let result = 0;
  let reached = starts;
  for (let count = 0; reached & ~result && (max === 'unbounded' || count <= max); count++) {
    if (count >= min) result |= reached;
    reached = once(reached);
  }
  return result;
}

const occurrence = fc
  .tuple(fc.constantFrom(0, 0, 1, 1, 1, 2, 3), fc.constantFrom(0, 0, 1, 2, -1))
  .map(([min, more]) => ({ min, max: more < 0 ? ('unbounded' as const) : Math.max(1, min + more) }));

function particles(depth: number): fc.Arbitrary<Particle> {
  const leaf = fc.constantFrom('a', 'a', 'b').map((element) => ({ element }));
  const children = () => fc.array(particles(depth - 1), { maxLength: 3 });
  const term =
    depth === 0
      ? leaf
      : fc.oneof(
          leaf,
          children().map((sequence) => ({ sequence })),
          children().map((choice) => ({ choice })),
        );
  return fc.tuple(term, occurrence).map(([body, occurs]) => ({ ...body, ...occurs }));
}

const sequence = (...names: string[]): Particle => ({
  sequence: names.map((name) => ({ element: name.replace('?', ''), min: name.endsWith('?') ? 0 : 1 })),
});

test('any model, however ambiguous, accepts exactly its language', () => {
  const words = fc.array(fc.string({ unit: fc.constantFrom('a', 'a', 'a', 'b'), maxLength: 9 }), { minLength: 8 });
  fc.assert(
    fc.property(particles(3), words, (particle, some) => {
      for (const word of some) {
        expect(run(particle, word).problems.length === 0, word).toBe(ends(particle, word, 1) >> word.length === 1);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('nested counters are exact at any size', () => {
  const nested: Particle = { sequence: [{ element: 'a', min: 40, max: 50 }], min: 3, max: 999_999 };
  const valid = (count: number) => run(nested, 'a'.repeat(count)).problems.length === 0;
  expect([119, 120, 150, 151, 159, 160, 20_001].map(valid)).toEqual([false, true, true, false, false, true, true]);
});

test('a shared particle has an index for each of its places', () => {
  const shared = sequence('a', 'b?');
  const content = { sequence: [shared, { element: 'c' }, shared] };
  expect(leavesOf(content)).toHaveLength(5);
  expect(run(content, 'acab')).toEqual({ problems: [], leaves: [0, 2, 3, 4] });
});

test('a model that expands past the limit is refused', () => {
  let content: Particle = { element: 'a' };
  for (let level = 0; level < 40; level++) content = { sequence: [content, content] };
  expect(() => run(content, '')).toThrow(expect.objectContaining({ code: 'content-model-limit' }));
});

describe('one mistake gets one report', () => {
  const letters = [...'abcdef'];
  const model = sequence(...letters);
  const without = (index: number) => letters.filter((_, other) => other !== index);
  const inserted = (word: string[], index: number, child: string) => word.toSpliced(index, 0, child);

  test.each(letters.map((letter, index) => [letter, index] as const))('about %s', (letter, index) => {
    const words = [without(index), inserted(letters, index, 'x'), letters.with(index, 'x')];
    for (let place = 0; place < letters.length; place++) {
      words.push(inserted(letters, place, letter));
      if (place !== index) words.push(inserted(without(index), place, letter));
    }
    for (const word of words) expect(run(model, word).problems, word.join('')).toHaveLength(1);
  });

  test('and two get two', () => {
    expect(run(model, 'acdf').problems).toHaveLength(2);
    expect(run(model, 'bacdfe').problems).toHaveLength(2);
    expect(run({ ...sequence('a', 'b'), max: 'unbounded' }, 'abbabbab').problems).toHaveLength(2);
  });
});

describe('lenient', () => {
  const severities = (content: Particle, word: string) =>
    run(content, word, true).problems.map((problem) => problem.split(':')[0]);

  test('any order is accepted with warnings, and each child gets its leaf', () => {
    const letters = [...'abcde'];
    fc.assert(
      fc.property(fc.shuffledSubarray(letters, { minLength: 5 }), (word) => {
        const { problems, leaves } = run(sequence('a', 'b?', 'c', 'd', 'e?'), word, true);
        expect(leaves).toEqual(word.map((letter) => letters.indexOf(letter)));
        expect(problems.every((problem) => problem.startsWith('warning'))).toBe(true);
        expect(problems.length > 0).toBe(word.join('') !== 'abcde');
      }),
      { seed: 1 },
    );
  });

  test('what is missing or surplus stays an error', () => {
    expect(severities(sequence('a', 'b'), 'axb')).toEqual(['warning']);
    expect(severities(sequence('a', 'b'), 'ax')).toEqual(['warning', 'error']);
    expect(severities(sequence('a', 'b'), 'b')).toContain('error');
    expect(severities(sequence('a', 'b'), 'bab')).toEqual(['warning', 'error']);
    expect(severities({ choice: [{ element: 'a' }, { element: 'b' }] }, 'ab')).toEqual(['error']);
  });
});

test('an all group counts its leaves in any order', () => {
  const all: Particle = { all: [{ element: 'a', min: 2, max: 3 }, { element: 'b', min: 0 }, { element: 'c' }], min: 0 };
  const valid = (word: string) => run(all, word).problems.length === 0;
  expect(['', 'aca', 'cabaa', 'ac', 'aaaac', 'aacbb', 'aa'].filter(valid)).toEqual(['', 'aca', 'cabaa']);
});
