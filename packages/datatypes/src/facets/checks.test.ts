import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Facets, Invalid, listOf, restrict, valueTypeOf } from '../internal.js';
import { accepts, read, write, xs } from '../types.fixture.js';

describe('facets', () => {
  it('judge a plain number as they judge it among white space, which takes no short cut', () => {
    const digits = fc.string({ unit: fc.constantFrom(...'00159.'), maxLength: 6 });
    const types = [
      xs('decimal', { minExclusive: '0.1', maxInclusive: '59.5', totalDigits: 3, fractionDigits: 2 }),
      xs('decimal', { minInclusive: '1', maxExclusive: '5.00000000000000000001' }),
      xs('decimal'),
      xs('int', { maxExclusive: '591' }),
    ];
    fc.assert(
      fc.property(digits, (text) => {
        for (const type of types) expect(read(type, text)).toEqual(read(type, ` ${text} `));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each<[string, Facets, string[], string[]]>([
    ['string', { length: 2 }, ['ab', '😀😀'], ['😀', 'abc']],
    ['string', { minLength: 2 }, ['😀a'], ['😀']],
    ['token', { maxLength: 1 }, [' 😀 '], ['ab']],
    ['base64Binary', { length: 2 }, ['QU I='], ['QUJD', 'QQ==']],
    ['NMTOKENS', { maxLength: 2 }, ['aaa bbb'], ['a b c']],
    ['QName', { maxLength: 1 }, ['p:long'], []],
    ['decimal', { totalDigits: 3 }, ['-001.2300', '0.001', '100'], ['1000', '0.0001', '1.234']],
    ['decimal', { fractionDigits: 0 }, ['10', '10.', '1.00'], ['1.01']],
    ['decimal', { maxExclusive: '0.1' }, ['0.09999999999999999999999'], ['0.10', '0.10000000000000000000001']],
    ['decimal', { minInclusive: '-1' }, ['-0.99999999999999999999', '-1.0'], ['-1.00000000000000000001']],
    ['int', { minExclusive: ' 4 ' }, ['5'], ['4']],
    ['float', { maxInclusive: '0.1' }, ['0.100000001', '-INF'], ['0.10000001', 'NaN']],
    ['double', { enumeration: ['NaN', '0'] }, ['NaN', '-0'], ['1']],
    ['decimal', { enumeration: ['1.0'] }, ['+01'], ['1.1']],
    ['QName', { enumeration: [{ text: 'z:a', namespaces: [['z', 'urn:p']] }] }, ['p:a'], ['a']],
    ['gYear', { maxInclusive: '90071992547409920' }, ['90071992547409920'], ['90071992547409921']],
    ['dateTime', { maxInclusive: '2000-01-02T00:00:00Z' }, ['2000-01-01T09:59:59.9'], ['2000-01-01T10:00:00']],
    ['time', { minExclusive: '10:00:00.1Z' }, ['10:00:00.10000000000000000001Z'], ['11:00:00.10+01:00']],
    ['duration', { maxInclusive: 'P1M' }, ['P27D', 'P1M', '-P1Y'], ['P28D', 'P31D', 'P32D']],
    ['duration', { minExclusive: '-PT0.5S' }, ['-PT0.49S'], ['-PT0.50S']],
    ['date', { explicitTimezone: 'prohibited' }, ['2000-01-01'], ['2000-01-01-01:00']],
    ['string', { pattern: ['a', 'b'] }, ['a', 'b'], ['ab']],
  ])('%s %j', (name, facets, valid, invalid) => {
    const type = xs(name, facets);
    expect(valid.filter((text) => accepts(type, text))).toEqual(valid);
    for (const text of invalid) expect(read(type, text)).toEqual({ code: `cvc-${Object.keys(facets)[0]}-valid` });
  });

  it('applies the patterns of every step', () => {
    const type = xs('string', { pattern: ['a.'] }, { pattern: ['.b'] });
    expect(['ab', 'aa', 'bb'].map((text) => accepts(type, text))).toEqual([true, false, false]);
  });

  it('orders integers as bigint does', () => {
    const law = (a: bigint, b: bigint) => accepts(xs('integer', { maxInclusive: `${b}` }), `${a}`) === a <= b;
    fc.assert(
      fc.property(fc.bigInt(), fc.bigInt({ min: -2n, max: 2n }), (a, gap) => law(a, a + gap)),
      { seed: 1 },
    );
  });

  it('hands assertions to the engine, and refuses them without one', () => {
    const facets = { assertions: [{ test: 'ok' }] };
    const type = restrict(
      xs('token'),
      facets,
      undefined,
      ({ test }) =>
        (text) =>
          text === test ? undefined : new Invalid('no', ''),
    );
    expect([read(type, ' ok'), read(type, 'x')]).toEqual(['ok', { code: 'no' }]);
    expect(() => restrict(xs('token'), facets)).toThrow(/XPath engine/);
  });
});

describe('value types', () => {
  it.each<[string, Facets, string, unknown]>([
    ['integer', { totalDigits: 15 }, '1', { kind: 'number' }],
    ['integer', { totalDigits: 16 }, '1', { kind: 'bigint' }],
    ['positiveInteger', { maxExclusive: '9007199254740992' }, '1', { kind: 'number' }],
    ['positiveInteger', { maxInclusive: '9007199254740992' }, '1', { kind: 'bigint' }],
    ['integer', { maxInclusive: '5' }, '1', { kind: 'bigint' }],
    ['long', { enumeration: ['01', '2'] }, '+1', { kind: 'literals', values: [1, 2] }],
    [
      'integer',
      { enumeration: ['9007199254740993'] },
      '9007199254740993',
      { kind: 'literals', values: [9007199254740993n] },
    ],
    ['token', { enumeration: [' a ', ''] }, 'a ', { kind: 'literals', values: ['a', ''] }],
    ['decimal', { enumeration: ['1.0'] }, '1.00', { kind: 'string' }],
    ['float', { enumeration: ['0.1'] }, '0.100000001', { kind: 'number' }],
    ['double', { enumeration: ['1', 'INF'] }, '1', { kind: 'number' }],
  ])('%s %j', (name, facets, text, expected) => {
    const type = xs(name, facets);
    const valueType = valueTypeOf(type);
    expect(valueType).toEqual(expected);
    if (valueType.kind === 'literals') expect(valueType.values).toContain(read(type, text));
    else expect(typeof read(type, text)).toBe(valueType.kind);
  });

  it('leaves out the literals that a later step excludes', () => {
    expect(valueTypeOf(xs('string', { enumeration: ['a', 'bb'] }, { maxLength: 1 }))).toEqual({
      kind: 'literals',
      values: ['a'],
    });
    expect(valueTypeOf(xs('int', { enumeration: ['1', '20'] }, { maxInclusive: '9' }))).toEqual({
      kind: 'literals',
      values: [1],
    });
  });
});

describe('a value that was read through a pattern can be written', () => {
  it.each([
    ['int', '\\d{5}', '00501'],
    ['long', '[+-]\\d{3}', '+007'],
    ['int', '-\\d', '-0'],
    ['boolean', '[01]', '1'],
    ['double', '\\d+\\.\\d{2}', '12.50'],
    ['double', '\\d+\\.\\d{2}', '0.00'],
    ['double', '\\d+', '1000000000000000000000000'],
    ['double', '\\.\\d+', '.00000001'],
    ['double', '\\d\\.\\d{3}e[+-]\\d{2}', '1.250e+01'],
    ['float', '0\\.\\d{2}E-\\d', '0.55E-2'],
    ['float', '\\d{3}E\\d', '123E4'],
    ['hexBinary', '[0-9a-f]+', '0aff'],
    ['hexBinary', '[A-F]{2}[a-f]{2}', 'AAff'],
    ['base64Binary', '.{4} .{4}', 'QUJD QUJD'],
  ])('%s %s', (name, pattern, text) => {
    const type = xs(name, { pattern: [pattern] });
    expect(write(type, read(type, text))).toBe(text);
  });

  it('meets the patterns of a list and of its items together', () => {
    const type = restrict(listOf(xs('int', { pattern: ['\\+.*'] })), { pattern: ['.{3} .{4}'] });
    expect(write(type, [1, 2])).toBe('+01 +002');
  });

  it('gives the usual text where no spelling fits, for the pattern to refuse', () => {
    expect(write(xs('double', { pattern: ['\\d\\.\\d'] }), 1.25)).toBe('1.25');
  });
});
