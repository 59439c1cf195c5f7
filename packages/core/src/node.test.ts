import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, it } from 'vitest';
import type { Resource } from './index.js';
import { buffer } from './internal.js';
import { fileInput, fileResolver } from './node.js';

const folder = mkdtempSync(join(tmpdir(), 'xmlkit-'));
const root = join(folder, 'root');
mkdirSync(root);
mkdirSync(`${root}-sibling`);
writeFileSync(join(root, 'a b.xml'), '<a/>');
writeFileSync(join(root, 'large.xml'), 'x'.repeat(200_000));
writeFileSync(join(folder, 'outside.xml'), '<outside/>');
writeFileSync(join(`${root}-sibling`, 'b.xml'), '<b/>');
symlinkSync(join(folder, 'outside.xml'), join(root, 'link.xml'));
symlinkSync(folder, join(root, 'up'));
symlinkSync(root, join(folder, 'alias'));
afterAll(() => rmSync(folder, { recursive: true }));

const textOf = (resource: Resource | undefined) => resource && [...resource.content].join('');
const withCode = (code: string) => expect.objectContaining({ name: 'XmlError', code });

describe('fileInput', () => {
  it('reads in chunks, again and again, and asynchronously', async () => {
    const input = fileInput(join(root, 'large.xml'));
    expect([...input.content].length).toBeGreaterThan(1);
    expect(textOf(input)).toHaveLength(200_000);
    expect([...(await buffer(input)).content]).toHaveLength([...input.content].length);
  });

  it('takes a URL and has one as its address', () => {
    const url = pathToFileURL(join(root, 'a b.xml'));
    expect(fileInput(join(root, 'a b.xml')).systemId).toBe(url.href);
    expect(textOf(fileInput(url))).toBe('<a/>');
  });

  it('says why a file cannot be read', async () => {
    const missing = fileInput(join(root, 'missing.xml'));
    expect(() => textOf(missing)).toThrow(withCode('file-not-found'));
    await expect(buffer(missing)).rejects.toEqual(withCode('file-not-found'));
    expect(() => textOf(fileInput(root))).toThrow(/is a folder/);
    expect(() => textOf(fileInput('<a/>'))).toThrow(/found XML text/);
  });
});

describe('fileResolver', () => {
  const read = (systemId: string, roots = [root]) => textOf(fileResolver({ roots })({ kind: 'entity', systemId }));

  it('reads URLs, paths and relative locations under a root', () => {
    expect(read(pathToFileURL(join(root, 'a b.xml')).href)).toBe('<a/>');
    expect(read(join(root, 'a b.xml'))).toBe('<a/>');
    expect(read('a%20b.xml')).toBe('<a/>');
    expect(read('b.xml', [root, `${root}-sibling`])).toBe('<b/>');
    expect(read('a b.xml', [join(folder, 'alias')])).toBe('<a/>');
  });

  it.each(['missing.xml', 'urn:example:a', 'https://example.invalid/a.xml', '.'])('has no answer for %s', (id) => {
    expect(read(id)).toBeUndefined();
  });

  it.each([
    '../outside.xml',
    '%2e%2e/outside.xml',
    '../missing.xml',
    '../root-sibling/b.xml',
    'link.xml',
    'up/outside.xml',
  ])('refuses %s', (id) => expect(() => read(id)).toThrow(withCode('file-outside-roots')));
});
