import { Readable } from 'node:stream';
import { type Diagnostic, forwardTo, type Resolver, type Source } from '@xml/core';
import { createReader, parse } from '@xml/parser';
import { describe, expect, test } from 'vitest';
import { dtdFilter, loadSchema, schemaFilter, type ValidationResult, validateDtd, validateDtdAsync } from '../index.js';
import { dtdGrammar, dtdGrammarAsync } from '../internal.js';

const codesOf = ({ diagnostics }: ValidationResult) => diagnostics.map(({ code }) => code);
const supplying =
  (content: string): Resolver =>
  ({ systemId = '' }) => ({ systemId, content });

function check(dtd: string, content: string, prolog = ''): string[] {
  return codesOf(validateDtd(`${prolog}<!DOCTYPE a SYSTEM "a.dtd">${content}`, { resolver: supplying(dtd) }));
}

const EMPTY = '<!ELEMENT a EMPTY>';
const ANY = '<!ELEMENT a ANY>';
const CHILDREN = '<!ELEMENT a (b+,c?)><!ELEMENT b EMPTY><!ELEMENT c (#PCDATA)>';
const GIF = '<!NOTATION gif SYSTEM "gif"><!ENTITY e SYSTEM "e.gif" NDATA gif>';
const attribute = (definition: string) => `${ANY}<!ATTLIST a x ${definition}>`;

test.each([
  [CHILDREN, '<a> <b/><!----><b></b> <c>x<![CDATA[]]></c></a>'],
  [`${CHILDREN}<!ENTITY space "&#32;">`, '<a>&space;<b/></a>'],
  ['<!ELEMENT a ((b,c)|(b,b))><!ELEMENT b EMPTY>', '<a><b/><b/></a>'],
  ['<!ELEMENT a (#PCDATA|a|never)*>', '<a>x<a/>y</a>'],
  [attribute('ID #IMPLIED y IDREFS #IMPLIED'), '<a y=" j  i " x="i"><a x="j"/></a>'],
  [attribute('ENTITIES #REQUIRED y NOTATION (gif) "gif"') + GIF, '<a x="e e"/>'],
  [attribute('ENTITY "unused"') + GIF, '<a x="e"/>'],
  [`${ANY}<!ATTLIST a xmlns:p CDATA #FIXED "u" p:x CDATA #REQUIRED xml:lang NMTOKEN "de">`, '<a p:x=""/>'],
])('%s allows %s', (dtd, content) => {
  expect(check(dtd, content)).toEqual([]);
});

test.each([
  ['vc-root-element-type', '<!ELEMENT b EMPTY>', '<b/>'],
  ['vc-element-valid', ANY, '<a><b/></a>'],
  ['vc-element-valid', CHILDREN, '<a/>'],
  ['vc-element-valid', CHILDREN, '<a><b/>text</a>'],
  ['vc-element-valid', CHILDREN, '<a>&#32;<b/></a>'],
  ['vc-element-valid', CHILDREN, '<a><![CDATA[ ]]><b/></a>'],
  ['vc-element-valid', EMPTY, '<a> </a>'],
  ['vc-element-valid', EMPTY, '<a><!----></a>'],
  ['vc-element-valid', EMPTY, '<a><?p?></a>'],
  ['vc-element-valid', `${EMPTY}<!ENTITY e "">`, '<a>&e;</a>'],
  ['vc-attribute-value-type', ANY, '<a x=""/>'],
  ['vc-attribute-value-type', ANY, '<a xmlns="u"/>'],
  ['vc-required-attribute', attribute('CDATA #REQUIRED'), '<a/>'],
  ['vc-fixed-attribute-default', attribute('CDATA #FIXED "1"'), '<a x=" 1"/>'],
  ['vc-id', attribute('ID #IMPLIED'), '<a x="i"><a x="i"/></a>'],
  ['vc-id', attribute('ID #IMPLIED'), '<a x="p:i"/>'],
  ['vc-idref', attribute('IDREF "nowhere"'), '<a/>'],
  ['vc-entity-name', attribute('ENTITY #IMPLIED'), '<a x="e"/>'],
  ['vc-name-token', attribute('NMTOKENS #IMPLIED'), '<a x="1&#9;2"/>'],
  ['vc-enumeration', attribute('(b|c) #IMPLIED'), '<a x="d"/>'],
  ['vc-notation-attributes', attribute('NOTATION (gif) #IMPLIED') + GIF, '<a x="png"/>'],
  ['vc-notation-attributes', attribute('NOTATION (gif) #IMPLIED'), '<a/>'],
  ['vc-entity-declared', ANY, '<a>&e;</a>'],
  ['vc-entity-declared', `${ANY}%p;`, '<a/>'],
  ['vc-unique-element-type-declaration', ANY + ANY, '<a/>'],
  ['vc-no-duplicate-types', '<!ELEMENT a (#PCDATA|a|a)*>', '<a/>'],
  ['vc-no-duplicate-tokens', attribute('(b|b) #IMPLIED'), '<a/>'],
  ['vc-one-id-per-element-type', attribute('ID #IMPLIED y ID #IMPLIED'), '<a/>'],
  ['vc-id-attribute-default', attribute('ID "i"'), '<a/>'],
  ['vc-one-notation-per-element-type', attribute('NOTATION (gif) #IMPLIED y NOTATION (gif) #IMPLIED') + GIF, '<a/>'],
  ['vc-no-notation-on-empty-element', `${EMPTY}<!ATTLIST a x NOTATION (gif) #IMPLIED>${GIF}`, '<a/>'],
  ['vc-attribute-default-value-syntactically-correct', attribute('NMTOKEN "1 2"'), '<a x="1"/>'],
  ['vc-notation-declared', `${ANY}<!ENTITY e SYSTEM "e" NDATA png>`, '<a/>'],
  ['vc-unique-notation-name', ANY + GIF + GIF, '<a/>'],
  ['vc-proper-declaration-pe-nesting', '<!ENTITY % p "ANY>"><!ELEMENT a %p;', '<a/>'],
  ['vc-proper-group-pe-nesting', '<!ENTITY % p "(a"><!ELEMENT a %p;)?>', '<a/>'],
  ['vc-proper-conditional-section-pe-nesting', `<!ENTITY % p "INCLUDE["><![%p;${ANY}]]>`, '<a/>'],
])('%s: %s refuses %s', (code, dtd, content) => {
  expect(check(dtd, content)).toEqual([code]);
});

