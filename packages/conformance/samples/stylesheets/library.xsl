<xsl:transform version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:alias="urn:alias">
  <xsl:output method="xml" cdata-section-elements="line b" standalone="yes" version="1.0" omit-xml-declaration="no"/>
  <xsl:namespace-alias stylesheet-prefix="alias" result-prefix="xsl"/>
  <xsl:attribute-set name="base"><xsl:attribute name="p:a" namespace="urn:p">1</xsl:attribute></xsl:attribute-set>
  <xsl:template match="/*"><alias:root><xsl:copy-of select="namespace::* | @*"/><xsl:apply-templates mode="copy"/></alias:root></xsl:template>
  <xsl:template match="@* | node()" mode="copy"><xsl:copy use-attribute-sets="base"><xsl:apply-templates select="@* | node()" mode="copy"/></xsl:copy></xsl:template>
  <xsl:template match="order//text() | processing-instruction('audit')" mode="copy">
    <xsl:element name="{local-name(..)}" namespace="{namespace-uri(..)}"><xsl:comment>a--<xsl:value-of select="."/></xsl:comment><xsl:processing-instruction name="p">?&gt;</xsl:processing-instruction></xsl:element>
  </xsl:template>
  <xsl:template name="repeat"><xsl:param name="n" select="0"/><xsl:if test="$n &gt; 0"><xsl:call-template name="repeat"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template>.</xsl:if></xsl:template>
</xsl:transform>
