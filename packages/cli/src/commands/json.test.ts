import { expect, test } from 'vitest';
import { workspace } from '../cli.fixture.js';

const { xmlkit } = workspace({
  'a.xsd': `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="a"><xs:complexType>
    <xs:sequence><xs:element name="n" type="xs:long"/></xs:sequence><xs:attribute name="s"/>
  </xs:complexType></xs:element></xs:schema>`,
  'a.xml': '<a s="é"><n>9007199254740993</n></a>',
  'windows.json': Buffer.from('\uFEFF{\r\n"s": "é", "n": "1"}\r\n', 'utf16le'),
});

test('from-json is the inverse of to-json', () => {
  const { stdout, status } = xmlkit('to-json a.xml --schema a.xsd');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({ name: { namespace: '', local: 'a' }, value: { s: 'é', n: '9007199254740993' } });
  expect(xmlkit('from-json - --schema a.xsd --indent 0', stdout).stdout).toContain(
    '<a s="é"><n>9007199254740993</n></a>',
  );
});

test('with --element the JSON is the bare value, which may be in UTF-16', () => {
  expect(xmlkit('from-json windows.json --schema a.xsd --element a').stdout).toContain('<a s="é">\n  <n>1</n>\n</a>\n');
});

test.each([
  ['to-json - --schema a.xsd', '<a><n>x</n></a>', 1, '<stdin>:1:'],
  ['from-json - --schema a.xsd --element a', '{\n"n" 1}', 1, '<stdin>:2:5'],
  ['from-json - --schema a.xsd --element a', '{}', 1, '"n"'],
  ['from-json missing.json --schema a.xsd', '', 2, 'missing.json'],
  ['to-json a.xml', '', 2, '--schema'],
])('%s with %j ends with %i', (line, input, status, told) => {
  expect(xmlkit(line, input)).toEqual({ status, stdout: '', stderr: expect.stringContaining(told) });
});
