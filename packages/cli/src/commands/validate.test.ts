import { expect, it } from 'vitest';
import { workspace } from '../cli.fixture.js';

const schema = (content: string, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${content}</xs:schema>`;
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const { xmlkit } = workspace({
  'main/a.xsd': schema('<xs:include schemaLocation="../common/n.xsd"/>'),
  'common/n.xsd': schema(
    '<xs:element name="a"><xs:complexType><xs:sequence><xs:element name="n" type="xs:int" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>',
  ),
  'bad.xsd': schema('\n<xs:element name="a" type="nothing"/>'),
  'assert.xsd': schema(
    '<xs:element name="a"><xs:complexType><xs:assert test="false()"/></xs:complexType></xs:element>',
  ),
  'loose.xsd': schema(
    '<xs:element name="a"><xs:complexType><xs:choice><xs:element name="n"/><xs:any/></xs:choice></xs:complexType></xs:element>',
  ),
  ...Object.fromEntries(
    ['assert', 'loose', 'bad', 'absent'].map((name) => [
      `hint-${name}.xml`,
      `<a ${XSI} xsi:noNamespaceSchemaLocation="${name}.xsd">${name === 'loose' ? '<n/>' : ''}</a>`,
    ]),
  ),
  'good.xml': '<a><n>1</n></a>',
  'bad.xml': '<a>\r\n  <n>x</n>\r\n</a>',
  'long.xml': `<a>${'<n>1</n>'.repeat(20_000)}<n>x</n>${'<n>2</n>'.repeat(99)}</a>`,
  'dtd/a.dtd': '<!ENTITY % more SYSTEM "n.mod"> %more; <!ELEMENT a (n)>',
  'dtd/n.mod': '<!ELEMENT n (#PCDATA)>',
  'docs/two.xml': '<!DOCTYPE a SYSTEM "../dtd/a.dtd"><a><n>x</n><n>1</n></a>',
  'docs/cut.xml': '<!DOCTYPE a SYSTEM "../dtd/a.dtd"><a><n>1</n',
  'docs/public.xml': '<!DOCTYPE a PUBLIC "A" "urn:example:a"><a><n>1</n></a>',
  'docs/hinted.xml': `<a ${XSI} xsi:noNamespaceSchemaLocation="../main/a.xsd"><n>1</n></a>`,
  'empty-catalog.xml': '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>',
  'catalog.xml':
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><public publicId="A" uri="dtd/a.dtd"/></catalog>',
});

const codesOf = (line: string): string[] =>
  JSON.parse(xmlkit(`${line} --format json`).stdout)[0].diagnostics.map(({ code }: { code: string }) => code);

it('gives verdicts, and diagnostics with the source line', () => {
  const { status, stdout, stderr } = xmlkit('validate good.xml bad.xml - --schema main/a.xsd', '<a><n>y</n></a>');
  expect([status, stdout]).toEqual([1, 'good.xml: valid\nbad.xml: invalid (1 error)\n<stdin>: invalid (1 error)\n']);
  expect(stderr).toMatch(
    /^bad.xml:2:3: error: .*\[cvc-.*\]\n {3}2 \| {3}<n>x<\/n>\n {5}\| {3}\^\n {2}at \/a\/n\[1\]\n/,
  );
  expect(stderr).toContain('   1 | <a><n>y</n></a>\n');
});

it('shows only a part of a long line', () => {
  const [, line = '', caret = ''] = xmlkit('validate long.xml -s main/a.xsd').stderr.split('\n');
  expect(line.slice(caret.indexOf('^'))).toMatch(/^<n>x<\/n><n>2.{40,60}\.\.\.$/);
});

it('checks well-formedness without a schema', () => {
  expect(xmlkit('validate good.xml -', '<a>')).toMatchObject({
    status: 1,
    stdout: 'good.xml: well-formed\n<stdin>: malformed (1 error)\n',
  });
});

it('blames a bad schema and a missing file on the call', () => {
  expect(xmlkit('validate good.xml -s bad.xsd')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^bad.xsd:2:1/),
  });
  expect(xmlkit('validate none.xml good.xml -s main/a.xsd')).toMatchObject({
    status: 2,
    stdout: 'none.xml: not checked\ngood.xml: valid\n',
  });
  expect(xmlkit('validate good.xml --dtdvalid good.xml').status).toBe(2);
});

it('reports in order from several threads', () => {
  const files = Array.from({ length: 120 }, (_, index) => ['long.xml', 'good.xml', 'bad.xml', 'good.xml'][index % 4]);
  const reports = JSON.parse(xmlkit(`validate ${files.join(' ')} -s main/a.xsd -j 3 --format json`).stdout);
  expect(reports).toMatchObject(files.map((file) => ({ file, valid: file === 'good.xml' })));
});

it('applies a DTD and a schema in one pass', () => {
  const [dtd, xsd] = [codesOf('validate docs/two.xml --dtd'), codesOf('validate docs/two.xml -s main/a.xsd')];
  expect([dtd.length, xsd.length]).toEqual([1, 1]);
  expect(codesOf('validate docs/two.xml --valid -s main/a.xsd')).toEqual([...xsd, ...dtd]);
  expect(codesOf('validate docs/two.xml --valid -s main/a.xsd --max-errors 1')).toEqual(xsd);
  expect(codesOf('validate docs/cut.xml --valid -s main/a.xsd')).toEqual(['unexpected-end']);
});

it('finds grammars through catalogs, --dtdvalid and hints', () => {
  expect(xmlkit('validate docs/public.xml --dtd').status).toBe(1);
  expect(xmlkit('validate docs/public.xml --dtd --catalog empty-catalog.xml --catalog catalog.xml').status).toBe(0);
  expect(xmlkit('validate good.xml --dtdvalid dtd/a.dtd --noout --nonet')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(xmlkit('validate docs/hinted.xml --schema-hints').stdout).toBe('docs/hinted.xml: valid\n');
});

it('chooses XSD 1.1 when a schema needs it', () => {
  expect(xmlkit('validate - -s assert.xsd', '<a/>')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('false()'),
  });
  expect(xmlkit('validate - -s assert.xsd --xsd-version 1.0', '<a/>').status).toBe(2);
});

it('chooses XSD 1.1, with a warning, for a schema that needs only its looser rules', () => {
  expect(xmlkit('validate good.xml -s loose.xsd')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: .*cos-nonambig.*xsd-1.1-chosen/),
  });
  expect(xmlkit('validate good.xml -s loose.xsd --xsd-version 1.0')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--relaxed'),
  });
});

it.each([
  ['assert', 1, ['cvc-assertion']],
  ['loose', 0, ['xsd-1.1-chosen']],
  ['bad', 2, ['src-resolve']],
  ['absent', 1, ['schema-not-read', 'cvc-elt.1']],
])('judges the hinted schema %s.xsd as one on the command line', (name, expected, codes) => {
  const { status, stdout } = xmlkit(`validate hint-${name}.xml --schema-hints --format json`);
  expect(status).toBe(expected);
  expect(JSON.parse(stdout)[0].diagnostics).toMatchObject(codes.map((code) => ({ code })));
});

it("names a flag for the error, not for words in the document's text", () => {
  expect(xmlkit('validate - -s main/a.xsd', '<a><n>Pass a resolver</n></a>').stderr).not.toContain('--');
  expect(xmlkit('validate -', '<p:a/>').stderr).toContain('--no-namespaces');
  expect(xmlkit('validate -', '<a>'.repeat(100_000)).stderr).toContain('--huge');
});
