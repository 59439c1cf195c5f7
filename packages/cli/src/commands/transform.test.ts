import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../cli.fixture.js';

const stylesheet = (template: string, rest = '') =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:exsl="http://exslt.org/common"
    extension-element-prefixes="exsl">${rest}<xsl:output method="text"/><xsl:template match="/">${template}</xsl:template></xsl:stylesheet>`;

const { xmlkit, read, folder } = workspace({
  'xsl/main.xsl': stylesheet(
    `<xsl:value-of select="concat($a, $b, document('../data.xml'))"/><xsl:message>note</xsl:message>`,
    '<xsl:import href="../base.xsl"/>',
  ),
  'base.xsl': stylesheet('', '<xsl:param name="a"/><xsl:param name="b"/>'),
  'data.xml': '<d>data</d>',
  'follow.xsl': stylesheet('<xsl:value-of select="document(a/@href)"/>'),
  'based.xsl': stylesheet(`<xsl:value-of xml:base="xsl/" select="document('../data.xml')"/>`),
  'stop.xsl': stylesheet('<xsl:message terminate="yes">no</xsl:message>'),
  'deep.xsl': stylesheet('<xsl:apply-templates select="."/>.'),
  'bad.xsl': stylesheet('<xsl:value-of select="1 +"/>'),
  'split.xsl': stylesheet('main<exsl:document href="{a}" method="text">part</exsl:document>'),
});

it('runs a stylesheet with its imports, documents, parameters and messages', () => {
  expect(xmlkit("transform --stringparam a 1+1 xsl/main.xsl - --param b='x=y'", '<a/>')).toEqual({
    status: 0,
    stdout: "1+1'x=y'data",
    stderr: 'note\n',
  });
});

it('follows a location in the document only under a flag', () => {
  expect(xmlkit('transform follow.xsl -', '<a href="data.xml"/>').stdout).toBe('');
  expect(xmlkit('transform follow.xsl - --loaddtd', '<a href="data.xml"/>').stdout).toBe('data');
});

it('tells a bad document from a bad stylesheet', () => {
  expect(xmlkit('transform base.xsl -', '<a>').status).toBe(1);
  expect(xmlkit('transform stop.xsl data.xml').status).toBe(1);
  expect(xmlkit('transform bad.xsl data.xml')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^bad.xsl:2:/),
  });
});

it('writes further documents beside the output, and nowhere else', () => {
  expect(xmlkit('transform split.xsl - -o out/main.txt', '<a>../part.txt</a>').status).toBe(2);
  expect([existsSync(join(folder, 'part.txt')), existsSync(join(folder, 'out/main.txt'))]).toEqual([false, false]);
  expect(xmlkit('transform split.xsl - -o out/main.txt', '<a>sub/part.txt</a>').status).toBe(0);
  expect([read('out/main.txt'), read('out/sub/part.txt')]).toEqual(['main', 'part']);
});

it("follows a stylesheet's xml:base, and does not let a document's pass for the stylesheet", () => {
  expect(xmlkit('transform based.xsl -', '<a/>').stdout).toBe('data');
  const { stdout, stderr } = xmlkit('transform follow.xsl -', '<a xml:base="follow.xsl" href="data.xml"/>');
  expect([stdout, stderr]).toEqual(['', expect.stringContaining('--loaddtd')]);
});

it('names the flag that raises a limit', () => {
  expect(xmlkit('transform deep.xsl data.xml --maxdepth 5').stderr).toContain('--maxdepth N');
});

it('takes a folder alone for further documents', () => {
  expect(xmlkit('transform split.xsl -', '<a>part.txt</a>').stderr).toContain('-o DIR/');
  expect(xmlkit('transform split.xsl - -o parts/', '<a>part.txt</a>')).toMatchObject({ status: 0, stdout: 'main' });
  expect(read('parts/part.txt')).toBe('part');
});
