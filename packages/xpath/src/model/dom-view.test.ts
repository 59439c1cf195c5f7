import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compileXPath, parseTree } from '../index.js';

const domOf = (text: string) => new DOMParser().parseFromString(text, 'text/xml');

it("returns the DOM's own nodes, and sees its changes", () => {
  const document = domOf('<?xml version="1.0"?>\n<r xmlns:p="urn:p"><a k="1"/></r>');
  const element = document.getElementsByTagName('a')[0];
  const path = compileXPath('//a | //@*');
  expect(path.select(document).map((node) => node === element || node === element?.getAttributeNode('k'))).toEqual([
    true,
    true,
  ]);
  document.documentElement?.appendChild(document.createElement('a'));
  expect(path.select(document)).toHaveLength(3);
  expect(compileXPath('count(/node())').number(document)).toBe(1);
});

it('joins adjacent text, and starts from any node', () => {
  const document = domOf('<r k="v">a<![CDATA[b]]>c<e/></r>');
  const cdata = document.documentElement?.childNodes[1] ?? document;
  const attribute = document.documentElement?.getAttributeNode('k') ?? document;
  expect(compileXPath('concat(., count(../node()), name(following-sibling::node()))').string(cdata)).toBe('abc2e');
  expect(compileXPath('concat(name(..), count(. | $same))').string(attribute, { variables: { same: attribute } })).toBe(
    'r1',
  );
});

it('makes namespace nodes', () => {
  const nodes = compileXPath('//a/namespace::p').select(domOf('<r xmlns:p="urn:p"><a/></r>'));
  expect(nodes).toMatchObject([{ nodeType: 13, prefix: 'p', namespaceURI: 'urn:p' }]);
});

it('agrees with the compact tree, where short cuts agree with the plain way', () => {
  const { element } = fc.letrec<{ element: string }>((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom('a', 'b'),
        fc.nat(99),
        fc.array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('t', 'u', '<!--c-->'), tie('element'), tie('element')), {
          maxLength: 4,
        }),
      )
      .map(([name, key, children]) => `<${name} k="${key}">${children.join('')}</${name}>`),
  }));
  const axes =
    'ancestor ancestor-or-self attribute child descendant descendant-or-self following following-sibling parent preceding preceding-sibling';
  const step = fc.tuple(
    fc.constantFrom(...axes.split(' ')),
    fc.constantFrom('a', '*', 'node()', 'text()'),
    fc.constantFrom('', '', '[1]', '[2]', '[last()]', '[@k > 40]', '[position() <= 2]'),
  );
  const identity = compileXPath('concat(name(), count(ancestor::node()), "/", count(preceding::node()))');
  fc.assert(
    fc.property(element, fc.array(step, { minLength: 1, maxLength: 2 }), (text, steps) => {
      const spell = (first: string) =>
        `//${steps.map(([axis, test, predicate]) => `${axis}::${test}${first}${predicate}`).join('/')}`;
      const tree = parseTree(text);
      // A predicate on the position that is always true rules out every short cut.
      const expected = compileXPath(spell('[position() > 0]')).select(tree);
      const path = compileXPath(spell(''));
      const identities = expected.map((node) => identity.string(node));
      expect(path.select(parseTree(text)).map((node) => identity.string(node))).toEqual(identities);
      expect(path.select(domOf(text)).map((node) => identity.string(node))).toEqual(identities);
      expect(path.first(tree) === expected[0]).toBe(true);
      expect(path.boolean(tree)).toBe(expected.length > 0);
    }),
    { seed: 1, numRuns: 400 },
  );
});

it('knows xml:id, the IDs of a DTD, and xml: attributes that were set by name', () => {
  const document = domOf('<r><a xml:id="x"/><b k="y"/></r>');
  Object.assign(document.getElementsByTagName('b')[0]?.getAttributeNode('k') ?? {}, { declaredType: 'ID' });
  document.documentElement?.setAttribute('xml:lang', 'sv');
  expect(
    compileXPath('concat(name(id("x")), name(id("y")), count(id("z")), count(//*[lang("sv")]))').string(document),
  ).toBe('ab03');
});

it('takes back a namespace node that it gave', () => {
  const [namespace] = compileXPath('r/namespace::p').select(domOf('<r xmlns:p="urn:p"/>'));
  expect(namespace && compileXPath('concat(name(), ., name(..))').string(namespace)).toBe('purn:pr');
});
