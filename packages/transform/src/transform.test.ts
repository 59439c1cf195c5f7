import { Readable, Writable } from 'node:stream';
import { createContext } from '@xml/bind';
import { element } from '@xml/bind/codegen-v1';
import { bindingsFromSchema } from '@xml/compiler';
import { namespaceFilter } from '@xml/parser';
import { loadSchema, schemaFilter } from '@xml/validation';
import { compileStylesheet } from '@xml/xslt';
import { describe, expect, it } from 'vitest';
import {
  bytesResult,
  objectResult,
  objectSource,
  streamResult,
  stringResult,
  type TransformOptions,
  transform,
  transformAsync,
} from './index.js';

const stylesheet = (template: string, rest = '') =>
  compileStylesheet(`<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${rest}
    <xsl:param name="p"/><xsl:template match="/">${template}</xsl:template></xsl:stylesheet>`);

const schema = loadSchema(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="order"><xs:complexType><xs:sequence><xs:element name="price" type="xs:int" maxOccurs="9"/></xs:sequence>
    <xs:attribute name="currency" default="EUR"/></xs:complexType></xs:element>
  <xs:element name="total" type="xs:int"/></xs:schema>`);

describe.each([
  ['transform', async (input: string, options: TransformOptions) => transform(input, stringResult(), options)],
  [
    'transformAsync',
    (input: string, options: TransformOptions) => transformAsync(Readable.from(input), stringResult(), options),
  ],
])('%s', (_name, run) => {
  it('copies', async () => expect(await run('<a><!--c--><![CDATA[<]]></a>', {})).toBe('<a><!--c--><![CDATA[<]]></a>'));

  it('chains filters and stylesheets, each with its parameters', async () => {
    const wrap = stylesheet('<w p="{$p}"><xsl:copy-of select="*"/></w>');
    const options = {
      filter: namespaceFilter({ 'urn:old': '' }),
      stages: [
        schemaFilter(schema),
        wrap,
        { stylesheet: wrap, parameters: { p: 'own' } },
        namespaceFilter({ '': 'urn:n' }),
      ],
      stylesheet: stylesheet(
        `<xsl:value-of select="concat(namespace-uri(*), ' ', */@p, ' ', */*/@p, ' ', //@currency)"/>`,
        '<xsl:output method="text"/>',
      ),
      parameters: { p: 'shared' },
    };
    expect(await run('<order xmlns="urn:old"><price>1</price></order>', options)).toBe('urn:n own shared EUR');
  });

  it("keeps a stylesheet's output method behind a filter, and validates what it made", async () => {
    const stages = [
      stylesheet('<total><xsl:value-of select="a"/></total>', '<xsl:output method="text"/>'),
      schemaFilter(schema),
    ];
    expect(await run('<a>7</a>', { stages })).toBe('7');
    await expect(run('<a>x</a>', { stages })).rejects.toThrow(/"x" is not a valid int/);
  });

  it('says when a stylesheet is not compiled', async () => {
    // @ts-expect-error Text is not a stylesheet.
    await expect(run('<a/>', { stylesheet: '<xsl:stylesheet/>' })).rejects.toThrow(
      /from compileStylesheet, found string/,
    );
  });
});

it("writes bytes in a stylesheet's encoding, unless the result names one", () => {
  const options = { stylesheet: stylesheet('é', '<xsl:output method="text" encoding="iso-8859-1"/>') };
  expect([...transform('<a/>', bytesResult(), options)]).toEqual([0xe9]);
  expect([...transform('<a/>', bytesResult({ encoding: 'UTF-8' }), options)]).toEqual([0xc3, 0xa9]);
});

it('reads no faster than the result takes, and destroys it after a failure', async () => {
  let read = 0;
  let written = 0;
  let lead = 0;
  async function* chunks() {
    yield '<a>';
    for (; read < 100; read++) {
      lead = Math.max(lead, read - written / 20_000);
      yield `<b>${'x'.repeat(20_000)}</b>`;
    }
  }
  const stream = new Writable({
    write(chunk, _encoding, done) {
      written += chunk.length;
      setImmediate(done);
    },
  });
  await expect(transformAsync(chunks(), streamResult(stream))).rejects.toMatchObject({ name: 'XmlError' });
  expect([read, stream.destroyed]).toEqual([100, true]);
  expect(lead).toBeLessThan(4);
});

describe('bound objects', () => {
  const context = createContext(bindingsFromSchema(schema));
  const order = element<{ price: number[] }>('order');
  const source = objectSource(context.createMarshaller(), { price: [1, 2] }, order);
  const total = objectResult(context.createUnmarshaller(), element<number>('total'));

  it('go through a stylesheet, validated at both ends', async () => {
    const sum = stylesheet('<total><xsl:value-of select="sum(//price) div $p"/></total>');
    expect(transform(source, total, { stylesheet: sum, parameters: { p: 1 } })).toBe(3);
    expect(await transformAsync(source, total, { stylesheet: sum, parameters: { p: 3 } })).toBe(1);
    expect(() => transform(source, total, { stylesheet: sum, parameters: { p: 2 } })).toThrow(/"1.5"/);
    expect(() => transform(objectSource(context.createMarshaller(), { price: [] }, order), stringResult())).toThrow(
      /price/,
    );
  });

  it('feed a schema, and can bring their own name', () => {
    expect(schema.validate(source).valid).toBe(true);
    const bound = transform('<total>4</total>', objectResult(context.createUnmarshaller()));
    expect(transform(objectSource(context.createMarshaller(), bound), stringResult())).toContain('<total>4</total>');
  });
});
