<xsl:stylesheet version="1.1" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:x="urn:x" xmlns:exsl="http://exslt.org/common" xmlns:str="http://exslt.org/strings" xmlns:math="http://exslt.org/math" xmlns:set="http://exslt.org/sets" xmlns:date="http://exslt.org/dates-and-times" extension-element-prefixes="exsl">
  <xsl:include href="library.xsl"/>
  <xsl:key name="bySku" match="line" use="@sku"/>
  <xsl:variable name="tree"><a n="1">x</a><a n="2"/></xsl:variable>
  <xsl:variable name="v" select="//line"/>
  <xsl:template match="/">
    <out xml:space="preserve"><xsl:copy-of select="exsl:node-set($tree)/a[2]"/><xsl:copy-of select="$tree"/>
      <xsl:copy-of select="document('orders.xml')//order[1] | document('')/*/xsl:key"/>
      <xsl:later><xsl:fallback>fallback</xsl:fallback></xsl:later>
      <exsl:document href="side.txt" method="text"><xsl:value-of select="str:concat($v)"/></exsl:document>
    </out>
  </xsl:template>
</xsl:stylesheet>
