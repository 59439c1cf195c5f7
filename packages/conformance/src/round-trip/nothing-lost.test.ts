import { loadSchema } from '@xml/validation';
import { expect, test } from 'vitest';
import { differences } from './nothing-lost.js';

const elementOf = (name: string, type: string) => `<xs:element name="${name}" type="xs:${type}"/>`;
const schema = loadSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="r"><xs:complexType>
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      ${['string', 'token', 'long', 'double', 'boolean', 'decimal', 'dateTime', 'QName', 'anyType'].map((type) => elementOf(type, type)).join('')}
      <xs:element name="heat" type="xs:int" default="180" nillable="true"/>
    </xs:choice>
    <xs:attribute name="a" type="xs:string"/><xs:attribute name="fan" type="xs:boolean" default="true"/>
  </xs:complexType></xs:element></xs:schema>`);

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const inRoot = (xml: string) => (xml.startsWith('<r') ? xml : `<r ${XSI}>${xml}</r>`);

test.each([
  ['white space and comments', ' <token> a  b</token><!---->', '<token>a b</token>'],
  [
    'spelling',
    '<long>+01</long><double>1e1</double><boolean>1</boolean>',
    '<long>1</long><double>10</double><boolean>true</boolean>',
  ],
  ['prefixes', '<QName xmlns:p="urn:p">p:a</QName>', '<QName xmlns:q="urn:p">q:a</QName>'],
  ['defaults', '<r><heat/></r>', '<r fan="true"><heat>180</heat></r>'],
])('allows a change of %s', (_, original, written) => {
  expect(differences(schema, inRoot(original), inRoot(written))).toEqual([]);
});

test.each([
  ['a lost element', '<long>1</long><long>1</long>', '<long>1</long>'],
  ['a changed order', '<long>1</long><double>1</double>', '<double>1</double><long>1</long>'],
  ['a lost attribute', '<r a=""/>', '<r/>'],
  ['a changed attribute', '<r a="1"/>', '<r a="01"/>'],
  ['a new attribute', '<r/>', '<r a=""/>'],
  ['a wrong default', '<r/>', '<r fan="false"/>'],
  ['a trimmed string', '<string> a</string>', '<string>a</string>'],
  ['a rounded integer', '<long>9007199254740993</long>', '<long>9007199254740992</long>'],
  ['the sign of zero', '<double>-0</double>', '<double>0</double>'],
  ['a respelt decimal', '<decimal>1.50</decimal>', '<decimal>1.5</decimal>'],
  ['a changed zone', '<dateTime>2024-01-01T01:00:00+01:00</dateTime>', '<dateTime>2024-01-01T00:00:00Z</dateTime>'],
  ['a rebound QName', '<QName xmlns:p="urn:p">p:a</QName>', '<QName xmlns:p="urn:q">p:a</QName>'],
  ['a prefix lost to untyped text', '<anyType xmlns:p="urn:p">p:a</anyType>', '<anyType>p:a</anyType>'],
  ['lost space in mixed content', '<anyType><b/> <b/></anyType>', '<anyType><b/><b/></anyType>'],
  ['moved text', '<anyType>a<b/></anyType>', '<anyType><b/>a</anyType>'],
  ['a changed namespace', '<anyType><b xmlns="urn:b"/></anyType>', '<anyType><b/></anyType>'],
  ['a lost xsi:type', '<string xsi:type="xs:token">a</string>', '<string>a</string>'],
  ['a lost xsi:nil', '<heat xsi:nil="true"/>', '<heat/>'],
])('finds %s', (_, original, written) => {
  expect(differences(schema, inRoot(original), inRoot(written))).not.toEqual([]);
});
