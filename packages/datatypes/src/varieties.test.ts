import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type Datatype, listOf, restrict, unionOf, valueTypeOf } from './internal.js';
import { accepts, NAMESPACES, read, reason, write, xs } from './types.fixture.js';

const unbounded = xs('token', { enumeration: ['unbounded'] });

it('gives the value of the first member that accepts the text', () => {
  const type = unionOf([xs('int'), xs('boolean'), xs('date'), unbounded]);
  expect(['1', 'true', '2024-01-01', ' unbounded'].map((text) => read(type, text))).toEqual([
    1,
    true,
    '2024-01-01',
    'unbounded',
  ]);
  expect(read(type, 'x')).toEqual({ code: 'cvc-datatype-valid.1.2.3' });
  expect(reason(type, 'x')).toContain('not a valid date');
  expect(type.atoms(' true', NAMESPACES)).toEqual([{ type: xs('boolean'), text: 'true' }]);
});

it.each([
  ['int', 'double', '5.0'],
  ['boolean', 'int', '01'],
  ['hexBinary', 'base64Binary', 'AA AA'],
])('keeps the text where %s would claim what %s writes', (first, second, text) => {
  const type = unionOf([xs(first), xs(second)]);
  expect(valueTypeOf(type)).toEqual({ kind: 'string' });
  expect(read(type, text)).toBe(text);
});

it('refuses a value that would come back as another', () => {
  const type = unionOf([xs('int'), xs('string')]);
  expect(write(type, '5')).toEqual({ refused: 'Cannot write the string "5": it would be read as the number 5.' });
  expect(write(type, true)).toEqual({ refused: expect.stringContaining('a whole number or a string') });
});

it('applies the facets of a restricted union to what the member normalized', () => {
  const type = restrict(unionOf([xs('int'), unbounded]), { pattern: ['\\d\\d|u.*'], enumeration: ['5', 'unbounded'] });
  expect([read(type, ' 05 '), read(type, '06'), write(type, 5)]).toEqual([5, { code: 'cvc-enumeration-valid' }, '05']);
  expect(valueTypeOf(type)).toEqual({ kind: 'literals', values: [5, 'unbounded'] });
});

it('limits the members of nested unions', () => {
  const double = (type: Datatype) => unionOf([type, type]);
  expect(() => Array.from({ length: 40 }).reduce(double, xs('int'))).toThrow(/the limit is 10000/);
});

it('writes every value that a union reads so that it means the same', () => {
  const members = [
    ...['int', 'long', 'decimal', 'float', 'boolean', 'gYear', 'date', 'hexBinary', 'QName', 'string'].map((name) =>
      xs(name),
    ),
    xs('int', { pattern: ['\\d\\d'] }),
    xs('integer', { pattern: ['\\+.*'] }),
    xs('string', { maxLength: 1 }),
    xs('string', { enumeration: ['1', 'a'] }),
    listOf(xs('int')),
    listOf(xs('boolean')),
    unbounded,
  ];
  const texts = [
    '1',
    '01',
    '+1',
    '001',
    ' 1',
    '1.0',
    '1e0',
    'true',
    '2024',
    '+2024',
    '0a',
    'p:a',
    'a',
    '',
    '1 0',
    '01 0',
    'true 0',
  ];
  const unions = fc.array(fc.nat(members.length - 1), { minLength: 2, maxLength: 3 });
  const law = (chosen: number[]) => {
    const type = unionOf(chosen.flatMap((index) => members[index] ?? []));
    for (const text of texts.filter((candidate) => accepts(type, candidate))) {
      const written = write(type, read(type, text));
      expect(written, text).toBeTypeOf('string');
      expect(read(type, `${written}`), text).toEqual(read(type, text));
      if (text.trim() === text) expect(type.key(`${written}`, NAMESPACES), text).toBe(type.key(text, NAMESPACES));
    }
  };
  fc.assert(fc.property(unions, law), { seed: 1, numRuns: 1500 });
});

it('never respells a value as that of another member', () => {
  const type = restrict(unionOf([xs('int'), xs('boolean')]), { pattern: ['\\d'] });
  expect(write(type, true)).toBe('true');
});

it('says that xs:error allows no value', () => {
  expect(reason(xs('error'), 'a')).toBe('"a" has the type xs:error, which allows no value.');
});
