import { splitOnWhiteSpace } from '@xml/core/internal';
import { badValue, checkAttributeValue, checkQNames, oneOf } from '../documents/check-attribute-value.js';
import { meets } from '../documents/include-conditionally.js';
import type { SchemaNode } from '../documents/schema-node.js';
import { DEFINITIONS, type SyntaxTable, WILDCARD } from '../documents/syntax-rules.js';
import type { Problems } from '../problems.js';

/** The elements that XSD 1.1 adds. Where they may stand is in the table for both versions. */
export const SYNTAX: SyntaxTable = {
  override: ['schemaLocation!', DEFINITIONS],
  assert: ['test! xpathDefaultNamespace'],
  assertion: ['test! xpathDefaultNamespace'],
  alternative: ['test type xpathDefaultNamespace', 'simpleType|complexType?'],
  openContent: ['mode', 'any?'],
  defaultOpenContent: ['mode appliesToEmpty', 'any'],
  'openContent any': [`${WILDCARD} notQName`],
  'defaultOpenContent any': [`${WILDCARD} notQName`],
};

/** As `checkAttributeValue`, with the attributes that XSD 1.1 adds. */
export function checkValue(node: SchemaNode, attribute: string, value: string): string | undefined {
  const { tagName } = node;
  if (tagName === 'explicitTimezone' && attribute === 'value')
    return oneOf(value, 'required', 'prohibited', 'optional');
  switch (attribute) {
    case 'defaultAttributes':
      return checkQNames(node, [value]);
    case 'notQName': {
      const keywords = ['##defined', tagName === 'any' && '##definedSibling'];
      return checkQNames(
        node,
        splitOnWhiteSpace(value).filter((word) => !keywords.includes(word)),
      );
    }
    case 'notNamespace': {
      const isList = !['', '##any', '##other'].includes(value) && !checkAttributeValue(node, 'namespace', value, '1.1');
      return isList ? undefined : 'a list of URIs, ##targetNamespace and ##local';
    }
    case 'mode':
      return oneOf(value, ...(tagName === 'openContent' ? ['none'] : []), 'interleave', 'suffix');
    case 'xpathDefaultNamespace':
      return undefined;
    default:
      return checkAttributeValue(node, attribute, value, '1.1');
  }
}

/** src-cip (§4.2.2). */
export function checkConditions(node: SchemaNode, problems: Problems): void {
  for (const attribute of node.foreign) {
    const outcome = meets(node, attribute, '1.1');
    if (outcome === false) return;
    if (outcome !== true)
      problems.damage(node, 'src-cip', badValue(node, `vc:${attribute.name.local}`, attribute.value, outcome));
  }
}