test.each([
  [attribute('CDATA "1"'), '<a/>'],
  [attribute('NMTOKEN #IMPLIED'), '<a x=" 1"/>'],
  [CHILDREN, '<a> <b/></a>'],
])('a standalone document cannot lean on %s', (dtd, content) => {
  expect(check(dtd, content)).toEqual([]);
  expect(check(dtd, content, '<?xml version="1.0" standalone="yes"?>')).toEqual(['vc-standalone-document-declaration']);
});

test('a diagnostic has its place and says what was expected', () => {
  const { valid, diagnostics } = validateDtd(`<!DOCTYPE a [${CHILDREN}]>\n<a>\n <b/><d/></a>`);
  expect(valid).toBe(false);
  expect(diagnostics).toMatchObject([{ severity: 'error', location: { line: 3, column: 6 }, path: '/a/d[1]' }]);
  expect(diagnostics[0]?.message).toMatch(/"d".*expected.*"b".*"c"/);
});

test('without namespaces, an ID may hold a colon', () => {
  const xml = (target: string) =>
    `<!DOCTYPE a [${attribute('ID #IMPLIED p:y IDREF #IMPLIED')}]><a x="i:1" p:y="${target}"/>`;
  expect(validateDtd(xml('i:1'), { namespaces: false }).valid).toBe(true);
  expect(validateDtd(xml('i:2'), { namespaces: false }).diagnostics[0]?.message).toContain('"i:2"');
});

test('a document with no DTD to check it by, or a malformed one, is not valid', () => {
  expect(codesOf(validateDtd('<a><b/></a>'))).toEqual(['dtd-missing']);
  expect(codesOf(validateDtd('<!DOCTYPE a SYSTEM "a.dtd"><a/>'))).toEqual(['unresolved-entity']);
  expect(validateDtd(`<!DOCTYPE a [${ANY}]><a>`).diagnostics).toMatchObject([{ severity: 'fatal' }]);
});

describe('a separate DTD', () => {
  test('replaces the document’s, but for entities, and allows any root', () => {
    const xml = '<!DOCTYPE x [<!ENTITY e "text"><!ATTLIST c own CDATA "1">]><c>&e;</c>';
    expect(validateDtd(xml, { dtd: CHILDREN })).toEqual({ valid: true, diagnostics: [] });
    expect(codesOf(validateDtd('<a x=" d "/>', { dtd: attribute('(b) #IMPLIED y (d) #IMPLIED') }))).toEqual([
      'vc-enumeration',
    ]);
    expect(validateDtd('<a x=" b "/>', { dtd: attribute('(b) #IMPLIED') }).valid).toBe(true);
  });

  test('throws if it is malformed, and the document’s stream is released', async () => {
    expect(() => validateDtd('<a/>', { dtd: '<!ELEMENT a>' })).toThrow(/1:1: .*ELEMENT a/);
    const stream = Readable.from(['<a/>']);
    await expect(validateDtdAsync(stream, { dtd: '<!ELEMENT a>' })).rejects.toMatchObject({
      code: 'invalid-declaration',
    });
    expect(stream.destroyed).toBe(true);
  });
});

