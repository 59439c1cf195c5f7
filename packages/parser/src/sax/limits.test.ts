import type { Resource } from '@xml/core';
import { expect, test } from 'vitest';
import { eventsOf, faultOf } from '../events.fixture.js';
import type { Limits } from '../index.js';

const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth);

function laughs(leaf: string): string {
  const levels = Array.from({ length: 10 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
  return `<!DOCTYPE a [<!ENTITY e0 "${leaf}">${levels.join('')}]>`;
}

function endless(start: string, unit: string): Resource {
  function* content() {
    yield start;
    for (;;) yield unit.repeat(10_000);
  }
  return { systemId: 'endless.xml', content: content() };
}

test.each<[keyof Limits, number, string]>([
  ['depth', 3, nested(3)],
  ['attributes', 2, '<a b="" xmlns="u"/>'],
  ['nameLength', 4, '<abcd/>'],
  ['nameLength', 4, '<a abcd=""/>'],
  ['nameLength', 4, '<?abcd?><a/>'],
  ['nameLength', 4, '<!DOCTYPE a [<!ENTITY abcd "">]><a/>'],
  ['tokenLength', 9, '<a b="12"/>'],
  ['tokenLength', 8, '<a><!--12--></a>'],
  ['textLength', 44, `<a>${'x'.repeat(22)}<!---->&amp;<![CDATA[x]]></a>`],
])('limits.%s of %i is just enough for %s', (limit, value, xml) => {
  expect(eventsOf(xml, { limits: { [limit]: value } })).toEqual(eventsOf(xml));
  const fault = faultOf(xml, { limits: { [limit]: value - 1 } });
  expect(fault.code).toBe('limit-exceeded');
  expect(fault.message).toContain(`limits.${limit}`);
});

test('depth needs no stack', () => {
  expect(eventsOf(nested(2048))).toHaveLength(4096);
  expect(faultOf(nested(2049)).code).toBe('limit-exceeded');
  expect(eventsOf(nested(100_000), { limits: { depth: Number.POSITIVE_INFINITY } })).toHaveLength(200_000);
});

test.each([
  ['<a><!--', 'x', 'tokenLength'],
  ['<a b="', '&amp;', 'tokenLength'],
  ['<a', 'a', 'tokenLength'],
  ['<a', ' ', 'tokenLength'],
  ['<?p ', '?', 'tokenLength'],
  ['<!DOCTYPE a [', ' ', 'tokenLength'],
  ['<a><![CDATA[', ']', 'textLength'],
  ['<a>', 'x', 'textLength'],
  ['<a>', '&amp;', 'textLength'],
  ['<a', ' b=""', 'attributes'],
])('%s followed by %j without end is refused', (start, unit, limit) => {
  const limits = { tokenLength: 200_000, textLength: 300_000 };
  expect(faultOf(endless(start, unit), { limits }).message).toContain(`limits.${limit}`);
});

test('a reference without end is refused', () => {
  expect(faultOf(endless('<a>&', 'x')).code).toBe('invalid-reference');
});

test.each([
  ['content', `${laughs('lol')}<a>&e10;</a>`],
  ['empty entities', `${laughs('')}<a>&e10;</a>`],
  ['an attribute', `${laughs('lol')}<a b="&e10;"/>`],
  ['one large entity', `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(5000)}">]><a>${'&e;'.repeat(5000)}</a>`],
  [
    'defaults',
    `<!DOCTYPE a [<!ATTLIST b ${Array.from({ length: 500 }, (_, index) => `a${index} CDATA ""`).join(' ')}>]><a>${'<b/>'.repeat(5000)}</a>`,
  ],
])('expansion through %s is refused', (_, xml) => {
  expect(faultOf(xml, { limits: { entityExpansion: 100_000 } }).message).toContain('limits.entityExpansion');
});

test('a billion laughs are refused by default', () => {
  expect(faultOf(`${laughs('lol')}<a>&e10;</a>`).code).toBe('limit-exceeded');
});

test('ordinary references cost nothing, however many there are', () => {
  const xml = `<!DOCTYPE a [<!ENTITY uuml "ü">]><a>${'&amp;&#65;&uuml;'.repeat(20_000)}</a>`;
  expect(eventsOf(xml, { limits: { entityExpansion: 0 } })[2]).toBe('&Aü'.repeat(20_000));
});

test('a DTD cannot nest deep enough to overflow the stack', () => {
  const chain = Array.from({ length: 5000 }, (_, index) => `<!ENTITY e${index} "&e${index + 1};">`).join('');
  expect(faultOf(`<!DOCTYPE a [${chain}]><a>&e0;</a>`).code).toBe('recursive-entity');
  expect(faultOf(`<!DOCTYPE a [${chain}]><a b="&e0;"/>`).code).toBe('recursive-entity');
  const groups = `${'('.repeat(20_000)}b${')'.repeat(20_000)}`;
  expect(faultOf(`<!DOCTYPE a [<!ELEMENT a ${groups}>]><a/>`).code).toBe('invalid-declaration');
});
