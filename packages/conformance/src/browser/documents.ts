export const schema = (assertion = '') => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns="urn:shop" targetNamespace="urn:shop" elementFormDefault="qualified">
  <xs:element name="order">
    <xs:complexType>
      <xs:sequence><xs:element ref="line" maxOccurs="unbounded"/></xs:sequence>
      <xs:attribute name="id" type="xs:long"/>
      <xs:attribute name="seal" type="xs:base64Binary"/>
      ${assertion}
    </xs:complexType>
  </xs:element>
  <xs:element name="line">
    <xs:simpleType><xs:restriction base="xs:string"><xs:pattern value="\\p{L}+ ."/></xs:restriction></xs:simpleType>
  </xs:element>
</xs:schema>`;

export const ORDER =
  '<order xmlns="urn:shop" id="9007199254740993" seal="AQI="><line>Café €</line><line>Thé £</line></order>';

export const STYLESHEET = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:s="urn:shop" exclude-result-prefixes="s">
  <xsl:output method="html" indent="no"/>
  <xsl:param name="title" select="'none'"/>
  <xsl:template match="/s:order">
    <ul title="{$title}"><xsl:for-each select="s:line"><xsl:sort order="descending"/><li><xsl:value-of select="."/></li></xsl:for-each></ul>
  </xsl:template>
</xsl:stylesheet>`;