test('streams and sources are validated too, with a resolver that has to wait', async () => {
  const xml = '<!DOCTYPE a SYSTEM "a.dtd"><a><c/></a>';
  // Like a DOM, it has the DOCTYPE but no parser behind it.
  const source: Source = { emit: (handler) => parse(xml, { ...forwardTo(handler), setLocator() {} }) };
  const resolver = supplying(CHILDREN);
  expect(codesOf(validateDtd(source, { resolver }))).toEqual(['vc-element-valid']);
  for (const input of [Readable.from([...xml]), source]) {
    const result = await validateDtdAsync(input, { resolver: async (request) => resolver(request) });
    expect(codesOf(result)).toEqual(['vc-element-valid']);
  }
});

test('a DTD and a schema apply in one pass', () => {
  const schema = loadSchema(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>`);
  const found: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic) => found.push(diagnostic);
  validateDtd(`<!DOCTYPE a [${EMPTY}]><a>x</a>`, { onDiagnostic, filter: schemaFilter(schema, { onDiagnostic }) });
  expect(found.map(({ code }) => code)).toEqual(['vc-element-valid', expect.stringMatching(/^cvc-datatype/)]);
});

test('as a filter, it stops a reader at the first error and serves many documents', () => {
  const filter = dtdFilter({ dtd: CHILDREN });
  expect([...createReader('<a><b/></a>', { filter })]).toHaveLength(6);
  const reader = createReader('<a><b/><d/></a>', { filter });
  expect([reader.nextTag(), reader.nextTag(), reader.nextTag()].map(({ name }) => name.local)).toEqual([...'abb']);
  expect(() => reader.next()).toThrow(/"d" is not allowed/);
});

describe('the grammar to bind from', () => {
  const XSD = '{http://www.w3.org/2001/XMLSchema}';
  const DTD = `<!ELEMENT b (#PCDATA)><!ELEMENT p:c EMPTY><!ELEMENT a (b,(p:c|never)*,never?)>
    <!ATTLIST a xmlns CDATA #FIXED "u" xmlns:p CDATA "v" xsi:type CDATA #IMPLIED>
    <!ATTLIST p:c xml:lang NMTOKEN #REQUIRED p:k (x|y) "x">`;

  test('has the namespaces that defaults give', async () => {
    const expected = {
      elements: [
        { element: '{u}b', type: `${XSD}string`, xmlns: [['', 'u']] },
        { element: '{v}c', type: '{v}/c', xmlns: [['p', 'v']] },
        { element: '{u}a', type: '{u}/a', xmlns: Object.entries({ '': 'u', p: 'v' }) },
      ],
      types: [
        {
          complexType: '{v}/c',
          attributes: [
            { attribute: '{http://www.w3.org/XML/1998/namespace}lang', type: `${XSD}NMTOKEN`, required: true },
            { attribute: '{v}k', type: { restricts: `${XSD}NMTOKEN`, enumeration: ['x', 'y'] }, default: 'x' },
          ],
        },
        {
          complexType: '{u}/a',
          content: { sequence: [{ ref: '{u}b' }, { choice: [{ ref: '{v}c' }], min: 0, max: 'unbounded' }] },
        },
      ],
    };
    expect(dtdGrammar(DTD)).toEqual(expected);
    expect(dtdGrammar(`<!--a document--><!DOCTYPE a [${DTD}]><a/>`)).toEqual(expected);
    expect(await dtdGrammarAsync(Readable.from([DTD]))).toEqual(expected);
  });

  test('needs every prefix bound', () => {
    const dtd = '<!ELEMENT q:a EMPTY>';
    expect(() => dtdGrammar(dtd)).toThrow(/xmlns:q/);
    expect(dtdGrammar(dtd, { prefixes: { q: 'w' } }).elements?.[0]?.element).toBe('{w}a');
    expect(dtdGrammar(`<!DOCTYPE q:a [${dtd}]><q:a xmlns:q="w"/>`).elements?.[0]?.element).toBe('{w}a');
  });
});
