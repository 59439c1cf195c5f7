import { loadSchema, type Schema, type ValidateOptions } from '../index.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export function xsd(body: string, attributes = ''): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;
}

/** The schema of an element `r` with this complex type. */
export function rootOf(type: string, globals = '', constraints = ''): string {
  return xsd(`<xs:element name="r"><xs:complexType>${type}</xs:complexType>${constraints}</xs:element>${globals}`);
}

/** The code and path of each diagnostic. */
export function problems(schema: Schema, xml: string, options?: ValidateOptions): string[] {
  return schema.validate(xml, options).diagnostics.map(({ code, path }) => `${code} ${path}`);
}

export const orders = loadSchema(
  xsd(
    `<xs:element name="orders"><xs:complexType><xs:sequence>
      <xs:element ref="order" minOccurs="0" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="order"><xs:complexType>
      <xs:sequence>
        <xs:element name="placed" type="xs:date"/>
        <xs:element name="line" type="Line" maxOccurs="3"/>
        <xs:choice><xs:element name="iban"/><xs:element name="voucher"/></xs:choice>
        <xs:element name="note" type="xs:string" default="none" minOccurs="0"/>
      </xs:sequence>
      <xs:attribute name="status" default="open"/>
    </xs:complexType></xs:element>
    <xs:complexType name="Line"><xs:attribute name="sku" type="xs:int" use="required"/></xs:complexType>`,
    'targetNamespace="urn:o" xmlns="urn:o" elementFormDefault="qualified"',
  ),
);

export const PLACED = '<placed>2025-12-31</placed>';
export const LINE = '<line sku="1"/>';
export const order = (content = `${PLACED}${LINE}<iban/>`) => `<order xmlns="urn:o">${content}</order>`;
export const ordersOf = (...items: string[]) => `<orders xmlns="urn:o">\n${items.join('\n')}\n</orders>`;
