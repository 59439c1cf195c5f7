import { type CanonicalOptions, canonicalForm } from '@xml/writer';
import { expect, it } from 'vitest';
import { parseDocument, serialize } from './index.js';

const canonical = (xml: string, options: CanonicalOptions = {}) =>
  serialize(parseDocument(xml), { canonical: options });

it('sorts, expands and escapes', () => {
  const xml = `<?xml version="1.0"?><?p?><!--c--><a z='>"&#9;' b:x="1" a:x="2" xmlns:b="urn:1" xmlns:a="urn:2" xmlns="urn:d">
<b xmlns:a="urn:2"/><![CDATA[>]]>&#13;<c xmlns="" \u{10000}="1" \ufffd="2"/></a><!--d-->`;
  const root = `<a xmlns="urn:d" xmlns:a="urn:2" xmlns:b="urn:1" z=">&quot;&#x9;" b:x="1" a:x="2">
<b></b>&gt;&#xD;<c xmlns="" \ufffd="2" \u{10000}="1"></c></a>`;
  expect(canonical(xml)).toBe(`<?p?>\n${root}`);
  expect(canonical(xml, { comments: true })).toBe(`<?p?>\n<!--c-->\n${root}\n<!--d-->`);
});

const signed = `<r xmlns="urn:d" xmlns:s="urn:s" xmlns:t="urn:t" xml:lang="en" xml:space="preserve"><s:a ID="1" xml:lang="de"><s:sig/><v type="t:x"><s:sig/></v></s:a></r>`;
const subtree: CanonicalOptions['subtree'] = (_name, attributes) => attributes.some(({ name }) => name.local === 'ID');

it('gives a subtree the namespaces and xml: attributes of its ancestors', () => {
  expect(canonical(signed, { subtree })).toBe(
    '<s:a xmlns="urn:d" xmlns:s="urn:s" xmlns:t="urn:t" ID="1" xml:lang="de" xml:space="preserve"><s:sig></s:sig><v type="t:x"><s:sig></s:sig></v></s:a>',
  );
});

it('declares only what is used or listed in exclusive form, and omits a signature', () => {
  const omit: CanonicalOptions['omit'] = (name, _attributes, depth) => name.local === 'sig' && depth === 2;
  expect(canonical(signed, { subtree, omit, exclusive: true })).toBe(
    '<s:a xmlns:s="urn:s" ID="1" xml:lang="de"><v xmlns="urn:d" type="t:x"><s:sig></s:sig></v></s:a>',
  );
  expect(canonical(signed, { subtree, omit, exclusive: true, inclusivePrefixes: ['t', '#default', 'unbound'] })).toBe(
    '<s:a xmlns="urn:d" xmlns:s="urn:s" xmlns:t="urn:t" ID="1" xml:lang="de"><v type="t:x"><s:sig></s:sig></v></s:a>',
  );
});

it('treats an element of a DOM as a subtree', () => {
  const element = parseDocument(signed).getElementsByTagName('s:a')[0];
  for (const exclusive of [true, false]) {
    expect(element && serialize(element, { canonical: { exclusive } })).toBe(canonical(signed, { subtree, exclusive }));
  }
});

it('refuses an ambiguous or missing subtree, and a relative namespace', () => {
  expect(() => canonical('<r><a ID="1"/><a ID="1"/></r>', { subtree })).toThrow(/more than one/);
  expect(() => canonical('<r/>', { subtree })).toThrow(/no element/);
  expect(() => canonical('<r xmlns="relative"/>')).toThrow(/absolute namespaces/);
});

it('takes the same canonicalForm as a marshaller', () => {
  const xml = '<r xmlns:unused="urn:u"><!--c--></r>';
  expect(canonical(xml, canonicalForm({ exclusive: true, comments: true }))).toBe('<r><!--c--></r>');
  expect(canonical(xml, canonicalForm())).toBe('<r xmlns:unused="urn:u"></r>');
});
