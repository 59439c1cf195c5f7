// Opens the built playground from disk. Screenshots are left in .cache/scratch/playground.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { withChromium } from '../browser/chromium.js';
import { PlaygroundPage } from '../browser/playground-page.js';
import { scratchFolder } from '../harness/data.js';
import type { Suite, Verdicts } from '../harness/suite.js';

const VALID = 'The document is valid.';

const schemaOf = (content: string) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n${content}</xs:schema>`;

const stylesheetOf = (body: string, more = '') =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:template match="/">${body}</xsl:template>${more}</xsl:stylesheet>`;

const orderOf = (customer: string, quantity = '1') => `<order xmlns="urn:example:shop" placed="2025-01-01">
<customer>${customer}</customer>
  <line quantity="${quantity}"><product>Tea</product><price>1.10</price></line></order>`;

const declared = (encoding: string, xml: string) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;

interface Surroundings {
  /** A server of the suite's own, and how many connections it has had. */
  readonly origin: string;
  connections(): number;
  screenshot(name: string): Promise<unknown>;
}

const SCENARIOS: Readonly<Record<string, (playground: PlaygroundPage, around: Surroundings) => Promise<void>>> = {
  async 'opens on a working example'(playground, { screenshot }) {
    assert.equal(await playground.status(), VALID);
    assert.deepEqual(await playground.problems(), []);
    assert.match(await playground.result('Types'), /export (interface|type) \w+/);
    await screenshot('example');
    assert.match(await playground.result('JSON'), /"price": "12\.50"/);
    assert.match(await playground.result('Output'), /<td>25\.00<\/td>/);
    assert.match(await playground.result('Preview'), /Corner Café/);
    await screenshot('preview');
  },

  async 'marks and lists errors, also in the dark'(playground, { screenshot }) {
    const { page } = playground;
    await page.emulateMedia({ colorScheme: 'dark' });
    await playground.paste('Document', orderOf('A', '&lt;b>'));
    await playground.paste('Stylesheet', stylesheetOf('<xsl:value-of select="1 +"/>'));
    const [inDocument, inStylesheet] = await playground.problems();
    assert.match(inDocument ?? '', /order\.xml:3:3 · cvc-/);
    assert.match(inStylesheet ?? '', /receipt\.xsl:2:25 · xpath-/);
    assert.match(await page.locator('.problem .message').first().innerText(), /<b>/);
    assert.match((await page.locator('#document .cm-lintRange-error').allInnerTexts()).join(''), /^<line quantity/);
    await screenshot('errors-dark');
    assert.equal(await playground.result('JSON'), 'The document has errors.');
    await page.locator('.problem').first().press('Enter');
    assert.match(await page.locator('#document .cm-focused .cm-activeLine').innerText(), /<line/);

    await playground.paste('Schema', schemaOf('<xs:element name="a" type="absent"/>'));
    assert.match((await playground.problems())[0] ?? '', /order\.xsd:2:1 · src-resolve/);
    await page.getByRole('button', { name: 'Load the example' }).click();
    assert.equal(await playground.status(), VALID);
    assert.equal(await page.locator('.cm-lintRange').count(), 0);
  },

  async 'reads dropped files in their encodings'(playground) {
    const files = {
      'windows-1252.xml': Buffer.from(
        declared('Windows-1252', orderOf('Caf\xe9 \x80')).replaceAll('\n', '\r\n'),
        'latin1',
      ),
      'utf-16.xml': Buffer.from(`\ufeff${declared('UTF-16', orderOf('Café €'))}`, 'utf16le'),
      'bom.xml': `\ufeff${orderOf('Café €')}`,
    };
    for (const [name, content] of Object.entries(files)) {
      await playground.drop(playground.editor('Document'), { [name]: content });
      assert.match(await playground.result('JSON'), /"Café €"/, name);
      assert.match(await playground.editor('Document').innerText(), /^<.*Café €/s, name);
    }
    await playground.drop(playground.editor('Document'), { 'undeclared.xml': Buffer.from(orderOf('Café'), 'latin1') });
    assert.deepEqual(await playground.problems(), ['fatal · undeclared.xml:2:14 · invalid-bytes']);
  },

  async 'follows references between dropped files, with XSD 1.1'(playground) {
    await playground.drop(playground.page.locator('header'), {
      'main.xsd': schemaOf('<xs:include schemaLocation="common/even.xsd"/><xs:element name="n" type="Even"/>'),
      'even.xsd': schemaOf(`<xs:simpleType name="Even">
        <xs:restriction base="xs:int"><xs:assertion test="$value mod 2 = 0"/></xs:restriction></xs:simpleType>`),
      'n.xml': '<n>4</n>',
    });
    assert.match(await playground.result('JSON'), /"value": 4/);
    await playground.paste('Document', '<n>5</n>');
    assert.equal(await playground.status(), '1 error. The document is invalid.');
  },

  async 'works with a chosen file and no schema'(playground) {
    const { page } = playground;
    await page.getByRole('button', { name: 'Clear the schema' }).press('Enter');
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Open a stylesheet' }).press('Enter'),
    ]);
    const buffer = Buffer.from(
      stylesheetOf('<xsl:message>Hello</xsl:message><n><xsl:value-of select="count(//*)"/></n>'),
    );
    await chooser.setFiles({ name: 'count.xsl', mimeType: 'text/xml', buffer });
    await page.locator('#files').waitFor();
    assert.equal(await playground.status(), 'The document is well-formed.');
    assert.match(await playground.result('Output'), /<n>8<\/n>/);
    assert.deepEqual(await playground.problems(), ['info · count.xsl:2:25 · xsl:message']);
  },

  async 'keeps HTML output from running or loading anything'(playground, { origin, connections }) {
    const html = `<html><head><link rel="preconnect" href="${origin}"/><link rel="stylesheet" href="${origin}/a.css"/>
      <meta http-equiv="refresh" content="0;url=${origin}"/><style>@import "${origin}/b.css";</style></head>
      <body onload="document.body.append('ran')"><script>document.body.append('ran')</script>
      <img src="${origin}/c.png" alt="" onerror="document.body.append('ran')"/><iframe src="${origin}"/>
      <a href="${origin}">Shown</a></body></html>`;
    await playground.paste('Stylesheet', stylesheetOf(html));
    await playground.result('Preview');
    await playground.page.frameLocator('iframe').getByText('Shown').click();
    await playground.page.waitForTimeout(500);
    assert.equal((await playground.result('Preview')).trim(), 'Shown');
    assert.equal(await playground.page.locator('iframe').getAttribute('sandbox'), '');
    assert.equal(connections(), 0);
  },

  async 'stops a stylesheet that does not end, and goes on'(playground) {
    // All the work is in one expression, out of reach of the limit on a stylesheet's steps.
    const endless = `${'count(ancestor-or-self::node()//node()[0 &lt; '.repeat(12)}1${'])'.repeat(12)}`;
    await playground.paste('Stylesheet', stylesheetOf(`<xsl:value-of select="${endless}"/>`));
    assert.deepEqual(await playground.problems(), ['fatal · receipt.xsl · time-out']);
    assert.match(await playground.result('JSON'), /Corner Café/);
    assert.equal(await playground.result('Output'), 'The work was stopped.');
    await playground.paste('Stylesheet', stylesheetOf('<again/>'));
    assert.match(await playground.result('Output'), /<again\/>/);
  },

  async 'can be used from the keyboard'({ page }) {
    const stops: string[] = [];
    while (stops.length < 20 && stops.at(-1) !== 'Types') {
      await page.keyboard.press('Tab');
      stops.push(await page.locator(':focus').evaluate((focused) => focused.ariaLabel ?? focused.textContent));
    }
    const editors = ['Schema', 'Document', 'Stylesheet'].flatMap((name) => [
      `Open a ${name.toLowerCase()}`,
      `Clear the ${name.toLowerCase()}`,
      name,
    ]);
    assert.deepEqual(stops, ['Load the example', ...editors, 'Types']);
    await page.keyboard.press('ArrowRight');
    assert.equal(await page.getByRole('tabpanel').getAttribute('id'), 'json');
  },

  async 'fits a narrow screen'({ page }, { screenshot }) {
    await page.setViewportSize({ width: 360, height: 740 });
    await screenshot('narrow');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert(((await page.locator('#document').boundingBox())?.width ?? 0) > 320);
  },
};

function run({ check }: Verdicts): Promise<void> {
  const folder = scratchFolder('playground');
  return withChromium(
    (_request, response) => response.end(),
    async (browser, origin, server) => {
      let connections = 0;
      server.on('connection', () => connections++);
      for (const [name, scenario] of Object.entries(SCENARIOS)) {
        await check(name, async () => {
          const playground = await PlaygroundPage.open(browser);
          const screenshot = (file: string) =>
            playground.page.screenshot({ path: join(folder, `${file}.png`), fullPage: true });
          try {
            await scenario(playground, { origin, screenshot, connections: () => connections });
            assert.deepEqual(playground.errors, []);
          } finally {
            await playground.page.close();
          }
        });
      }
    },
  );
}

export const suite: Suite = { timeout: 400, cases: () => [{ id: 'playground', run }] };
