import { createContext } from '@xml/bind';
import { element } from '@xml/bind/codegen-v1';
import { bindingsFromSchema, generateCode, loadDtdAsync } from '@xml/compiler';
import type { AbortSignalLike, AsyncInput, AsyncResolver } from '@xml/core';
import { parseDocumentAsync, serialize } from '@xml/dom';
import { catalogResolverAsync, createAsyncReader, parseAsync } from '@xml/parser';
import { stringResult, transformAsync } from '@xml/transform';
import { loadSchema, loadSchemaAsync, type ValidationResult, validateDtdAsync } from '@xml/validation';
import { loadSchemaAsync as loadSchema11Async } from '@xml/validation/xsd11';
import { parseTreeAsync } from '@xml/xpath';
import { compileStylesheetAsync } from '@xml/xslt';

export const DTD = '<!ELEMENT list (item*)><!ELEMENT item (#PCDATA)>';
export const LIST = '<list><item>é1</item><item>2</item></list>';
export const XSD = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="item" type="xs:string"/>
  <xs:element name="list">
    <xs:complexType><xs:sequence><xs:element ref="item" maxOccurs="unbounded"/></xs:sequence></xs:complexType>
  </xs:element>
</xs:schema>`;
const CATALOG = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="a" uri="b"/></catalog>';

export function stylesheetOf(select: string): string {
  return `<n xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="${select}"/></n>`;
}

export const schema = loadSchema(XSD);
export const context = createContext(bindingsFromSchema(schema));
export const stylesheet = await compileStylesheetAsync(stylesheetOf('.'));
export const unmarshaller = context.createUnmarshaller();

export interface Options {
  readonly signal?: AbortSignalLike;
  readonly resolver?: AsyncResolver;
}

export interface EntryPoint {
  readonly name: string;
  /** A good input. */
  readonly text: string;
  /** Gives plain data that depends on all of the input, and rejects for a bad one. */
  read(input: AsyncInput, options?: Options): Promise<unknown>;
  /** It reads markup that events cannot carry, so a Source is refused. */
  readonly needsText?: true;
}

export async function gather<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

function verdict({ valid, diagnostics }: ValidationResult): string {
  if (!valid) throw diagnostics[0];
  return 'valid';
}

const ofList: Record<string, EntryPoint['read']> = {
  async parseAsync(input, options) {
    let all = '';
    await parseAsync(input, { characters: (text) => (all += text) }, options);
    return all;
  },
  createAsyncReader: async (input, options) => (await gather(createAsyncReader(input, options))).at(-1)?.type,
  parseDocumentAsync: async (input, options) => serialize(await parseDocumentAsync(input, options)),
  parseTreeAsync: async (input, options) => (await parseTreeAsync(input, options)).stringValue,
  validateAsync: async (input, options) => verdict(await schema.validateAsync(input, options)),
  validateDtdAsync: async (input, options) => verdict(await validateDtdAsync(input, { ...options, dtd: DTD })),
  unmarshalAsync: (input, options) => unmarshaller.unmarshalAsync(input, element('list'), options),
  unmarshalAnyAsync: (input, options) => unmarshaller.unmarshalAnyAsync(input, options),
  stream: (input, options) => gather(unmarshaller.stream(input, element('item'), options)),
  'stylesheet.transformAsync': (input, options) => stylesheet.transformAsync(input, options),
  transformToAsync: (input, options) => stylesheet.transformToAsync(input, stringResult(), options),
  transformAsync: (input, options) => transformAsync(input, stringResult(), options),
  'transformAsync with stages': (input, options) =>
    transformAsync(input, stringResult(), { ...options, stages: [(next) => next, stylesheet], stylesheet }),
};

/** Every function that takes an `AsyncInput`. */
export const ENTRY_POINTS: readonly EntryPoint[] = [
  ...Object.entries(ofList).map(([name, read]) => ({ name, text: LIST, read })),
  { name: 'loadSchemaAsync', text: XSD, read: async (...given) => generateCode(await loadSchemaAsync(...given)) },
  { name: 'loadSchemaAsync 1.1', text: XSD, read: async (...given) => generateCode(await loadSchema11Async(...given)) },
  {
    name: 'loadDtdAsync',
    text: DTD,
    needsText: true,
    read: async (...given) => generateCode(await loadDtdAsync(...given)),
  },
  {
    name: 'compileStylesheetAsync',
    text: stylesheetOf('count(//item)'),
    read: async (input, options) => (await compileStylesheetAsync(input, options)).transform(LIST),
  },
  {
    name: 'catalogResolverAsync',
    text: CATALOG,
    async read(input, options) {
      const next: AsyncResolver = ({ systemId = '' }) => ({ systemId: systemId.slice(-1), content: '' });
      return (await (await catalogResolverAsync(input, next, options))({ kind: 'document', systemId: 'a' }))?.systemId;
    },
  },
];
