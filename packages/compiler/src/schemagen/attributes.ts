import { splitExpandedName } from '@xml/core/internal';
import type { AttributeUse, Wildcard } from '@xml/grammar/internal';
import { grammarKey } from '../mapping/plain-data.js';
import { typeKey } from './find-repeats.js';
import { annotation, node, type SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { withValueConstraint } from './simple-types.js';
import { useType } from './type-definitions.js';
import { homeOfWildcard, wildcardAttributes } from './wildcards.js';

export function addAttribute(set: SchemaSet, attribute: AttributeUse): void {
  const { namespace } = splitExpandedName(attribute.attribute);
  set.add(namespace, attributeNode(set, attribute, namespace, {}));
}

function attributeNode(set: SchemaSet, use: AttributeUse, home: string, more: SchemaNode['attributes']): SchemaNode {
  const { type, inPlace } = useType(set, use.type, typeKey(use), use.attribute, home);
  const attributes = {
    name: splitExpandedName(use.attribute).local,
    type,
    ...more,
    inheritable: use.inheritable || undefined,
  };
  return withValueConstraint(node('attribute', attributes, [annotation(use.documentation), inPlace]), use);
}

export function attributeUseNode(set: SchemaSet, use: AttributeUse, home: string): SchemaNode {
  const { namespace, local } = splitExpandedName(use.attribute);
  const required = { use: use.required ? 'required' : undefined };
  const global = set.grammar.attributes.get(use.attribute);
  const addsValue = (global?.fixed ?? global?.default) !== undefined && (use.fixed ?? use.default) === undefined;
  if (global && !addsValue && grammarKey(global.type) === grammarKey(use.type)) {
    const inheritable = Boolean(use.inheritable) === Boolean(global.inheritable) ? undefined : Boolean(use.inheritable);
    const attributes = { ref: set.qname(use.attribute), ...required, inheritable };
    const reference = node('attribute', attributes, [annotation(use.documentation)]);
    return use.required && use.fixed === undefined ? reference : withValueConstraint(reference, use);
  }
  if (namespace === '' || namespace === home) {
    return attributeNode(set, use, home, { form: namespace === '' ? undefined : 'qualified', ...required });
  }
  return inAttributeGroup(set, use, namespace, local, () => attributeUseNode(set, use, namespace));
}

/** Only the document of a namespace can declare a local attribute in it, or say `##other` about it. */
function inAttributeGroup(
  set: SchemaSet,
  source: object,
  namespace: string,
  preferred: string,
  build: () => SchemaNode,
): SchemaNode {
  const wrap = (name: string) => node('attributeGroup', { name }, [build()]);
  return node('attributeGroup', { ref: set.hoist(`@${grammarKey(source)}`, namespace, preferred, wrap) });
}

export function prohibitedNode(set: SchemaSet, { attribute }: AttributeUse, home: string): SchemaNode {
  const { namespace, local: name } = splitExpandedName(attribute);
  const use = 'prohibited';
  if (namespace === '' || namespace === home)
    return node('attribute', { name, form: namespace ? 'qualified' : undefined, use });
  const isGlobal = set.grammar.attributes.has(attribute);
  return node('attribute', isGlobal ? { ref: set.qname(attribute), use } : { name, targetNamespace: namespace, use });
}

export function anyAttributeNode(set: SchemaSet, wildcard: Wildcard, home: string): SchemaNode {
  const needed = set.grammar.version === '1.0' ? (homeOfWildcard(wildcard) ?? home) : home;
  if (needed === home) return node('anyAttribute', wildcardAttributes(set, wildcard, home));
  return inAttributeGroup(set, wildcard, needed, 'otherAttributes', () => anyAttributeNode(set, wildcard, needed));
}
