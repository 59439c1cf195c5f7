import type { Attribute, Doctype, ResolveRequest } from '@xml/core';
import { XmlError } from '@xml/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chunked, eventsOf, faultOf, recorder, resolverOf } from '../events.fixture.js';
import { parse } from '../index.js';

const withSubset = (subset: string, content = '<a/>') => `<!DOCTYPE a [${subset}]>${content}`;
const contentOf = (...values: Parameters<typeof eventsOf>) =>
  eventsOf(...values)
    .slice(1)
    .join('');

describe('entities', () => {
  test.each([
    ['<!ENTITY e "1<b c=\'&f;\'/>2"><!ENTITY f "x">', '<a>0&e;3</a>', '<a>01<b c=x></b>23</a>'],
    ['<!ENTITY e "first"><!ENTITY e "second">', '<a>&e;</a>', '<a>first</a>'],
    ['<!ENTITY e "&#38;#60;&#13;">', '<a b="&e;">&e;</a>', '<a b=< ><\r</a>'],
    ['<!ENTITY e "<b c=\'&#13;\'/>">', '<a>&e;</a>', '<a><b c= ></b></a>'],
    ['<!ENTITY e "]]">', '<a>&e;></a>', '<a>]]></a>'],
    ['<!ENTITY e "<p:b/>">', '<a xmlns:p="u">&e;</a>', '<a><{u}b></b></a>'],
    ['<!ENTITY % p "<!ENTITY e \'x\'>"> %p;', '<a>&e;</a>', '<a>x</a>'],
    ["<?p a?b> ' ?><!-- ] ' -->", '<a/>', '<a></a>'],
  ])('%s expands %s', (subset, content, expected) => {
    expect(contentOf(withSubset(subset, content))).toBe(expected);
    expect(contentOf(chunked(withSubset(subset, content), 1))).toBe(expected);
  });

  test.each([
    ['<!ENTITY e "<b>">', '<a>&e;</b></a>', 'unexpected-end'],
    ['<!ENTITY e "</a><a>">', '<a>&e;</a>', 'mismatched-tag'],
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', '<a>&e;</a>', 'recursive-entity'],
    ['<!ENTITY e "&#60;">', '<a b="&e;"/>', 'invalid-attribute'],
    ['<!ENTITY e SYSTEM "e">', '<a b="&e;"/>', 'invalid-attribute'],
    ['<!ENTITY e SYSTEM "e" NDATA n>', '<a>&e;</a>', 'unparsed-entity'],
    ['<!ENTITY % p "x"><!ENTITY e "%p;">', '<a/>', 'invalid-reference'],
    ['<!ENTITY % p "">%p;', '<a>&e;</a>', 'undeclared-entity'],
  ])('%s with %s is %s', (subset, content, code) => {
    expect(faultOf(withSubset(subset, content)).code).toBe(code);
  });

  test('an internal one is placed at its reference, an external one in its own file', () => {
    const lines: string[] = [];
    const xml = withSubset('<!ENTITY i "\n<b/>"><!ENTITY x SYSTEM "x.xml">', '\n<a>&i;&x;<d/></a>');
    const resolver = resolverOf({ 'x.xml': '<?xml encoding="UTF-8"?>\n\n\n\n <c/>' });
    parse(xml, { ...recorder(lines, true), characters() {}, endElement() {} }, { resolver });
    expect(lines.slice(2)).toEqual(['<b> @3:4', '<c> @5:2', '<d> @3:10']);
  });
});

test('attribute lists give defaults, types and namespaces', () => {
  const seen: Attribute[] = [];
  const xml = withSubset(
    '<!ATTLIST a xmlns:p CDATA #FIXED "u" p:b (x|y) " y " c NMTOKENS "unused" d CDATA #IMPLIED><!ATTLIST a d ID "no">',
    '<a c="  1   2 "/>',
  );
  parse(xml, { startElement: (_, attributes) => seen.push(...attributes) });
  expect(seen).toEqual([
    { name: { namespace: '', local: 'c', prefix: '' }, value: '1 2', type: 'NMTOKENS', defaulted: false },
    { name: { namespace: 'u', local: 'b', prefix: 'p' }, value: 'y', type: 'NMTOKEN', defaulted: true },
  ]);
});

test('the doctype event describes the DTD', () => {
  const doctypes: Doctype[] = [];
  const internalSubset = '<!NOTATION n PUBLIC " a\n b "><!ENTITY e SYSTEM "e.gif" NDATA n><?p d?>';
  const content = `<!DOCTYPE a PUBLIC "id" 'a.dtd' [${internalSubset}] ><a/>`;
  parse({ systemId: 'dir/a.xml', content }, { doctype: (doctype) => doctypes.push(doctype) });
  expect(doctypes).toEqual([
    {
      name: 'a',
      publicId: 'id',
      systemId: 'a.dtd',
      internalSubset,
      notations: [{ name: 'n', publicId: 'a b' }],
      unparsedEntities: [{ name: 'e', systemId: 'dir/e.gif', notation: 'n' }],
      processingInstructions: [{ target: 'p', data: 'd' }],
    },
  ]);
});

