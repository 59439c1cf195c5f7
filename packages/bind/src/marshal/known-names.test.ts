// Names that were written before take a shorter way to the marshaller's own serializer. It must not show.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalog, catalogs } from '../builders/catalog.fixture.js';
import * as x from '../builders.js';
import { createContext, type MarshalOptions } from '../index.js';

const settings = fc.constantFrom<MarshalOptions>(
  {},
  { indent: 2 },
  { encoding: 'US-ASCII' },
  { version: '1.1' },
  { prefixes: { c: 'urn:catalog' } },
  { prefixes: { k: 'urn:catalog' }, declareOnRoot: false },
  { cdataElements: ['tag', 'em'] },
);

test('a context that has written much writes as a new one does', () => {
  const used = createContext(catalog).createMarshaller();
  const agrees = fc.property(catalogs, settings, (value, options) => {
    const expected = createContext(catalog).createMarshaller().marshal(value, catalog, options);
    for (let round = 0; round < 2; round++) expect(used.marshal(value, catalog, options)).toBe(expected);
  });
  fc.assert(agrees, { seed: 1, numRuns: 60 });
});

const Item = x.complexType({
  code: x.attribute(x.string(), { namespace: 'urn:a' }),
  kind: x.attribute(x.simpleType('QName')).optional(),
  word: x.element(x.token({ maxLength: 5 })).array(),
  größe: x.element(x.int()).optional(),
  steps: x.choice({ wait: x.int(), say: x.string() }).array(),
});
const list = x.rootElement('list', x.complexType({ item: x.element(Item).array() }));

/** Writes an item after others that have made its names known. */
function writeLast(item: object, options?: MarshalOptions): string {
  const usual = { code: '', word: ['a'], größe: 1, steps: [{ name: 'wait', value: 1 } as const] };
  const marshaller = createContext(list).createMarshaller({ prefixes: { a: 'urn:a' }, ...options });
  const xml = marshaller.marshal({ item: [usual, usual, { code: '', ...item }] }, list);
  return xml.slice(xml.lastIndexOf('<item'), -'</list>'.length);
}

test.each([
  [{ code: '"<', word: ['', '<&'] }, '<item a:code="&quot;&lt;"><word/><word>&lt;&amp;</word></item>'],
  [{ kind: { namespace: 'urn:b', local: 'k', prefix: 'a' } }, '<item xmlns:ns1="urn:b" a:code="" kind="ns1:k"/>'],
  [
    { steps: [{ name: 'wait', value: 2, $namespaces: [['p', 'urn:p']] }] },
    '<item a:code=""><wait xmlns:p="urn:p">2</wait></item>',
  ],
])('writes %j with known names', (item, xml) => {
  expect(writeLast(item)).toBe(xml);
});

test.each([
  [{ word: ['a', 'too long'] }, 'cvc-maxLength-valid', 'item[2].word[1]'],
  [{ word: [' a'] }, 'invalid-value', 'item[2].word[0]'],
  [{ word: ['\0'] }, 'write-invalid-character', 'item[2].word[0]'],
  [{ steps: [{ name: 'wait', value: '1' }] }, 'invalid-value', 'item[2].steps[0].value'],
])('places the problem of %j', (item, code, path) => {
  expect(() => writeLast(item)).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ code, path })] }),
  );
});

test.each([1, 15, 16, 17, 39])('finds a cycle that starts at depth %i, and takes a shared object for none', (depth) => {
  interface Link {
    next?: Link[];
  }
  const Link: x.XmlType<Link, unknown> = x.complexType({ next: x.element(x.lazy(() => Link)).array() }, { name: 'L' });
  const chain = x.rootElement('chain', Link);
  const marshaller = createContext(chain).createMarshaller();
  const links = Array.from({ length: 40 }, (): Link => ({}));
  links.forEach((link, index) => {
    link.next = links.slice(index + 1, index + 2);
  });
  expect(marshaller.marshal({ next: [links[0] ?? {}, links[depth] ?? {}] }, chain).match(/<next/g)).toHaveLength(
    80 - depth,
  );
  links.at(-1)?.next?.push(links[depth] ?? {});
  expect(() => marshaller.marshal(links[0] ?? {}, chain)).toThrow(expect.objectContaining({ code: 'bind-cycle' }));
});
