import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';

/** The schema document of a namespace whose attributes need no import, if it is one of the two. */
export function builtInSchema(namespace: string): string | undefined {
  const attribute = (name: string, type: string) =>
    type.startsWith('<')
      ? `<attribute name="${name}"><simpleType>${type}</simpleType></attribute>`
      : `<attribute name="${name}" type="${type}"/>`;
  const enumeration = (base: string, ...values: string[]) =>
    `<restriction base="${base}">${values.map((value) => `<enumeration value="${value}"/>`).join('')}</restriction>`;
  const schema = (...definitions: string[]) =>
    `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${namespace}">${definitions.join('')}</schema>`;

  if (namespace === XML_NAMESPACE) {
    return schema(
      attribute('lang', `<union memberTypes="language"><simpleType>${enumeration('string', '')}</simpleType></union>`),
      attribute('space', enumeration('NCName', 'default', 'preserve')),
      attribute('base', 'anyURI'),
      attribute('id', 'ID'),
      '<attributeGroup name="specialAttrs">',
      ...['base', 'lang', 'space', 'id'].map((name) => `<attribute ref="xml:${name}"/>`),
      '</attributeGroup>',
    );
  }
  if (namespace !== XSI_NAMESPACE) return undefined;
  return schema(
    attribute('type', 'QName'),
    attribute('nil', 'boolean'),
    attribute('schemaLocation', '<list itemType="anyURI"/>'),
    attribute('noNamespaceSchemaLocation', 'anyURI'),
  );
}
