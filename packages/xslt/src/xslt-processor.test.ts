import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import { expect, it } from 'vitest';
import { XSLTProcessor } from './index.js';
import { errorOf, main, sheet } from './stylesheets.fixture.js';

const domOf = (text: string) => new DOMParser().parseFromString(text, 'text/xml');
const source = domOf('<r><a>1</a></r>');

function processorOf(declarations: string): XSLTProcessor {
  const processor = new XSLTProcessor();
  processor.importStylesheet(domOf(sheet(declarations)));
  return processor;
}

it('makes a fragment of the given document, with the parameters that are set', () => {
  const processor = processorOf(
    `<xsl:param name="my:p" select="0"/>${main('<b><xsl:copy-of select="$my:p"/></b>text')}`,
  );
  const owner = domOf('<owner/>');
  const output = () => new XMLSerializer().serializeToString(processor.transformToFragment(source, owner));
  processor.setParameter('urn:my', 'p', 'a < b');
  expect([processor.getParameter('urn:my', 'p'), output()]).toEqual(['a < b', '<b>a &lt; b</b>text']);
  processor.setParameter('urn:my', 'p', source.getElementsByTagName('a'));
  expect(output()).toBe('<b><a>1</a></b>text');
  processor.removeParameter('urn:my', 'p');
  expect([processor.getParameter('urn:my', 'p'), output()]).toEqual([null, '<b>0</b>text']);
  expect(processor.transformToFragment(source, owner).ownerDocument).toBe(owner);
});

it.each([
  [main('<out><xsl:value-of select="."/></out>'), '<out>1</out>'],
  [main('<HTML><P ID="a"/></HTML>'), '<html xmlns="http://www.w3.org/1999/xhtml"><p id="a"></p></html>'],
  ['<xsl:output method="text"/>', '<html xmlns="http://www.w3.org/1999/xhtml"><body><pre>1</pre></body></html>'],
])('makes a document: %s', (declarations, expected) => {
  expect(new XMLSerializer().serializeToString(processorOf(declarations).transformToDocument(source))).toBe(expected);
});

it('forgets the stylesheet when reset', () => {
  const processor = processorOf('');
  processor.reset();
  expect(errorOf(() => processor.transformToDocument(source)).code).toBe('xslt-no-stylesheet');
});
