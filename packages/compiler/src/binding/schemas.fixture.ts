import { type Context, type ContextOptions, createContext, type ElementHandle } from '@xml/bind';
import type { Diagnostic } from '@xml/core';
import { loadSchema } from '@xml/validation';
import { bindingsFromSchema } from '../index.js';

export { errorOf as thrown } from '../../../core/src/shared.fixture.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export function xsd(body: string, namespace?: string): string {
  const target = namespace ? `targetNamespace="${namespace}" xmlns="${namespace}" elementFormDefault="qualified"` : '';
  return `<xs:schema ${XS} ${target}>${body}</xs:schema>`;
}

/** The element `root` with this content of a complex type. */
export function root(content: string, attributes = ''): string {
  return `<xs:element name="root"><xs:complexType ${attributes}>${content}</xs:complexType></xs:element>`;
}

export function handle(context: Context, name: string): ElementHandle {
  const found = context.element(name);
  if (!found) throw new Error(`No element ${name}.`);
  return found;
}

/** A context of the schemas, with short ways to read and write the element of this name. */
export function bind(schemas: string | string[], name = 'root', options: ContextOptions = {}, load = loadSchema) {
  const context = createContext(bindingsFromSchema(load(schemas)), options);
  const element = handle(context, name);
  const unmarshaller = context.createUnmarshaller();
  const marshaller = context.createMarshaller({ declaration: false });
  return {
    context,
    element,
    unmarshaller,
    marshaller,
    read: (xml: string) => unmarshaller.unmarshal(xml, element),
    write: (value: unknown) => marshaller.marshal(value, element),
    /** The code and path of each problem of a value. */
    problems: (value: unknown) => context.validate(value, element).diagnostics.map(brief),
  };
}

export function brief({ code, path }: Diagnostic): string {
  return path ? `${code} ${path}` : code;
}

export const ORDERS = xsd(`
  <xs:element name="orders"><xs:complexType><xs:sequence>
    <xs:element ref="order" minOccurs="0" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="order"><xs:complexType>
    <xs:sequence>
      <xs:element name="customer" type="xs:string"/>
      <xs:element name="line" type="Line" maxOccurs="unbounded"/>
      <xs:choice minOccurs="0"><xs:element name="iban" type="xs:token"/><xs:element name="voucher" type="xs:token"/></xs:choice>
    </xs:sequence>
    <xs:attribute name="id" type="xs:int" use="required"/>
  </xs:complexType></xs:element>
  <xs:complexType name="Line"><xs:simpleContent><xs:extension base="xs:unsignedByte">
    <xs:attribute name="sku" use="required"><xs:simpleType><xs:restriction base="xs:string">
      <xs:pattern value="[A-Z]+"/>
    </xs:restriction></xs:simpleType></xs:attribute>
  </xs:extension></xs:simpleContent></xs:complexType>`);

export function orderXml(id: number, quantity: number | string = 1): string {
  return `<order id="${id}"><customer>Ada</customer><line sku="A">${quantity}</line></order>`;
}

export function order(id: number) {
  return { id, customer: 'Ada', line: [{ sku: 'A', value: 1 }] };
}
