import { NamespaceContext } from '@xml/core';
import { isNcName, quote, splitOnWhiteSpace } from '@xml/core/internal';
import { commonType, Invalid, type XsdVersion } from '@xml/datatypes/internal';
import type { SchemaNode } from './schema-node.js';

const COUNT = /^(\+?\d+|-0+)$/;
export const DERIVATIONS = ['extension', 'restriction'] as const;

export function isValueOf(type: string, text: string, version: XsdVersion): boolean {
  return !(commonType(type, version)?.parse(text, NamespaceContext.empty) instanceof Invalid);
}

export function oneOf(value: string, ...words: string[]): string | undefined {
  return words.includes(value) ? undefined : words.join(' or ');
}

function setOf(value: string, ...words: string[]): string | undefined {
  const valid = value === '#all' || splitOnWhiteSpace(value).every((word) => words.includes(word));
  return valid ? undefined : `#all or a list of ${words.join(', ')}`;
}

export function badValue(node: SchemaNode, attribute: string, value: string, expected: string): string {
  return `Found ${attribute}=${quote(value)} on <${node.tagName}>; expected ${expected}.`;
}

/** Whether an attribute holds text in which white space counts. */
export function isVerbatim(node: SchemaNode, attribute: string): boolean {
  if (attribute === 'value') return !/(Space|zone|ength|Digits)$/.test(node.tagName);
  if (attribute === 'fixed') return node.tagName === 'element' || node.tagName === 'attribute';
  return attribute === 'default' || attribute === 'test';
}

/** What was expected, if the collapsed value of an attribute is not of the type that XSD §A gives it. */
export function checkAttributeValue(
  node: SchemaNode,
  attribute: string,
  value: string,
  version: XsdVersion,
): string | undefined {
  switch (attribute) {
    case 'id':
    case 'name':
      return isNcName(value) ? undefined : 'an XML name without a colon';
    case 'ref':
    case 'type':
    case 'base':
    case 'itemType':
    case 'refer':
      return checkQNames(node, [value]);
    case 'substitutionGroup':
      return checkQNames(node, value || version === '1.1' ? splitOnWhiteSpace(value) : ['']);
    case 'memberTypes':
      return checkQNames(node, splitOnWhiteSpace(value));

    case 'maxOccurs':
      return COUNT.test(value) || value === 'unbounded' ? undefined : 'a non-negative integer or unbounded';
    case 'minOccurs':
    case 'value':
      if (node.tagName === 'whiteSpace') return oneOf(value, 'preserve', 'replace', 'collapse');
      if (node.tagName === 'totalDigits')
        return COUNT.test(value) && Number(value) > 0 ? undefined : 'a positive integer';
      return COUNT.test(value) ? undefined : 'a non-negative integer';
    case 'form':
    case 'elementFormDefault':
    case 'attributeFormDefault':
      return oneOf(value, 'qualified', 'unqualified');
    case 'use':
      return oneOf(value, 'optional', 'required', 'prohibited');
    case 'processContents':
      return oneOf(value, 'strict', 'lax', 'skip');

    case 'block':
    case 'blockDefault':
      return node.tagName === 'complexType'
        ? setOf(value, ...DERIVATIONS)
        : setOf(value, ...DERIVATIONS, 'substitution');
    case 'final':
    case 'finalDefault':
      if (node.tagName === 'element' || node.tagName === 'complexType') return setOf(value, ...DERIVATIONS);
      return setOf(
        value,
        ...(node.tagName === 'schema' || version === '1.1' ? DERIVATIONS : ['restriction']),
        'list',
        'union',
      );
    case 'namespace': {
      if (node.tagName === 'import') return isValueOf('anyURI', value, version) ? undefined : 'a URI';
      if (value === '##any' || value === '##other') return undefined;
      const valid = splitOnWhiteSpace(value).every((word) =>
        word.startsWith('##') ? word === '##targetNamespace' || word === '##local' : isValueOf('anyURI', word, version),
      );
      return valid ? undefined : '##any, ##other or a list of URIs, ##targetNamespace and ##local';
    }
    case 'targetNamespace':
    case 'source':
    case 'system':
      return isValueOf('anyURI', value, version) ? undefined : 'a URI';
    case 'schemaLocation':
    case 'version':
    case 'public':
    case 'xpath':
      return undefined;
    default:
      return oneOf(value, 'true', 'false', '1', '0');
  }
}

/** What was expected, if one of the words is no QName with a declared prefix. */
export function checkQNames(node: SchemaNode, words: readonly string[]): string | undefined {
  for (const word of words) {
    const colon = word.indexOf(':');
    const prefix = colon < 0 ? '' : word.slice(0, colon);
    if (colon === 0 || !isNcName(word.slice(colon + 1))) return 'a qualified name';
    if (node.namespaces.namespaceOf(prefix) === undefined) return `a declared prefix, but there is no xmlns:${prefix}`;
  }
  return undefined;
}
