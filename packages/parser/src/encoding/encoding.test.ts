import { expect, test } from 'vitest';
import { chunked, eventsOf, faultOf } from '../events.fixture.js';
import { parse } from '../index.js';

const declared = (encoding: string) => `<?xml version="1.0" encoding="${encoding}"?>`;
const bytes = (text: string) => Buffer.from(text, 'latin1');
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const utf16be = (text: string) => utf16le(text).swap16();
const TEXT = 'é€😀\ufffd\ufeff';

test.each<[string, Uint8Array, string]>([
  ['UTF-8', Buffer.from(`<a>${TEXT}</a>`), TEXT],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${declared('Utf-8')}<a>${TEXT}</a>`), TEXT],
  ['UTF-16LE with a mark', utf16le(`\ufeff<a>${TEXT}</a>`), TEXT],
  ['UTF-16BE with a mark', utf16be(`\ufeff${declared('UTF-16')}<a>${TEXT}</a>`), TEXT],
  ['UTF-16LE without one', utf16le(`${declared('utf-16')}<a>${TEXT}</a>`), TEXT],
  ['UTF-16BE without one', utf16be(`<a>${TEXT}</a>`), TEXT],
  ['true Latin-1', bytes(`${declared('iso-8859-1')}<a>\x80\xe9</a>`), '\x80é'],
  ['windows-1252', bytes(`${declared('WINDOWS-1252')}<a>\x80\xe9</a>`), '€é'],
  ['true Latin-5', bytes(`${declared('ISO-8859-9')}<a>\x80\xf0</a>`), '\x80ğ'],
  ['Latin-9', bytes(`${declared('ISO-8859-15')}<a>\xa4</a>`), '€'],
  ['Shift_JIS', bytes(`${declared('Shift_JIS')}<a>\x93\xfa\x96\x7b</a>`), '日本'],
  ['EUC-KR', bytes(`${declared('EUC-KR')}<a>\xb0\xa1</a>`), '가'],
  ['EUC-JP', bytes(`${declared('EUC-JP')}<a>\xc6\xfc\x8e\xb1</a>`), '日ｱ'],
  ['ISO-2022-JP', bytes(`${declared('ISO-2022-JP')}<a>\x1b$BF|K\\\x1b(B</a>`), '日本'],
])('reads %s, however the bytes are split', (_, content, text) => {
  for (const length of [1, 2, 3, 5, 1000]) expect(eventsOf(chunked(content, length))[1]).toBe(text);
});

test('text is taken as it is, whatever it declares', () => {
  expect(eventsOf(`\ufeff${declared('utf-16')}<a>é</a>`)[1]).toBe('é');
});

test('the option overrides the declaration, and a mark the option', () => {
  expect(eventsOf(bytes(`${declared('UTF-8')}<a>\x80</a>`), { encoding: 'cp1252' })[1]).toBe('€');
  expect(eventsOf(Buffer.from(`${declared('UTF-16')}<a>é</a>`), { encoding: 'utf-8' })[1]).toBe('é');
  expect(eventsOf(utf16le('\ufeff<a>é</a>'), { encoding: 'latin1' })[1]).toBe('é');
});

test('a producer may use one buffer for all chunks', () => {
  function* content() {
    const buffer = new Uint8Array(1);
    for (const byte of Buffer.from(`${declared('UTF-8')}<a>€</a>`)) yield buffer.fill(byte);
  }
  expect(eventsOf({ systemId: 'a.xml', content: content() })[1]).toBe('€');
});

test.each<[string, Uint8Array, string, string, RegExp]>([
  ['Latin-1 taken for UTF-8', bytes('<a>\nGr\xf6\xdfe</a>'), 'invalid-bytes', '2:3', /not utf-8.*windows-1252/],
  ['a character cut short', bytes('<a/>\n\xe2\x82'), 'invalid-bytes', '2:1', /not utf-8/],
  ['an encoded surrogate', bytes('<a>\xed\xa0\x80</a>'), 'invalid-bytes', '1:4', /not utf-8/],
  ['a high byte in ASCII', bytes(`${declared('US-ASCII')}\n<a>\xe9</a>`), 'invalid-bytes', '2:4', /US-ASCII/],
  ['a lone surrogate in UTF-16', utf16le('\ufeff<a>\ud800x</a>'), 'invalid-bytes', '1:4', /utf-16le/],
  ['broken Shift_JIS', bytes(`${declared('Shift_JIS')}\n<a>\x93</a>`), 'invalid-bytes', '2:4', /Shift_JIS/],
  ['a control in EUC-KR', bytes(`${declared('EUC-KR')}\n<a>\x8c </a>`), 'invalid-bytes', '2:4', /EUC-KR/],
  ['a control in EUC-JP', bytes(`${declared('EUC-JP')}\n<a>\x8c </a>`), 'invalid-bytes', '2:4', /EUC-JP/],
  ['UTF-8 that says UTF-16', bytes(`${declared('utf-16')}<a/>`), 'encoding-mismatch', '1:1', /not utf-16.* utf-8/],
  ['UTF-16 that says UTF-8', utf16le(`\ufeff${declared('UTF-8')}<a/>`), 'encoding-mismatch', '1:1', /utf-16le/],
  ['a mark before Latin-1', Buffer.from(`\ufeff${declared('latin1')}<a/>`), 'encoding-mismatch', '1:1', /latin1/],
  ['an unknown encoding', bytes(`${declared('klingon')}<a/>`), 'unsupported-encoding', '1:1', /klingon/],
  ['UTF-32', bytes('\xff\xfe\0\0<\0\0\0'), 'unsupported-encoding', '1:1', /UTF-32/],
  ['a mark alone', Buffer.from('\ufeff'), 'empty-document', '1:1', /empty/],
])('refuses %s', (_, content, code, position, message) => {
  for (const length of [1, 1000]) {
    const fault = faultOf(chunked(content, length));
    expect([fault.code, `${fault.location?.line}:${fault.location?.column}`]).toEqual([code, position]);
    expect(fault.message).toMatch(message);
  }
});

test('no replacement character reaches the handler', () => {
  const texts: string[] = [];
  const input = bytes('<a><b>ok</b><b>\xff</b></a>');
  expect(() => parse(input, { characters: (text) => texts.push(text) })).toThrow(/1:16/);
  expect(texts).toEqual(['ok']);
});
