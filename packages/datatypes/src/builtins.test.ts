import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtinType, listOf } from './internal.js';
import { accepts, NAMESPACES, read, reason, write, xs } from './types.fixture.js';

describe('lexical spaces', () => {
  it.each<[string, string[], string[]]>([
    ['boolean', ['true', ' 0 '], ['True', 'yes', '']],
    ['decimal', ['1.', '.5', '+0', '-00.10'], ['.', '', '1e3', '1,5', '+-1', '\u0661', '1 2', '\u00a01']],
    ['integer', ['-0', '+007'], ['1.0', '1.', '', '0x10']],
    ['long', ['9223372036854775807', '-9223372036854775808'], ['9223372036854775808', '-9223372036854775809']],
    ['unsignedLong', ['18446744073709551615', '-0'], ['18446744073709551616', '-1']],
    ['byte', ['-128', '127'], ['128', '-129']],
    ['negativeInteger', ['-1'], ['0', '-0']],
    ['double', ['1e5', '1.E-5', '-INF', '+INF', 'NaN', '1e999'], ['Infinity', 'inf', '-NaN', 'e5', '1e', '']],
    ['double@1.0', ['INF'], ['+INF']],
    ['date', ['2024-02-29', '2000-02-29Z', '0000-01-01', '-0004-02-29', '123456789012345678904-02-29+14:00'], []],
    ['date', [], ['2023-02-29', '1900-02-29', '2024-04-31', '02024-01-01', '24-01-01', '2024-01-01+14:01']],
    ['date@1.0', ['-0001-01-01'], ['0000-01-01', '-0000-01-01']],
    ['dateTime', ['2024-01-01T24:00:00.000'], ['2024-01-01T24:00:01', '2024-01-01T10:00:60', '2024-01-01T10:00']],
    ['dateTimeStamp', ['2024-01-01T10:00:00Z'], ['2024-01-01T10:00:00']],
    ['time', ['00:00:00.000000000001-05:00'], ['1:00:00', '10:00:00.']],
    ['gMonthDay', ['--02-29', '--12-31'], ['--02-30', '--11-31']],
    ['gMonth', ['--12'], ['--12--', '--13']],
    ['gDay', ['---31Z'], ['---32']],
    ['duration', ['P0Y', '-PT1.5S', 'P1Y2M3DT4H5M6S'], ['P', 'PT', 'P1YT', 'P1S', 'P-1Y', 'P1.5D', 'P1M1Y']],
    ['yearMonthDuration', ['P1Y2M'], ['P1D', 'PT1M']],
    ['dayTimeDuration', ['P1DT2M'], ['P1M', 'P1Y']],
    ['hexBinary', ['', '0aFf'], ['0', '0g', '0a ff']],
    ['base64Binary', ['', 'QQ==', 'Q Q = =', 'QUI=', 'QUJD\nQUJD'], ['Q', 'QR==', 'QUJ=', 'Q===', 'QQ=A', 'QQ==QUJD']],
    ['language', ['en', 'de-CH-1901'], ['', 'en-', 'en--x', 'abcdefghi', 'e1', 'en_GB', 'en-abcdefghi']],
    ['NCName', ['é1'], ['a:b', '1a', '']],
    ['NMTOKENS', ['1 a:b'], ['', 'a,b']],
    ['QName', ['a', 'p:a'], ['z:a', ':a', 'p:', 'p:a:b']],
    [
      'anyURI@1.0',
      ['', 'a b', 'urn:x', '../a:b', '?a:b', 'http://[::1]/?a[0]', 'urn:a[0]'],
      ['/a[0]', 'http://[host]/', 'http://[::1/', '%', 'a#b#c', ':a', '1:a'],
    ],
    ['anyURI', ['%', 'a#b#c'], []],
    ['error', [], ['', 'a']],
  ])('%s', (name, valid, invalid) => {
    expect([...valid, ...invalid].filter((text) => accepts(xs(name), text))).toEqual(valid);
  });

  it('keeps the types of 1.1 out of 1.0', () => {
    expect(builtinType('dateTimeStamp', '1.0')).toBeUndefined();
    expect(builtinType('constructor', '1.1')).toBeUndefined();
    expect(xs('int').base).toBe(xs('long'));
  });

  it('takes very long values', () => {
    const digits = '1'.repeat(8_000_000);
    expect(accepts(xs('decimal', { maxInclusive: '5' }), `${digits}.${digits}`)).toBe(false);
    expect(accepts(xs('double'), `${digits}x`)).toBe(false);
    expect(accepts(xs('date'), `${digits}-02-30`)).toBe(false);
    expect(accepts(xs('duration'), `P${digits}`)).toBe(false);
    expect(accepts(xs('language'), `a${'-a'.repeat(4_000_000)}`)).toBe(true);
    expect(accepts(xs('base64Binary'), digits)).toBe(true);
  });
});

