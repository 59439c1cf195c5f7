import assert from 'node:assert/strict';
import type { RequestListener } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { generateCode } from '@xml/compiler';
import { loadSchema } from '@xml/validation';
import { build } from 'esbuild';
import { withChromium } from '../browser/chromium.js';
import { ORDER, schema } from '../browser/documents.js';
import type { TaskName } from '../browser/in-page.js';
import { writeFiles } from '../generated/project.js';
import { scratchFolder } from '../harness/data.js';
import type { Suite, Verdicts } from '../harness/suite.js';

const list = (title: string) => `<ul title="${title}"><li>Thé £</li><li>Café €</li></ul>`;

const EXPECTED: Readonly<Record<TaskName, unknown>> = {
  'parse a fetch stream': 'Café €Thé £',
  'parse a code page': 'é€',
  'pull from a fetch stream': 'Café €',
  'validate with XSD 1.0': [[], ['cvc-pattern-valid']],
  'validate with XSD 1.1': [[], ['cvc-assertion']],
  'bind with generated code': [['id: bigint 9007199254740993', 'line: object Café €,Thé £', 'seal: object 1,2'], ORDER],
  'bind records of a fetch stream': ['Café €', 'Thé £'],
  transform: list('none'),
  'write to a web stream': ORDER,
  xmldom: ORDER,
  'the DOM as a source': [true, 'order', ORDER],
  'the DOM as a result': [true, ORDER],
  'XPath over the DOM': [1, true, 'Tasks'],
  'XSLTProcessor to a fragment': [true, list('Order')],
  'XSLTProcessor to a document': [true, 'Thé £Café €'],
  'XSLTProcessor to an HTML document': [
    ['text/html', '<html lang="de"><head></head><body><br></body></html>'],
    ['application/xml', '<page lang="de"><body/></page>'],
  ],
};

/** Lists what the policy refuses, and gives it one thing to refuse, to show that it is in force. */
const WATCHER = `addEventListener('securitypolicyviolation', ({ blockedURI, sourceFile }) => {
  document.head.dataset.refused = (document.head.dataset.refused ?? '') + blockedURI + ' in ' + sourceFile.split('/').pop();
});
setTimeout('0');`;

async function bundle(): Promise<string> {
  const resolveDir = scratchFolder('browsers');
  writeFiles(resolveDir, generateCode(loadSchema(schema())));
  const tasks = JSON.stringify(fileURLToPath(new URL('../browser/in-page.js', import.meta.url)));
  const contents = `import * as generated from './index.js'; import { runTasks } from ${tasks}; runTasks(generated);`;
  const options = { bundle: true, minify: true, format: 'esm', platform: 'browser', write: false } as const;
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir } });
  return outputFiles.map(({ text }) => text).join('');
}

function site(script: string): RequestListener {
  const page =
    '<!doctype html><title>Tasks</title><script src="/watch.js"></script><script type="module" src="/tasks.js"></script>';
  const files = new Map<string | undefined, readonly [string, Buffer]>([
    ['/', ['text/html', Buffer.from(page)]],
    ['/watch.js', ['text/javascript', Buffer.from(WATCHER)]],
    ['/tasks.js', ['text/javascript', Buffer.from(script)]],
    ['/order.xsd', ['application/xml', Buffer.from(schema())]],
    ['/order.xml', ['application/xml', Buffer.from(ORDER)]],
    [
      '/windows-1252.xml',
      ['application/xml', Buffer.from('<?xml version="1.0" encoding="windows-1252"?><a>\xe9\x80</a>', 'latin1')],
    ],
  ]);
  return async (request, response) => {
    const [type, bytes] = files.get(request.url) ?? ['text/plain', Buffer.alloc(0)];
    response.writeHead(200, { 'content-type': type, 'content-security-policy': "default-src 'self'" });
    // Documents arrive in two pieces that split a character.
    const cut = request.url === '/order.xml' ? bytes.indexOf('€') + 1 : 0;
    response.write(bytes.subarray(0, cut));
    await setTimeout(20);
    response.end(bytes.subarray(cut));
  };
}

async function run({ check, note }: Verdicts): Promise<void> {
  await withChromium(site(await bundle()), async (browser, origin) => {
    note(`Chromium ${browser.version()}`);
    const page = await browser.newPage();
    page.on('pageerror', (error) => note(`in the page: ${error.message}`));
    await page.goto(origin);
    const outcomes = JSON.parse((await page.locator('output').textContent()) ?? '');
    for (const [name, expected] of Object.entries(EXPECTED)) {
      await check(name, () => assert.deepEqual(outcomes[name], expected));
    }
    await check('the policy forbids eval, and xmlkit does not try it', async () => {
      assert.equal(await page.locator('head').getAttribute('data-refused'), 'eval in watch.js');
    });
  });
}

export const suite: Suite = { timeout: 180, cases: () => [{ id: 'chromium', run }] };
