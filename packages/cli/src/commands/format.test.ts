import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { launcher, workspace } from '../cli.fixture.js';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const { xmlkit, read, folder } = workspace({
  'out/same.xml': '<a><b/></a>',
  'large.xml': `<a>${'<b>text</b>'.repeat(50_000)}</a>`,
  'outside.txt': 'private',
  'docs/inside.txt': 'shared',
  'docs/inside.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "inside.txt">]><a>&e;</a>',
  'docs/outside.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "../outside.txt">]><a>&e;</a>',
});

it.each([
  ['UTF-16', Buffer.from('\ufeff<a>\r\n<p><b>é</b>x</p></a>', 'utf16le')],
  ['Latin-1', Buffer.from('<?xml version="1.0" encoding="iso-8859-1"?>\r\n<a><p><b>é</b>x</p></a>\r\n', 'latin1')],
])('gives one result however the file was saved: %s', (_name, bytes) => {
  expect(xmlkit('format -', bytes)).toEqual({
    status: 0,
    stdout: `${DECLARATION}<a>\n  <p><b>é</b>x</p>\n</a>\n`,
    stderr: '',
  });
});

it('leaves defaults to the DOCTYPE, unless that goes', () => {
  const doctype = '<!DOCTYPE a [<!ATTLIST a d CDATA "1">]>';
  expect(xmlkit('format -', `${doctype}<a/>`).stdout).toBe(`${DECLARATION}${doctype}\n<a/>\n`);
  expect(xmlkit('format - --dropdtd', `${doctype}<a/>`).stdout).toBe(`${DECLARATION}<a d="1"/>\n`);
  expect(xmlkit('format - --c14n', `${doctype}<a><!--c--></a>`).stdout).toBe('<a d="1"><!--c--></a>');
});

it('replaces a file whole or not at all, and keeps its mode', () => {
  chmodSync(join(folder, 'out/same.xml'), 0o600);
  expect(xmlkit('format - --indent 0 -o out/same.xml', read('large.xml').slice(0, -1)).status).toBe(1);
  expect(read('out/same.xml')).toBe('<a><b/></a>');
  expect(xmlkit('format out/same.xml --indent=tab -o out/same.xml').status).toBe(0);
  expect(read('out/same.xml')).toBe(`${DECLARATION}<a>\n\t<b/>\n</a>\n`);
  expect(statSync(join(folder, 'out/same.xml')).mode & 0o777).toBe(0o600);
  expect(readdirSync(join(folder, 'out'))).toEqual(['same.xml']);
});

it("reads entities only under a flag, and only from the document's folder", () => {
  expect(xmlkit('format docs/inside.xml')).toMatchObject({ status: 1, stderr: expect.stringContaining('--loaddtd') });
  expect(xmlkit('format docs/inside.xml --loaddtd').stdout).toContain('<a>shared</a>');
  const refused = xmlkit('format docs/outside.xml --loaddtd');
  expect(refused).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('--path') });
  expect(xmlkit('format docs/outside.xml --loaddtd --path .').stdout).toContain('<a>private</a>');
});

it('is quiet when its reader goes away', async () => {
  const child = spawn(process.execPath, [launcher, 'format', 'large.xml'], { cwd: folder });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  const [status] = await once(child, 'close');
  expect([status, stderr]).toEqual([0, '']);
});
