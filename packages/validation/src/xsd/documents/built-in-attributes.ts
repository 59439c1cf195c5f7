import { XML_NAMESPACE, XSD_NAMESPACE, XSI_NAMESPACE } from '@xml/core/internal';

const XML_ATTRIBUTES = `
<attribute name="lang"><simpleType><union memberTypes="language"><simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType></union></simpleType></attribute>
<attribute name="space"><simpleType><restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction></simpleType></attribute>
<attribute name="base" type="anyURI"/>
<attribute name="id" type="ID"/>
<attributeGroup name="specialAttrs">
<attribute ref="xml:base"/>
<attribute ref="xml:lang"/>
<attribute ref="xml:space"/>
<attribute ref="xml:id"/>
</attributeGroup>`;

const XSI_ATTRIBUTES = `
<attribute name="type" type="QName"/>
<attribute name="nil" type="boolean"/>
<attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>
<attribute name="noNamespaceSchemaLocation" type="anyURI"/>`;

/** The schema document of a namespace whose attributes need no import, if it is one of the two. */
export function builtInSchema(namespace: string): string | undefined {
  const definitions = namespace === XML_NAMESPACE ? XML_ATTRIBUTES : namespace === XSI_NAMESPACE && XSI_ATTRIBUTES;
  return definitions
    ? `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${namespace}">${definitions}</schema>`
    : undefined;
}
