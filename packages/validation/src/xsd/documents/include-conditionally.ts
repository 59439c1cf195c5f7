import type { Attribute, QName } from '@xml/core';
import { splitOnWhiteSpace, XSD_NAMESPACE } from '@xml/core/internal';
import { commonType, ONLY_IN_1_1, type XsdVersion } from '@xml/datatypes/internal';
import { checkQNames, isValueOf } from './check-attribute-value.js';
import { referencedName, type SchemaNode } from './schema-node.js';
import { isFacet } from './syntax-rules.js';

const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';

export function isBuiltIn({ namespace, local }: QName, version: XsdVersion): boolean {
  return (
    namespace === XSD_NAMESPACE &&
    (ONLY_IN_1_1.test(local) ? version === '1.1' : local === 'anyType' || !!commonType(local, version))
  );
}

/**
 * Conditional inclusion (XSD 1.1 §4.2.2), which exists so that one document can serve both versions.
 * A malformed `vc:` attribute is an error in XSD 1.1 alone: to XSD 1.0 it is any foreign attribute.
 */
export function isIncluded(node: SchemaNode, version: XsdVersion): boolean {
  return node.foreign.every((attribute) => meets(node, attribute, version) !== false);
}

/** Whether a version meets the condition in an attribute, or else what was expected in place of its value. */
export function meets(node: SchemaNode, { name, value }: Attribute, version: XsdVersion): boolean | string {
  const { namespace, local } = name;
  if (namespace !== VERSIONING_NAMESPACE) return true;
  if (local === 'minVersion' || local === 'maxVersion') {
    if (!isValueOf('decimal', value, version)) return 'a decimal number';
    return Number(version) >= Number(value) === (local === 'minVersion');
  }
  if (!/^(type|facet)(A|Una)vailable$/.test(local)) return true;
  const words = splitOnWhiteSpace(value);
  const isAvailable = (word: string) => (local[0] === 't' ? isBuiltIn : isFacet)(referencedName(node, word), version);
  return checkQNames(node, words) ?? words.every(isAvailable) === local.endsWith('Available');
}
