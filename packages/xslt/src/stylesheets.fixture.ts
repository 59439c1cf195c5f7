import { compileStylesheet, type RunOptions } from './index.js';

export { errorOf, resolverOf } from '../../core/src/shared.fixture.js';

const EXSLT = { exsl: 'common', str: 'strings', math: 'math', set: 'sets', date: 'dates-and-times', dyn: 'dynamic' };
const PREFIXES = Object.entries(EXSLT).map(([prefix, name]) => `xmlns:${prefix}="http://exslt.org/${name}"`);

/** A stylesheet whose declarations start on its first line. */
export function sheet(declarations: string, version = '1.0'): string {
  const namespaces = `xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:my="urn:my" ${PREFIXES.join(' ')}`;
  const prefixes = 'extension-element-prefixes="exsl" exclude-result-prefixes="my str math set date dyn"';
  return `<xsl:stylesheet version="${version}" ${namespaces} ${prefixes}>${declarations}</xsl:stylesheet>`;
}

export const main = (body: string) => `<xsl:template match="/">${body}</xsl:template>`;

export const IDENTITY =
  '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>';

/** The output without its XML declaration. */
export function run(declarations: string, input = '<r/>', options: RunOptions = {}): string {
  const stylesheet = compileStylesheet({ systemId: 'main.xsl', content: sheet(declarations) }, options);
  return stylesheet.transform(input, options).replace(/^<\?xml .*?\?>/, '');
}

export function evaluate(expression: string, input?: string, options?: RunOptions): string {
  return run(`<xsl:output method="text"/>${main(`<xsl:value-of select="${expression}"/>`)}`, input, options);
}
