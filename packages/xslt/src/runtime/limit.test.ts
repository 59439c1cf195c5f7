import { expect, it, vi } from 'vitest';
import { compileStylesheet } from '../index.js';

function stylesheetOf(body: string) {
  return compileStylesheet(`<xsl:transform version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:output method="text"/>
    <xsl:template match="/" name="t"><xsl:param name="n" select="60"/><xsl:param name="p" select="'x'"/>${body}</xsl:template>
  </xsl:transform>`);
}

const again = (parameter = '') =>
  `<xsl:if test="$n"><xsl:call-template name="t"><xsl:with-param name="n" select="$n - 1"/>${parameter}</xsl:call-template></xsl:if>`;

it.each([
  ['maxSteps', again() + again()],
  ['maxSteps', `${'<xsl:for-each select="//*">'.repeat(30)}${'</xsl:for-each>'.repeat(30)}`],
  [
    'maxSteps',
    `<xsl:value-of select="${'ancestor-or-self::node()/descendant-or-self::*[count('.repeat(30)}*${') >= 0]'.repeat(30)}"/>`,
  ],
  ['maxSize', `text${again()}${again()}`],
  ['maxSize', again('<xsl:with-param name="p" select="concat($p, $p)"/>')],
  [
    'maxSize',
    again('<xsl:with-param name="p"><b><xsl:copy-of select="$p"/></b><xsl:copy-of select="$p"/></xsl:with-param>'),
  ],
])('%s ends a run that doubles', (option, body) => {
  expect(() => stylesheetOf(body).transform('<a><b/></a>', { [option]: 5000 })).toThrow(
    expect.objectContaining({
      code: 'xslt-limit',
      message: expect.stringContaining(option),
      location: expect.anything(),
    }),
  );
});

it('lets the size grow with the input unless it is given', () => {
  const stylesheet = stylesheetOf('<xsl:value-of select="."/>'.repeat(17));
  const input = `<a>${'x'.repeat(2e6)}</a>`;
  expect(stylesheet.transform(input)).toHaveLength(34e6);
  expect(() => stylesheet.transform(input, { maxSize: 32e6 })).toThrow(/maxSize/);
});

it('warns the console once for each instruction', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  stylesheetOf(`<xsl:attribute name="a"/>${again()}`).transform('<a/>');
  expect(warn).toHaveBeenCalledOnce();
  warn.mockRestore();
});