const EXTERNAL = `<?xml encoding="ISO-8859-1"?>
<!ENTITY % draft "IGNORE"><!ENTITY % final "INCLUDE"><!ENTITY % type "CDATA"><!ENTITY % word "caf\xe9">
<![%draft;[ <!ENTITY e "draft"> <![INCLUDE[ ]]> junk ]]>
<![ %final; [ <!ENTITY e "%word;"> <!ATTLIST a b %type; 'external' c %type;"2"> ]]>
<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((a,b?)+|c)><!NOTATION n SYSTEM "n">
<!ENTITY % module PUBLIC "-//M" "parts/module.ent">%module;`;

describe('what is external', () => {
  const xml = '<!DOCTYPE a SYSTEM "dtd/a.dtd" [<!ATTLIST a b CDATA "internal">]><a>&e;&f;</a>';
  const files = { 'dtd/parts/module.ent': '<!ENTITY f SYSTEM "f.txt">', 'dtd/parts/f.txt': '!' };

  test('is read through the resolver, each file against the one that declares it', () => {
    const requests: ResolveRequest[] = [];
    const supply = resolverOf({ ...files, 'dtd/a.dtd': Buffer.from(EXTERNAL, 'latin1') });
    const resolver = (request: ResolveRequest) => (requests.push(request) ? supply(request) : undefined);
    expect(contentOf(xml, { resolver })).toBe('<a b=internal c=2>café!</a>');
    expect(requests[1]).toMatchObject({ kind: 'entity', publicId: '-//M', baseId: 'dtd/a.dtd' });
  });

  test('is skipped without one, until something in it is needed', () => {
    expect(contentOf('<!DOCTYPE a SYSTEM "a.dtd"><a/>')).toBe('<a></a>');
    expect(faultOf(xml).message).toMatch(/entity e needs "dtd\/a.dtd". Pass a resolver/);
    expect(faultOf(withSubset('<!ENTITY e SYSTEM "file:///secret">', '<a>&e;</a>')).code).toBe('unresolved-entity');
    expect(faultOf(withSubset('<!ENTITY % e SYSTEM "file:///secret">%e;')).code).toBe('unresolved-entity');
  });

  test('declares nothing for a standalone document', () => {
    const standalone = '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>';
    expect(faultOf(standalone, { resolver: resolverOf({ 'a.dtd': '<!ENTITY e "x">' }) }).message).toMatch(/standalone/);
  });

  test.each([
    '<!ELEMENT a (b,c|d)>',
    '<!ELEMENT a (b) *>',
    '<!ELEMENT a (#PCDATA|b)>',
    '<!ELEMENT a (b|#PCDATA)*>',
    '<!ELEMENT a b>',
    '<!ATTLIST a b CDATA>',
    '<!ATTLIST a b CDATA "1"c CDATA "2">',
    '<!ENTITY % e SYSTEM "e" NDATA n>',
    '<!ENTITY e PUBLIC "{" "e">',
    '<!NOTATION n "n">',
    '<!-- a -- b -->',
    '<?p  ',
    '<![INCLUDE[',
    '<![IGNORE[',
    '<![CDATA[]]>',
    ']]>',
    '<!DOCTYPE a>',
    '<?xml version="1.0"?>',
    'text',
  ])('%s is refused with its place', (declaration) => {
    const fault = faultOf('<!DOCTYPE a SYSTEM "a.dtd"><a/>', { resolver: resolverOf({ 'a.dtd': `\n${declaration}` }) });
    expect([fault.code, fault.location?.systemId, fault.location?.line]).toEqual(['invalid-declaration', 'a.dtd', 2]);
  });

  test('names the part of an attribute list that is malformed', () => {
    const fault = faultOf(withSubset('<!ATTLIST a b CDATA "1" c STRING "2">'));
    expect(fault.message).toBe(`1:14: Found the malformed declaration "<!ATTLIST a c STRING '...'".`);
  });

  test('gives a result or an XmlError, however it is damaged', () => {
    const piece = fc.constantFrom('', '%type;', '%final;', '<!', '<![', ']]>', ...'"\'%&;#()|,*>[ ');
    const edits = fc.array(fc.tuple(fc.nat(EXTERNAL.length), fc.nat(6), piece), { minLength: 1, maxLength: 3 });
    const property = fc.property(edits, (changes) => {
      const dtd = changes.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), EXTERNAL);
      try {
        expect(eventsOf(xml, { resolver: resolverOf({ ...files, 'dtd/a.dtd': dtd }) }).at(-1)).toBe('</a>');
      } catch (error) {
        expect(error).toBeInstanceOf(XmlError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
