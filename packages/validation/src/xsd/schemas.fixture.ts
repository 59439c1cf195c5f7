import { type Diagnostic, type Input, XmlError } from '@xml/core';
import { loadSchema, type Schema } from '../index.js';
import { loadSchema as loadSchema11 } from '../xsd11.js';

export { resolverOf } from '../../../core/src/shared.fixture.js';

export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** A schema document. Its tags are written without the prefix `xs`, which they get here. */
export function xsd(body: string, attributes = ''): string {
  return `<xs:schema ${XS} ${attributes}>${body.replace(/<(\/?)([a-zA-Z]+)(?=[\s/>])/g, '<$1xs:$2')}</xs:schema>`;
}

/** The attributes of a schema document for the namespace `urn:NAME`, which is also its default namespace. */
export function inNamespace(name: string): string {
  return `targetNamespace="urn:${name}" xmlns="urn:${name}" xmlns:a="urn:a" xmlns:b="urn:b"`;
}

export function errorsOf(load: () => unknown): readonly Diagnostic[] {
  try {
    load();
    return [];
  } catch (error) {
    if (error instanceof XmlError) return error.diagnostics;
    throw error;
  }
}

export function codesOf(body: string, attributes?: string): string[] {
  return errorsOf(() => loadSchema(xsd(body, attributes))).map(({ code }) => code);
}

export function codesOf11(body: string, attributes?: string): string[] {
  return errorsOf(() => loadSchema11(xsd(body, attributes))).map(({ code }) => code);
}

/** Those of the documents that are valid. */
export function validOf<T extends Input>(schema: Schema, ...documents: T[]): T[] {
  return documents.filter((document) => schema.validate(document).valid);
}

export function complexType(content: string, name = 'T', attributes = ''): string {
  return `<complexType name="${name}" ${attributes}>${content}</complexType>`;
}

/** The type `B` with the content `base`, and the type `T` that derives from it. */
export function derived(method: 'extension' | 'restriction', base: string, content: string): string {
  return (
    complexType(base, 'B') + complexType(`<complexContent><${method} base="B">${content}</${method}></complexContent>`)
  );
}

/** A model group from a notation like a DTD's: `(a, b{2,3}, (c | _)*)`, with `&` for `all` and `_` for a wildcard. */
export function model(notation: string): string {
  const tokens = notation.match(/\w+|\{.*?\}|\S/g) ?? [];
  const occurrence = () => {
    if (!/^[{?*+]/.test(tokens[0] ?? '')) return '';
    const token = tokens.shift() ?? '';
    const [min, max = min] =
      { '?': ['0', '1'], '*': ['0', ''], '+': ['1', ''] }[token] ?? token.slice(1, -1).split(',');
    return ` minOccurs="${min}" maxOccurs="${max || 'unbounded'}"`;
  };
  const particle = (): string => {
    const token = tokens.shift();
    if (token === '_') return `<any processContents="lax"${occurrence()}/>`;
    if (token !== '(') return `<element name="${token}"${occurrence()}/>`;
    let members = '';
    let compositor = 'sequence';
    for (let separator: string | undefined = ','; separator !== ')'; separator = tokens.shift()) {
      if (separator !== ',') compositor = separator === '|' ? 'choice' : 'all';
      members += particle();
    }
    return `<${compositor}${occurrence()}>${members}</${compositor}>`;
  };
  return particle();
}
