import { splitOnWhiteSpace, XSD_NAMESPACE } from '@xml/core/internal';
import { builtinType, Invalid, type XsdVersion } from '@xml/datatypes/internal';
import type { Problems } from '../problems.js';
import { badValue, checkQNames } from './check-attribute-value.js';
import { referencedName, type SchemaNode } from './schema-node.js';
import { isFacet } from './syntax-rules.js';

const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';

/**
 * Conditional inclusion (XSD 1.1 §4.2.2), which exists so that one document can serve both versions.
 * A malformed `vc:` attribute is an error in XSD 1.1 alone: to XSD 1.0 it is any foreign attribute.
 */
export function isIncluded(node: SchemaNode, version: XsdVersion, problems?: Problems): boolean {
  const malformed = (attribute: string, value: string, expected: string) => {
    if (version === '1.1') problems?.damage(node, 'src-cip', badValue(node, `vc:${attribute}`, value, expected));
    return true;
  };
  return node.foreign.every(({ name: { namespace, local }, value }) => {
    if (namespace !== VERSIONING_NAMESPACE) return true;
    if (local === 'minVersion' || local === 'maxVersion') {
      if (builtinType('decimal', version)?.parse(value, node.namespaces) instanceof Invalid) {
        return malformed(local, value, 'a decimal number');
      }
      return Number(version) >= Number(value) === (local === 'minVersion');
    }
    const [, subject, wanted] = /^(type|facet)(Available|Unavailable)$/.exec(local) ?? [];
    if (!subject) return true;
    const words = splitOnWhiteSpace(value);
    const expected = checkQNames(node, words);
    if (expected) return malformed(local, value, expected);
    const available = words.every((word) => {
      const name = referencedName(node, word);
      if (name.namespace !== XSD_NAMESPACE) return false;
      if (subject === 'facet') return isFacet(name.local, version);
      return name.local === 'anyType' || builtinType(name.local, version) !== undefined;
    });
    return available === (wanted === 'Available');
  });
}
