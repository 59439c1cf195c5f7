import assert from 'node:assert/strict';
import { createContext } from '@xml/bind';
import { bindingsFromSchema } from '@xml/compiler';
import { parseDocument } from '@xml/dom';
import { stringResult, transform } from '@xml/transform';
import { loadSchema } from '@xml/validation';
import { compileStylesheet } from '@xml/xslt';
import { type Trial, trial } from '../throughput/contestant.js';
import { repeat } from '../workloads/random.js';
import { generateDocument, orders, workloadFile } from '../workloads/shapes.js';
import { countStartTags } from '../workloads/workload.js';

interface GrowingInput {
  readonly schema: string;
  /** A document of about half a megabyte for each unit of scale. */
  document(scale: number): string;
}

const listSchema = (item: string, constraints = '') => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="list">
    <xs:complexType><xs:sequence maxOccurs="unbounded">${item}</xs:sequence></xs:complexType>${constraints}
  </xs:element>
</xs:schema>`;

const KEYED_ITEM = `<xs:element name="item"><xs:complexType>
  <xs:attribute name="id" type="xs:int"/><xs:attribute name="next" type="xs:int"/>
</xs:complexType></xs:element>`;

const KEYS = `<xs:key name="id"><xs:selector xpath="item"/><xs:field xpath="@id"/></xs:key>
<xs:keyref name="next" refer="id"><xs:selector xpath="item"/><xs:field xpath="@next"/></xs:keyref>`;

/** Numbers of one width, so that ten times the items are ten times the bytes. */
const id = (index: number) => 1_000_000 + index;
const list = (count: number, item: (index: number) => string) => `<list>${repeat(count, item)}</list>`;

export const INPUTS = {
  orders: {
    schema: workloadFile('orders.xsd'),
    document: (scale) => [...generateDocument(orders, scale * 5e5)].join(''),
  },
  siblings: {
    schema: listSchema('<xs:element name="item" type="xs:int"/>'),
    document: (scale) => list(scale * 25_000, (index) => `<item>${id(index)}</item>`),
  },
  keys: {
    schema: listSchema(KEYED_ITEM, KEYS),
    document: (scale) => list(scale * 14_000, (i) => `<item id="${id(i)}" next="${id((i + 1) % (scale * 14_000))}"/>`),
  },
  namespaces: {
    schema: listSchema('<xs:any processContents="lax"/>'),
    document: (scale) => list(scale * 11_000, (i) => `<p${id(i)}:item xmlns:p${id(i)}="urn:${id(i)}"/>`),
  },
  'long text': {
    schema: listSchema('<xs:element name="item" type="xs:string"/>'),
    document: (scale) => `<list><item>${'nuts &amp; bolts, Größe 12\n'.repeat(scale * 17_000)}</item></list>`,
  },
} satisfies Record<string, GrowingInput>;

const IDENTITY = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>
</xsl:stylesheet>`;

const hasElementsOf = (document: Buffer) => (output: string) =>
  assert.equal(countStartTags(output), countStartTags(String(document)));

/** Each job is set up once for a schema, and then for each document. */
export const JOBS = {
  dom: () => (document) =>
    trial(
      () => parseDocument(document),
      (tree) => assert.equal(tree.getElementsByTagName('*').length, countStartTags(String(document))),
    ),
  validate(schemaText) {
    const schema = loadSchema(schemaText);
    return (document) =>
      trial(
        () => schema.validate(document),
        ({ valid }) => assert(valid),
      );
  },
  'round trip'(schemaText) {
    const context = createContext(bindingsFromSchema(loadSchema(schemaText)));
    const [unmarshaller, marshaller] = [context.createUnmarshaller(), context.createMarshaller()];
    return (document) =>
      trial(() => marshaller.marshalAny(unmarshaller.unmarshalAny(document)), hasElementsOf(document));
  },
  'identity XSLT'() {
    const stylesheet = compileStylesheet(IDENTITY);
    return (document) => trial(() => transform(document, stringResult(), { stylesheet }), hasElementsOf(document));
  },
} satisfies Record<string, (schema: string) => (document: Buffer) => Trial<unknown>>;