describe('values', () => {
  it.each<[string, string, unknown]>([
    ['string', ' a\tb ', ' a\tb '],
    ['normalizedString', ' a\tb ', ' a b '],
    ['token', '\n a \t b\u00a0 ', 'a b\u00a0'],
    ['decimal', ' +012.50 ', '+012.50'],
    ['int', '010', 10],
    ['int', '-0', 0],
    ['unsignedInt', '4294967295', 4294967295],
    ['long', '5', 5n],
    ['integer', '+9007199254740993', 9007199254740993n],
    ['float', '0.1', 0.1],
    ['double', '-0', -0],
    ['double', '-INF', Number.NEGATIVE_INFINITY],
    ['dateTime', '2024-01-01T10:00:00.500+01:00', '2024-01-01T10:00:00.500+01:00'],
    ['hexBinary', '0aFF', new Uint8Array([10, 255])],
    ['QName', 'p:a', { namespace: 'urn:p', local: 'a', prefix: 'p' }],
    ['IDREFS', ' a  b', ['a', 'b']],
  ])('%s %j', (name, text, value) => {
    expect(read(xs(name), text)).toEqual(value);
  });

  it.each([
    ['double', fc.double()],
    ['int', fc.integer()],
    ['integer', fc.bigInt()],
    ['base64Binary', fc.uint8Array()],
    ['hexBinary', fc.uint8Array()],
  ])('reads back every %s that it writes', (name, values: fc.Arbitrary<unknown>) => {
    const law = (value: unknown) => void expect(read(xs(name), `${write(xs(name), value)}`)).toEqual(value);
    fc.assert(fc.property(values, law), { seed: 1 });
  });

  it.each<[string, unknown, string]>([
    ['decimal', 12.5, 'Cannot write the number 12.5: expected a string for the type decimal.'],
    ['long', 5, 'expected a bigint'],
    ['int', 1.5, 'expected a whole number'],
    ['int', '1', 'the string "1"'],
    ['date', new Date(0), 'an object (Date)'],
    ['boolean', Symbol('s'), 'expected a boolean'],
    ['hexBinary', [1], 'expected a Uint8Array'],
    ['QName', null, 'expected a QName'],
    ['QName', { namespace: '', local: 'p:a' }, 'not a valid local name'],
    ['token', 'a  b', 'would be read as "a b"'],
    ['NMTOKENS', ['a', 'b c'], 'Item 2'],
    ['NMTOKENS', [''], 'cannot be empty'],
  ])('refuses to write a wrong %s', (name, value, message) => {
    expect(write(xs(name), value)).toEqual({ refused: expect.stringContaining(message) });
  });
});

describe('keys', () => {
  const key = (literal: string) => {
    const [name = '', text = ''] = literal.split('=');
    return xs(name).key(text, NAMESPACES);
  };

  it.each([
    ['decimal=1.0', 'int=+01', true],
    ['decimal=-0.0', 'int=0', true],
    ['decimal=10', 'decimal=1.0', false],
    ['decimal=1', 'double=1', false],
    ['float=0.1', 'float=0.100000001', true],
    ['string=a', 'NCName= a', true],
    ['string=a', 'anyURI=a', false],
    ['dateTime=2024-01-01T00:30:00+01:00', 'dateTime=2023-12-31T23:30:00.0Z', true],
    ['dateTime=2023-12-31T24:00:00', 'dateTime=2024-01-01T00:00:00', true],
    ['dateTime=2024-01-01T00:00:00', 'dateTime=2024-01-01T00:00:00Z', false],
    ['dateTime@1.0=-0001-12-31T23:00:00-01:00', 'dateTime@1.0=0001-01-01T00:00:00Z', true],
    ['time=24:00:00', 'time=00:00:00', true],
    ['duration=P1Y1D', 'duration=P12MT24H0.0S', true],
    ['duration=P1M', 'duration=P30D', false],
    ['QName=p:a', 'QName=q:a', true],
    ['NMTOKENS=a', 'string=a', true],
  ])('%s and %s', (a, b, equal) => {
    expect(key(a) === key(b)).toBe(equal);
  });
});

it('helps with the usual mistakes', () => {
  expect(reason(xs('decimal'), '1,50')).toContain('a point for decimals');
  expect(reason(xs('date'), '31.12.2025')).toContain('2025-12-31');
  expect(reason(xs('date'), '2025-02-30')).toContain('a date that exists');
  expect(reason(xs('string', { enumeration: ['EUR', 'USD'] }), 'eur')).toContain('The nearest is "EUR"');
  expect(reason(listOf(xs('int')), '1 x')).toMatch(/^Item 2: "x" is not a valid int/);
});
