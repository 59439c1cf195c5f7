import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compile } from 'xspattern';
import { checkRestriction, withLaterBlocks } from '../internal.js';
import { accepts, xs } from '../types.fixture.js';

const matches = (pattern: string, text: string) => accepts(xs('string', withLaterBlocks({ pattern: [pattern] })), text);
const isLegal = (type: string, pattern: string) => checkRestriction(xs(type), { pattern: [pattern] }).length === 0;

it.each([
  ['[a-z-[aeiou-[e]]]+', 'bed', 'bad'],
  ['[^a-c-[x]]', 'd', 'x'],
  ['^a$', '^a$', 'a'],
  ['a|bc|', '', 'abc'],
  ['\\i\\c*', ':é-1', '1a'],
  ['\\d\\w\\S', '\u0661é😀', '1_a'],
  ['.', '\u2028', '\r'],
  ['\\p{IsGreek}\\P{Lu}', 'Ωω', 'ΩΩ'],
  ['\\p{IsPrivateUse}+', '\ue000\u{f0000}', 'a'],
  ['\\p{IsEmoticons}', '😀', 'a'],
  ['[😀-😂]{2}', '😁😁', '😁'],
  ['[\\--/+-]+', '.+-', ','],
  ['(a?){3}b{0}', 'a', 'aaaa'],
])('%s', (pattern, good, bad) => {
  expect([matches(pattern, good), matches(pattern, bad)]).toEqual([true, false]);
});

it.each([
  '(',
  ')',
  'a**',
  'a+?',
  '(?:a)',
  '\\b',
  '\\1',
  '\\$',
  'a{2,1}',
  'a{,1}',
  '{',
  '[]',
  '[^]',
  '[a',
  '[b-a]',
  '[a-\\d]',
  '[--a]',
  '[[]',
  '[a-[b]c]',
  '\\p{Foo}',
  '\\p{Is}',
  '\\',
  '('.repeat(101) + ')'.repeat(101),
])('refuses %s', (pattern) => {
  expect(isLegal('string', pattern)).toBe(false);
});

it.each(['[a-c-x]', '\\p{IsUnknown}'])('allows %s in XSD 1.1 alone', (pattern) => {
  expect([isLegal('string@1.0', pattern), isLegal('string', pattern)]).toEqual([false, true]);
});

it('agrees with xspattern', () => {
  const quantifier = fc.constantFrom('', '', '?', '*', '+', '{2}', '{0,2}', '{1,3}', '{2,3}', '{2,}');
  const { pattern } = fc.letrec<{ pattern: string; atom: string }>((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '.', '[^a]'),
      tie('pattern').map((inner) => `(${inner})`),
    ),
    pattern: fc
      .array(fc.array(fc.tuple(tie('atom'), quantifier), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((branches) => branches.map((pieces) => pieces.flat().join('')).join('|')),
  }));
  const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '😀'), maxLength: 8 }), { minLength: 10 });
  const law = (source: string, samples: string[]) => {
    const [type, oracle] = [xs('string', { pattern: [source] }), compile(source)];
    return samples.every((text) => accepts(type, text) === oracle(text));
  };
  fc.assert(fc.property(pattern, texts, law), { seed: 1, numRuns: 300 });
});

it.each(['(a+)+b', '(a|aa)*b', '(.*a){20}b', '((a{1,1000}){1,1000}){1,1000}b', '(a|aa){1,999999}b', '(a?){999999}b'])(
  'does not blow up on %s',
  (pattern) => {
    const text = 'a'.repeat(3000);
    expect([matches(pattern, text), matches(pattern, `${text}b`)]).toEqual([false, true]);
  },
);

it('stays right when its cache overflows', () => {
  const type = xs('string', { pattern: ['[ab]*a[ab]{14}'] });
  const text = Array.from({ length: 600 }, (_, index) => (index * 7919).toString(2))
    .join('')
    .replaceAll('0', 'a')
    .replaceAll('1', 'b');
  expect([accepts(type, `${text}a${'b'.repeat(14)}`), accepts(type, `${text}${'b'.repeat(15)}`)]).toEqual([
    true,
    false,
  ]);
});
