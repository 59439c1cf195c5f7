import type { Location } from '@xml/core';
import { createReader, namespaceFilter, parse } from '@xml/parser';
import { DOMImplementation, DOMParser, Element, Text, XMLSerializer } from '@xmldom/xmldom';
import { describe, expect, it } from 'vitest';
import { type Document, domResult, domSource, parseDocument, serialize } from './index.js';

function required<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new Error('Expected a node.');
  return value;
}
const named = (document: Document, name: string) => required(document.getElementsByTagName(name)[0]);
const emptyDocument = () => new DOMImplementation().createDocument(null, '');

describe('parseDocument', () => {
  it('puts positions on nodes, and passes them on', () => {
    const document = parseDocument({ systemId: 'a.xml', content: '<a>\n  <b/>text<!--c--></a>' });
    const positions = [...named(document, 'a').childNodes].map((node) => [node.lineNumber, node.columnNumber]);
    expect(positions).toEqual([
      [1, 4],
      [2, 3],
      [2, 7],
      [2, 11],
    ]);
    const seen: Partial<Location>[] = [];
    let here = () => ({});
    parse(domSource(named(document, 'b')), {
      setLocator: (locator) => (here = () => ({ ...locator })),
      startElement: () => seen.push(here()),
    });
    expect(seen).toEqual([{ systemId: 'a.xml', line: 2, column: 3 }]);
  });

  it('keeps the prolog, CDATA and defaults', () => {
    const xml = `<?xml version="1.1" encoding="UTF-8" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd" [<!ATTLIST a d CDATA "1">]><?p d?><a d="1">x<![CDATA[<]]></a>`;
    const document = parseDocument(xml.replace(' d="1"', ''));
    expect(document.doctype?.systemId).toBe('a.dtd');
    expect(named(document, 'a').getAttributeNode('d')?.specified).toBe(false);
    expect(serialize(document)).toBe(xml);
  });

  it('takes a filter, a pull reader and names without namespaces', () => {
    expect(serialize(parseDocument('<a/>', { filter: namespaceFilter({ '': 'urn:n' }) }))).toBe('<a xmlns="urn:n"/>');
    const reader = createReader('<a xmlns:p="urn:p"><p:b>1</p:b></a>');
    reader.nextTag();
    reader.nextTag();
    expect(serialize(parseDocument(reader.element()))).toBe('<p:b xmlns:p="urn:p">1</p:b>');
    const loose = '<p:a q:x="1" xmlns="urn:n"/>';
    expect(serialize(parseDocument(loose, { namespaces: false }), { namespaces: false })).toBe(loose);
    expect(() => serialize(parseDocument(loose, { namespaces: false }))).toThrow(/namespaces: false/);
  });

  it("gives nodes that behave as those of xmldom's own parser", () => {
    const xml = '<a xmlns:p="urn:p" id="1"><p:b p:x="2">one</p:b><c/>two</a>';
    const exercise = (document: Document) => {
      const [a, b, c] = [named(document, 'a'), named(document, 'p:b'), named(document, 'c')];
      const live = document.getElementsByTagName('*');
      const facts: unknown[] = [b.lookupNamespaceURI('p'), c.lookupPrefix('urn:p'), live.length];
      facts.push(b instanceof Element, b.firstChild instanceof Text, b.isEqualNode(b.cloneNode(true)));
      facts.push(document.getElementById('1') === a, b.attributes[0]?.ownerElement === b, c.hasAttributes());
      c.appendChild(b.cloneNode(true));
      c.setAttributeNS('urn:q', 'q:y', '3');
      if (b.firstChild instanceof Text) b.firstChild.splitText(1).appendData('!');
      facts.push(b.childNodes.length, a.textContent, live.length, a.children.length, c.previousSibling === b);
      a.normalize();
      a.insertBefore(c, b);
      b.removeAttributeNS('urn:p', 'x');
      facts.push(b.childNodes.length, String(emptyDocument().importNode(b, true)));
      return [...facts, new XMLSerializer().serializeToString(document)];
    };
    expect(exercise(parseDocument(xml))).toEqual(exercise(new DOMParser().parseFromString(xml, 'text/xml')));
  });

  it('lists children rightly when the tree is changed before the list is first read', () => {
    const document = parseDocument('<r><a>x<i/></a><b><i/>y</b><c><i/><j/></c></r>');
    const [a, b, c] = [named(document, 'a'), named(document, 'b'), named(document, 'c')];
    a.appendChild(document.createElement('k'));
    b.insertBefore(named(document, 'j'), b.firstChild);
    const names = [a, b, c].map(({ childNodes }) => [...childNodes].map(({ nodeName }) => nodeName));
    expect(names).toEqual([['#text', 'i', 'k'], ['j', 'i', '#text'], ['i']]);
  });

  it('handles any depth', () => {
    const xml = `${'<a>'.repeat(50_000)}x${'</a>'.repeat(50_000)}`;
    expect(serialize(parseDocument(xml, { limits: { depth: 50_000 } }))).toBe(xml);
  });
});

