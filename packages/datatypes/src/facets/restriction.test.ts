import { expect, it } from 'vitest';
import { checkListItem, checkRestriction, type Facets, listOf, unionOf } from '../internal.js';
import { xs } from '../types.fixture.js';

it.each<[string, Facets, Facets, string | undefined]>([
  ['int', {}, { maxLength: 1 }, 'cos-applicable-facets'],
  ['boolean', {}, { enumeration: ['1'] }, 'cos-applicable-facets'],
  ['date@1.0', {}, { explicitTimezone: 'required' }, 'cos-applicable-facets'],
  ['anySimpleType', {}, {}, 'cos-st-restricts.1.1'],
  ['string', {}, { pattern: ['('] }, 'invalid-pattern'],
  ['string', {}, { pattern: ['.*a.{1001}'] }, 'pattern-limit'],
  ['string', {}, { pattern: ['a.{99999}b{1,99999}'] }, undefined],
  ['int', { maxInclusive: '5' }, { enumeration: ['6'] }, 'enumeration-valid-restriction'],
  ['string', { length: 2 }, { length: 1 }, 'length-valid-restriction'],
  ['string', { maxLength: 2 }, { maxLength: 3 }, 'maxLength-valid-restriction'],
  ['string', { minLength: 2 }, { minLength: 1 }, 'minLength-valid-restriction'],
  ['string', { maxLength: 2 }, { minLength: 3 }, 'minLength-less-than-equal-to-maxLength'],
  ['string', {}, { length: 2, minLength: 1 }, 'length-minLength-maxLength'],
  ['string', { minLength: 1 }, { length: 2 }, undefined],
  ['string', { maxLength: 5, fixed: ['maxLength'] }, { maxLength: 4 }, 'maxLength-valid-restriction'],
  ['decimal', { maxInclusive: '5', fixed: ['maxInclusive'] }, { maxInclusive: '5.0' }, undefined],
  ['decimal', { totalDigits: 2 }, { fractionDigits: 3 }, 'fractionDigits-totalDigits'],
  ['decimal', {}, { totalDigits: 0 }, 'invalid-facet'],
  ['integer', {}, { fractionDigits: 1 }, 'fractionDigits-valid-restriction'],
  ['byte', {}, { maxInclusive: '128' }, 'maxInclusive-valid-restriction'],
  ['int', {}, { maxInclusive: '1.5' }, 'cvc-datatype-valid.1.2.1'],
  ['int', { maxExclusive: '5' }, { maxExclusive: '5' }, undefined],
  ['int', {}, { minInclusive: '5', maxExclusive: '5' }, 'minInclusive-less-than-maxExclusive'],
  ['int', {}, { minInclusive: '1', minExclusive: '1' }, 'minInclusive-minExclusive'],
  ['token', {}, { whiteSpace: 'replace' }, 'whiteSpace-valid-restriction'],
  ['dateTimeStamp', {}, { explicitTimezone: 'optional' }, 'timezone-valid-restriction'],
])('%s %j then %j', (name, before, facets, code) => {
  expect(checkRestriction(xs(name, before), facets).map((problem) => problem.code)).toEqual(code ? [code] : []);
});

it('names the facet at fault', () => {
  expect(checkRestriction(xs('int'), { enumeration: ['1', 'x'] })).toMatchObject([{ facet: 'enumeration', index: 1 }]);
});

it('refuses lists of lists', () => {
  expect(checkListItem(unionOf([xs('int'), xs('date')]))).toEqual([]);
  expect(checkListItem(unionOf([xs('int'), listOf(xs('date'))]))).toMatchObject([{ code: 'cos-st-restricts.2.1' }]);
});
