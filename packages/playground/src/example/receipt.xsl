<xsl:stylesheet version="1.0"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:s="urn:example:shop"
  exclude-result-prefixes="s">

  <xsl:template match="/s:order">
    <html>
      <body style="font-family: sans-serif">
        <h2>
          <xsl:value-of select="s:customer"/>
        </h2>
        <table cellpadding="6">
          <xsl:apply-templates select="s:line"/>
        </table>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="s:line">
    <tr>
      <td><xsl:value-of select="@quantity"/> ×</td>
      <td><xsl:value-of select="s:product"/></td>
      <td>
        <xsl:value-of select="format-number(
          @quantity * s:price, '0.00')"/>
      </td>
      <td><xsl:value-of select="../@currency"/></td>
    </tr>
  </xsl:template>
</xsl:stylesheet>