describe('serialize', () => {
  it('repairs missing and conflicting declarations', () => {
    const document = parseDocument('<a xmlns="urn:a" xmlns:p="urn:p"/>');
    const child = document.createElementNS('urn:other', 'p:b');
    child.setAttributeNS('urn:third', 'p:x', '1');
    child.setAttribute('xml:lang', 'en');
    child.appendChild(document.createElement('c'));
    named(document, 'a').appendChild(child);
    expect(serialize(document)).toBe(
      '<a xmlns="urn:a" xmlns:p="urn:p"><p:b xmlns:p="urn:other" xmlns:ns1="urn:third" ns1:x="1" xml:lang="en"><c xmlns=""/></p:b></a>',
    );
  });

  it('reads names made without namespaces as text would have them', () => {
    const document = emptyDocument();
    const root = document.createElement('a');
    root.setAttribute('xmlns', 'urn:a');
    root.setAttribute('xmlns:p', 'urn:p');
    root.appendChild(document.createElement('p:b')).appendChild(document.createElement('c'));
    expect(serialize(root)).toBe('<a xmlns="urn:a" xmlns:p="urn:p"><p:b><c/></p:b></a>');
  });

  it("takes a document from xmldom's own parser", () => {
    const xml = '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE a PUBLIC "p" "s">\n<a/>';
    expect(serialize(new DOMParser().parseFromString(xml, 'text/xml'))).toBe(xml.replaceAll('\n', ''));
  });

  it('writes any node that is content, and refuses the rest', () => {
    const document = parseDocument('<a xmlns:p="urn:p" x="1"><b t="p:v"/>&lt;</a>');
    expect(serialize(named(document, 'b'))).toBe('<b xmlns:p="urn:p" t="p:v"/>');
    expect(serialize(required(named(document, 'a').lastChild))).toBe('&lt;');
    expect(() => serialize(required(named(document, 'a').getAttributeNode('x')))).toThrow(/cannot stand in a document/);
    expect(() => serialize(document.createComment('a--b'))).toThrow(/comment cannot hold/);
  });
});

describe('domResult', () => {
  it('appends to a given node, and takes that back after a failure', () => {
    const document = parseDocument('<a/>');
    const good = domResult(named(document, 'a')).open();
    parse('<b xmlns="urn:b">x<![CDATA[y]]></b>', good.handler);
    expect(good.close()).toBe(document.documentElement);
    const bad = domResult(named(document, 'a')).open();
    expect(() => parse('<c><d></c>', bad.handler)).toThrow();
    bad.abort?.('malformed');
    expect(serialize(document)).toBe('<a><b xmlns="urn:b">x<![CDATA[y]]></b></a>');
  });

  it('refuses a second root', () => {
    const { handler } = domResult(parseDocument('<a/>')).open();
    expect(() => parse('<b/>', handler)).toThrow(expect.objectContaining({ code: 'dom-refused' }));
  });
});

it('finds and replaces an attribute among many', () => {
  const attributes = Array.from({ length: 100 }, (_, index) => ` p:b${index}="${index}"`).join('');
  const root = parseDocument(`<a xmlns:p="urn:p"${attributes}/>`).documentElement;
  root?.setAttributeNS('urn:p', 'p:b7', 'new');
  expect([root?.attributes.length, root?.getAttributeNS('urn:p', 'b7')]).toEqual([101, 'new']);
});
