import { XmlError } from '@xml/core';
import { loadSchema } from '../xsd11.js';

const escaped = (text: string) => text.replace(/[&<"\n]/g, (character) => `&#${character.charCodeAt(0)};`);

export function schemaOf(body: string) {
  return loadSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:p="urn:p"
    xmlns:fn="http://www.w3.org/2005/xpath-functions">${body}</xs:schema>`);
}

const ORDER = `<order min="9" max="10" xmlns:q="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xml:lang="en-GB">
  <line id="a" price="0.10"><n>1</n></line>
  <line id="b" price="0.2"><n> 02 </n></line>
  <line id="c" price="0.1"><n xsi:nil="true"/></line>
  <sizes>1 2 3</sizes>
  <q:note kind="7">one <b>t<!-- -->wo</b> three</q:note>
</order>`;

/** What a test comes to on a sample order: true, false, or the code of its static or dynamic error. */
export function outcome(test: string): boolean | string {
  try {
    const [diagnostic] = schemaOf(`<xs:element name="order"><xs:complexType>
      <xs:sequence>
        <xs:element name="line" maxOccurs="unbounded"><xs:complexType>
          <xs:sequence><xs:element name="n" type="xs:int" nillable="true"/></xs:sequence>
          <xs:attribute name="id" type="xs:ID"/><xs:attribute name="price" type="xs:decimal"/>
        </xs:complexType></xs:element>
        <xs:element name="sizes"><xs:simpleType><xs:list itemType="xs:byte"/></xs:simpleType></xs:element>
        <xs:any namespace="##other" processContents="skip"/>
      </xs:sequence>
      <xs:attribute name="min" type="xs:int"/><xs:attribute name="max" type="xs:int"/>
      <xs:attribute name="due" type="xs:date" default="2024-01-31"/>
      <xs:anyAttribute processContents="skip"/>
      <xs:assert test="${escaped(test)}"/>
    </xs:complexType></xs:element>`).validate(ORDER).diagnostics;
    if (!diagnostic) return true;
    if (diagnostic.code !== 'cvc-assertion') return diagnostic.code;
    return /cannot be evaluated \((\w+)\)/.exec(diagnostic.message)?.[1] ?? false;
  } catch (error) {
    if (error instanceof XmlError) return error.code;
    throw error;
  }
}

/** Whether the items of an expression, as strings between spaces, are the expected text; or the code of its error. */
export function gives(expression: string, expected: string): boolean | string {
  return outcome(`string-join(for $item in (${expression}) return string($item), ' ') eq '${expected}'`);
}
