import assert from 'node:assert/strict';
import { parseDocument } from '@xml/dom';
import { parse } from '@xml/parser';
import { loadSchema } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { bytesResult, stringResult } from '@xml/writer';
import { compileXPath, parseTree } from '@xml/xpath';
import { compileStylesheet } from '@xml/xslt';
import { AWKWARD_TEXTS, mutateText } from '../mutate-text.js';
import { type Files, sampleFiles, sampleLines } from '../samples.js';
import { attempt, escapeAttribute, type Target, type Trial } from '../trial.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const files = sampleFiles('documents', 'stylesheets');

function mutantOf(lines: readonly string[], { random, keep }: Trial): string {
  return keep('expression', mutateText(random.pick(lines), lines, random));
}

const PATTERNS = sampleLines('patterns.txt');
const VALUES = [
  ...AWKWARD_TEXTS,
  'DE89370400440532013000',
  '123-45',
  'ababcd',
  `${'a'.repeat(2000)}!`,
  'ab'.repeat(500),
];

export const patterns: Target = (trial) => {
  const facet = `<xs:pattern value="${escapeAttribute(mutantOf(PATTERNS, trial))}"/>`;
  const type = `<xs:simpleType><xs:restriction base="xs:string">${facet}</xs:restriction></xs:simpleType>`;
  const schema = attempt(() => loadSchema(`<xs:schema ${XS}><xs:element name="v">${type}</xs:element></xs:schema>`));
  for (const value of schema ? VALUES : []) schema?.validate(`<v>${value}</v>`);
  return schema !== undefined;
};

const XPATH_1 = sampleLines('xpath-1.0.txt');
const tree = parseTree(files.input('orders.xml'));
const dom = parseDocument(files.input('orders.xml'));

export const xpath1: Target = (trial) => {
  const expression = mutantOf(XPATH_1, trial);
  const xpath = attempt(() => compileXPath(expression, { namespaces: { x: 'urn:x' } }));
  if (!xpath) return false;
  const variables = { v: trial.random.pick(['a', 2, true]) };
  attempt(() => xpath.evaluate(dom, { variables }));
  return attempt(() => xpath.evaluate(tree, { variables })) !== undefined;
};

const XPATH_2 = sampleLines('xpath-2.0.txt');
const ASSERTED = '<r a="1.5"><n>1</n><n>-20</n><d>2024-02-29T12:00:00+01:00</d><s>abab é😀</s><l>a b</l></r>';
const CHILDREN = Object.entries({ n: 'int', d: 'dateTime', s: 'string', l: 'NMTOKENS' })
  .map(([name, type]) => `<xs:element name="${name}" type="xs:${type}" maxOccurs="2"/>`)
  .join('');

export const xpath2: Target = (trial) => {
  // Comparing the items as text makes the engine evaluate and print every one.
  const test = escapeAttribute(`'' = (for $item in (${mutantOf(XPATH_2, trial)}) return string($item))`);
  const type = `<xs:sequence>${CHILDREN}</xs:sequence><xs:attribute name="a" type="xs:decimal"/><xs:assert test="${test}"/>`;
  const element = `<xs:element name="r"><xs:complexType>${type}</xs:complexType></xs:element>`;
  const schema = attempt(() => loadSchema11(`<xs:schema ${XS}>${element}</xs:schema>`));
  const { diagnostics = [] } = schema?.validate(ASSERTED) ?? {};
  for (const { code } of diagnostics) assert.match(code, /^(cvc-assertion|assertion-limit)$/);
  return schema !== undefined;
};

/** Output that claims to be XML is well-formed, unless the stylesheet turns escaping off. */
function run(from: Files, name: string, { keep }: Trial): boolean {
  const stylesheet = attempt(() => compileStylesheet(from.input(name), { resolver: from.resolver }));
  const options = { onWarning() {}, resultFor: () => stringResult(), maxDepth: 200, maxTailCalls: 2000 };
  const input = from.input('orders.xml');
  const output = stylesheet && attempt(() => stylesheet.transform(input, options));
  if (output === undefined) return false;
  attempt(() => stylesheet?.transformTo(input, bytesResult(), options));
  const declaration = /^<\?xml.*?\?>/.exec(output)?.[0];
  if (declaration && !/<!DOCTYPE/.test(output) && !from.text(name).includes('disable-output-escaping')) {
    parse(keep('output.xml', `${declaration}<all>${output.slice(declaration.length)}</all>`), {});
  }
  return true;
}

export const stylesheets: Target = (trial) => {
  const { random, keep } = trial;
  const names = files.names(/\.xsl$/);
  const name = random.pick(names);
  return run(files.with(name, keep(name, files.mutant(name, random, 15, files.text(random.pick(names))))), name, trial);
};

const XSLT_FUNCTIONS = [...sampleLines('xslt-functions.txt'), ...XPATH_1.slice(0, 2)];

export const xsltFunctions: Target = (trial) => {
  const select = escapeAttribute(mutantOf(XSLT_FUNCTIONS, trial));
  const text = files.text('extensions.xsl').replace('select="$tree"', () => `select="${select}"`);
  return run(files.with('extensions.xsl', text), 'extensions.xsl', trial);
};
