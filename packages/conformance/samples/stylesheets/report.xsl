<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:x="urn:x" exclude-result-prefixes="x">
  <xsl:import href="library.xsl"/>
  <xsl:output method="html" indent="yes" encoding="ISO-8859-1" doctype-system="about:legacy-compat" media-type="text/html"/>
  <xsl:strip-space elements="*"/><xsl:preserve-space elements="x:* line"/>
  <xsl:key name="bySku" match="line" use="@sku"/>
  <xsl:decimal-format name="eu" decimal-separator="," grouping-separator="." NaN="?" zero-digit="0" percent="%"/>
  <xsl:param name="title" select="'Orders'"/>
  <xsl:variable name="total" select="sum(//line)"/>
  <xsl:attribute-set name="cell" use-attribute-sets="base"><xsl:attribute name="title"><xsl:value-of select="name()"/></xsl:attribute></xsl:attribute-set>
  <xsl:template match="/">
    <html><head><title><xsl:value-of select="$title"/></title><script>a &lt; b</script></head>
      <body class="{{n}} {count(//order)}"><xsl:apply-templates select="orders/order"><xsl:sort select="@date" order="descending" data-type="text" lang="en" case-order="upper-first"/><xsl:with-param name="depth" select="2"/></xsl:apply-templates><br/></body></html>
  </xsl:template>
  <xsl:template match="order[@id] | id('o2')" priority="1.5">
    <xsl:param name="depth"/>
    <xsl:number level="multiple" count="order|line" from="orders" format="A.1 " grouping-separator="," grouping-size="3"/>
    <xsl:for-each select="line[generate-id() = generate-id(key('bySku', @sku)[1])]"><xsl:sort select="." data-type="number"/>
      <td xsl:use-attribute-sets="cell"><a href="é {@sku}"><xsl:value-of select="format-number(. div $total, '#.##0,0%;(#)', 'eu')"/></a><xsl:number value="@n" format="i"/><xsl:number level="any"/></td>
    </xsl:for-each>
    <xsl:choose><xsl:when test="x:note"><xsl:apply-templates select="x:note" mode="copy"/></xsl:when><xsl:otherwise><xsl:apply-imports/></xsl:otherwise></xsl:choose>
    <xsl:call-template name="repeat"><xsl:with-param name="n" select="$depth"/></xsl:call-template>
    <xsl:message terminate="no">at <xsl:value-of select="position()"/></xsl:message>
    <xsl:text disable-output-escaping="yes">&amp;nbsp;</xsl:text>
  </xsl:template>
</xsl:stylesheet>
