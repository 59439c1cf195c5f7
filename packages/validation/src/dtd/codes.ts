import type { AttributeDefinition } from './markup.js';

const BY_RULE: Readonly<Record<string, string>> = {
  'cvc-complex-type.3.1': 'vc-fixed-attribute-default',
  'cvc-complex-type.3.2.2': 'vc-attribute-value-type',
  'cvc-type.3.1.1': 'vc-attribute-value-type',
  'cvc-complex-type.4': 'vc-required-attribute',
  'cvc-id.1': 'vc-idref',
  'cvc-id.2': 'vc-id',
  'cvc-entity': 'vc-entity-name',
};

const BY_TYPE: Readonly<Record<string, string>> = {
  ID: 'vc-id',
  IDREF: 'vc-idref',
  IDREFS: 'vc-idref',
  ENTITY: 'vc-entity-name',
  ENTITIES: 'vc-entity-name',
  NOTATION: 'vc-notation-attributes',
};

/** The validity constraint of XML 1.0 behind a code of the checker, which speaks of the rules of XSD. */
export function validityConstraint(code: string, attribute: AttributeDefinition | undefined): string {
  if (code.startsWith('vc-') || code === 'limit-exceeded') return code;
  const constraint = BY_RULE[code];
  if (constraint) return constraint;
  if (!attribute) return 'vc-element-valid';
  return BY_TYPE[attribute.type] ?? (attribute.values ? 'vc-enumeration' : 'vc-name-token');
}
