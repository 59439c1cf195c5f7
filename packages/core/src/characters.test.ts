import { expect, test } from 'vitest';
import { isName, isNameToken, isNcName } from './internal.js';

test.each([
  ['a-1', true, true, true],
  ['a:b', false, true, true],
  ['1a', false, false, true],
  ['\u{10000}', true, true, true],
  ['a b', false, false, false],
  ['a\uD800', false, false, false],
  ['', false, false, false],
])('%j as an NCName, a Name and an Nmtoken', (text, ...expected) => {
  expect([isNcName(text), isName(text), isNameToken(text)]).toEqual(expected);
});

test('a name of ten million characters does not overflow the stack', () => {
  expect(isNcName('あ'.repeat(1e7))).toBe(true);
});
