import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { launcher, workspace } from '../cli.fixture.js';

function xsd(namespace: string, body: string): string {
  return `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:${namespace}">${body}</schema>`;
}

const parts = (element: string) => xsd('parts', `<element name="${element}" type="date"/>`);
const { folder, read, xmlkit } = workspace({
  'package.json': '{ "type": "module" }',
  'shop.xsd': xsd('shop', '<import namespace="urn:parts" schemaLocation="lib/parts.xsd"/><element name="shop"/>'),
  'lib/parts.xsd': parts('part'),
  'alone.xsd': xsd('shop', '<element name="shop" type="int"/>'),
  'bad.xsd': xsd('shop', '<element name="shop" type="nothing"/>'),
  'watched.xsd': xsd('shop', '<import namespace="urn:parts" schemaLocation="watched-part.xsd"/>'),
  'watched-part.xsd': parts('before'),
  'service.wsdl': `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"><types>${parts('call')}</types></definitions>`,
  'note.dtd': '<!ENTITY % more SYSTEM "note.mod">%more;',
  'note.mod': '<!ELEMENT n:note (#PCDATA)>',
  'taken/index.ts': 'export const mine = 1;\n',
  'xmlkit.config.ts': 'export default { schemas: ["alone.xsd"], out: "found" };',
  'settings/name.ts': 'export const name: string = "store";',
  'settings/typed.ts': `import { type Config, defineConfig } from '@xml/compiler';
    import { name } from './name.js';
    const config: Config = defineConfig({ schemas: ['../shop.xsd'], out: 'made', modules: { 'urn:shop': name } });
    export default config;`,
  'first.mjs':
    'export default { schemas: ["lib/parts.xsd"], out: "first", types: { "xs:date": { adapter: "dateAdapter" } } };',
  'second.mjs':
    'export default { schemas: ["dated.xsd"], out: "second", episodes: { "urn:parts": "../first/parts.js" } };',
  'dated.xsd': xsd(
    'shop',
    '<import namespace="urn:parts" schemaLocation="lib/parts.xsd"/><element name="day" type="date"/>',
  ),
  'misspelt.mjs': 'export default { modulse: {} };',
  'broken.ts': 'export default {',
  'nothing.mjs': 'export const answer = 42;',
});
symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), join(folder, 'node_modules'), 'junction');
const list = (path: string) => readdirSync(join(folder, path)).sort();

test('an episode is read from its module, and a missing one is told', () => {
  expect(xmlkit('generate --config second.mjs')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('episode-not-found'),
  });
  expect(xmlkit('generate --config first.mjs').status).toBe(0);
  expect(xmlkit('generate --config second.mjs')).toMatchObject({ status: 0, stderr: '' });
  expect(read('second/shop.ts')).toContain('adapter: dateAdapter');
});

test('generate writes a module for each namespace, and deletes only what it wrote', () => {
  expect(xmlkit('generate shop.xsd --out own')).toMatchObject({
    status: 0,
    stdout: 'own: 3 written, 0 unchanged, 0 deleted\n',
  });
  copyFileSync(join(folder, 'own/parts.ts'), join(folder, 'own/my-copy.ts'));
  mkdirSync(join(folder, 'own/folder.ts'));
  expect(xmlkit('generate shop.xsd --out own --check')).toMatchObject({ status: 0, stdout: 'own: up to date\n' });

  const stale = xmlkit('generate alone.xsd --out own --check');
  expect(stale).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/shop.ts is out of date.*parts.ts is no longer needed/s),
  });
  expect(list('own')).toContain('parts.ts');

  expect(xmlkit('generate alone.xsd --out own').status).toBe(0);
  expect(list('own')).toEqual(['folder.ts', 'index.ts', 'my-copy.ts', 'shop.ts']);
  const before = read('own/shop.ts');
  expect(xmlkit('generate bad.xsd --out own')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('bad.xsd:1:'),
  });
  expect(read('own/shop.ts')).toBe(before);
});

test('a file that xmlkit did not write stops all writing', () => {
  expect(xmlkit('generate shop.xsd --out taken')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not written by xmlkit'),
  });
  expect(list('taken')).toEqual(['index.ts']);
  expect(read('taken/index.ts')).toBe('export const mine = 1;\n');
});

test('WSDL and DTD are inputs too', () => {
  expect(xmlkit('generate service.wsdl --out service').status).toBe(0);
  expect(read('service/parts.ts')).toContain("call: ns.element<string>('call')");
  expect(xmlkit('generate note.dtd --out notes --namespace n=urn:notes').stderr).toBe('');
  expect(read('notes/notes.ts')).toContain("note: ns.element<string>('note')");
});

test('a config file is TypeScript, and its paths start from its folder', () => {
  expect(xmlkit('generate --config settings/typed.ts').stderr).toBe('');
  expect(list('settings/made')).toEqual(['index.ts', 'parts.ts', 'store.ts']);
  expect(xmlkit('generate').status).toBe(0);
  expect(list('found')).toEqual(['index.ts', 'shop.ts']);
});

test.each([
  ['generate shop.xsd', '--out'],
  ['generate shop.xsd note.dtd --out x', 'on its own'],
  ['generate shop.xsd --out x --check --watch', 'cannot go with'],
  ['generate shop.xsd --out shop.xsd', 'no folder'],
  ['generate shop.xsd --out x --config misspelt.mjs', 'Did you mean "modules"?'],
  ['generate shop.xsd --out x --config broken.ts', 'Cannot run broken.ts'],
  ['generate shop.xsd --out x --config absent.ts', 'no such file'],
  ['schemagen nothing.mjs --out x', 'neither a context nor bindings'],
])('%s is a wrong call', (line, message) => {
  expect(xmlkit(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(folder, 'x'))).toBe(false);
});

test('--watch follows imported schemas, and outlives a mistake', async () => {
  const child = spawn(process.execPath, [launcher, 'generate', 'watched.xsd', '--out', 'live', '--watch'], {
    cwd: folder,
  });
  let log = '';
  child.stderr.on('data', (chunk) => {
    log += chunk;
  });
  const save = (text: string) => writeFileSync(join(folder, 'watched-part.xsd'), text);
  const patient = { timeout: 30_000 };
  try {
    await expect.poll(() => log, patient).toContain('Watching 2 files.');
    save('<schema');
    await expect.poll(() => log, patient).toMatch(/watched-part.xsd:1:.*Watching/s);
    expect(read('live/parts.ts')).toContain('before');
    save(parts('after'));
    await expect.poll(() => read('live/parts.ts'), patient).toContain('after');
  } finally {
    child.kill();
    await once(child, 'exit');
  }
});

test('schemagen writes the XSD of generated code', () => {
  expect(xmlkit('generate shop.xsd --out code').status).toBe(0);
  expect(xmlkit('schemagen code/index.ts --out schemas')).toMatchObject({ status: 0, stderr: '' });
  expect(list('schemas')).toEqual(['parts.xsd', 'shop.xsd']);
  const validate = (date: string) =>
    xmlkit('validate - --schema schemas/shop.xsd', `<part xmlns="urn:parts">${date}</part>`).status;
  expect([validate('2031-01-01'), validate('soon')]).toEqual([0, 1]);
});
