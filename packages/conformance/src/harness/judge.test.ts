import { expect, test } from 'vitest';
import { judge } from './judge.js';

const run = [{ id: 'a' }, { id: 'b', failure: 'accepted' }];
const listed = new Map([['b', 'the suite contradicts the spec']]);

test('a listed failure is accepted', () => {
  expect(judge(run, listed, { minimum: 0.5, verdicts: 2 })).toEqual([]);
});

test('a failure needs an entry with a reason', () => {
  expect(judge(run, new Map(), undefined)).toEqual(['b: accepted']);
  expect(judge(run, new Map([['b', '']]), undefined)).toEqual(['b: accepted']);
});

test('a listed case that passes or does not exist is a problem', () => {
  expect(judge([{ id: 'b' }], listed, {})).toEqual(['b: passes, but is listed as a known failure']);
  expect(judge([{ id: 'a' }], listed, {})).toEqual(['b: is listed, but no such verdict exists']);
});

test('listing failures does not lower the minimum', () => {
  expect(judge(run, listed, { minimum: 0.9 })).toEqual(['the score is below 90.00%']);
});

test('missing verdicts are a problem', () => {
  expect(judge([], new Map(), {})).toEqual(['no case ran']);
  expect(judge([{ id: 'a' }], new Map(), { verdicts: 2, minimum: 0.5 })).toEqual(['1 verdicts were given, not 2']);
});
