import { createContext } from '@xml/bind';
import { bindingsFromSchema } from '@xml/compiler';
import { type Input, XmlError } from '@xml/core';
import { parseDocument, serialize } from '@xml/dom';
import { createReader, parse } from '@xml/parser';
import { stringResult, transform } from '@xml/transform';
import { loadSchema, type ValidationResult, validateDtd } from '@xml/validation';
import { compileXPath } from '@xml/xpath';
import { compileStylesheet } from '@xml/xslt';

export function schemaOf(content: string): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${content}</xs:schema>`;
}

export function stylesheetOf(content: string): string {
  const namespaces = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:str="http://exslt.org/strings"';
  return `<xsl:transform version="1.0" ${namespaces}>${content}</xsl:transform>`;
}

export function requireValid({ valid, diagnostics }: ValidationResult): void {
  if (!valid) throw new XmlError(diagnostics);
}

const schema = loadSchema(
  schemaOf(`<xs:element name="a"><xs:complexType mixed="true">
    <xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element ref="a"/><xs:any namespace="##other" processContents="lax"/></xs:choice>
    <xs:anyAttribute processContents="lax"/>
  </xs:complexType></xs:element>`),
);
const context = createContext(bindingsFromSchema(schema));
const everything = compileXPath('count(//node() | //@* | //*/ancestor::*) + string-length(normalize-space())');
const identity = compileStylesheet(
  stylesheetOf(
    '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>',
  ),
);

/** Every way to read a document whose root is `a`. Each throws if it refuses the document. */
export const CONSUMERS: Readonly<Record<string, (input: Input) => unknown>> = {
  parse: (input) => parse(input, {}),
  reader(input) {
    for (const _event of createReader(input));
  },
  dom: (input) => serialize(parseDocument(input)),
  writer: (input) => transform(input, stringResult()),
  canonical: (input) => transform(input, stringResult({ canonical: true })),
  xsd: (input) => requireValid(schema.validate(input)),
  dtd(input) {
    const { diagnostics } = validateDtd(input, { dtd: '<!ELEMENT a ANY>', maxErrors: Number.POSITIVE_INFINITY });
    const fatal = diagnostics.filter(({ severity }) => severity === 'fatal');
    requireValid({ valid: fatal.length === 0, diagnostics: fatal });
  },
  bind: (input) => context.createMarshaller().marshalAny(context.createUnmarshaller().unmarshalAny(input)),
  xpath: (input) => everything.number(input),
  xslt: (input) => identity.transform(input),
};
