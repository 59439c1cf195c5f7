// The files in ../stored are what users keep from an earlier release. They stay as they are: see CONTRIBUTING.md.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createContext } from '@xml/bind';
import { elementOf } from '@xml/bind/decorators';
import { createJsonMapper } from '@xml/bind/json';
import { expect, onTestFinished, test } from 'vitest';
import * as guide from '../stored/v1/generated/guide/index.js';
import { bindings } from '../stored/v1/generated/museum/index.js';
import { Curator, Employee, Staff } from '../stored/v1/model.js';
import { values } from '../stored/v1/values.js';
import * as label from '../stored/v1-deferred/generated/index.js';
import { launcher } from './cli.fixture.js';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const stored = pathOf('../stored/v1');
const read = (name: string) => readFileSync(join(stored, 'documents', name), 'utf8');
const context = createContext(bindings, elementOf(Staff));
const unmarshaller = context.createUnmarshaller();
const json = createJsonMapper(context);

function expectSuccess(folder: string, ...args: string[]): void {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
}
const expectToCompile = (folder: string) => expectSuccess(folder, pathOf('../../../node_modules/typescript/bin/tsc'));

test('stored modules and config files compile, with a program that uses them', () => expectToCompile(stored));

test.each(Object.entries(values))('stored modules read and write %s.xml', (name, bound) => {
  expect(unmarshaller.unmarshalAny(read(`${name}.xml`)).value).toEqual(bound.value);
  const marshaller = context.createMarshaller({ prefixes: { '': 'urn:example:museum' } });
  expect(unmarshaller.unmarshalAny(marshaller.marshalAny(bound)).value).toEqual(bound.value);
});

test.each([
  ['simple', '>12.50<', '>12.505<', 'cvc-fractionDigits-valid'],
  ['simple', '>42<', '>100<', 'cvc-maxExclusive-valid'],
  ['simple', '+02:00', '', 'cvc-explicitTimezone-valid'],
  ['simple', '<even>4', '<even>5', 'cvc-assertions-valid'],
  ['simple', ' a  b ', 'αβ', 'cvc-pattern-valid'],
  ['simple', 'αβ', 'ab', 'cvc-pattern-valid'],
  ['simple', 'format=', 'edition="3" format=', 'cvc-complex-type.3.1'],
  ['hall', 'best="1"', 'best="9"', 'cvc-identity-constraint.4.3'],
  ['hall', 'number="3"', 'number="1"', 'cvc-identity-constraint.4.2.2'],
  ['hall', 'o:floor', 'c:secret', 'cvc-complex-type.3.2.2'],
  ['hall', 'xsi:type="l:Painting" number="2" lender="A friend"', 'number="2"', 'cvc-type.2'],
  ['visit', 'rooms="2"', 'rooms="1"', 'cvc-assertion'],
  ['visit', 'winter', 'summer', 'cvc-datatype-valid.1.2.3'],
  ['ticket', 'id="12"', 'id="9007199254740993"', 'bind-adapter'],
])('stored modules refuse %s.xml with %s made %s', (name, from, to, code) => {
  const changed = read(`${name}.xml`).replace(from, to);
  expect(() => unmarshaller.unmarshalAny(changed)).toThrow(expect.objectContaining({ code }));
});

test.each(Object.entries(values))('the stored %s.json has its values, and is what is written today', (name, bound) => {
  const parsed = json.parseAny(read(`${name}.json`));
  expect(parsed.value).toEqual(bound.value);
  expect(JSON.parse(json.stringifyAny(parsed))).toEqual(JSON.parse(read(`${name}.json`)));
});

test('stored modules of a DTD spell names as the DTD does', () => {
  const xml = '<guide><map xmlns="urn:example:map">A</map><s:seal xmlns:s="urn:example:seal">B</s:seal></guide>';
  const marshaller = createContext(guide.bindings).createMarshaller({ fragment: true });
  expect(marshaller.marshal({ map: 'A', seal: 'B' }, guide.elements.guide)).toBe(xml);
});

test('stored modules with deferred content compile, read, write and refuse', () => {
  expectToCompile(pathOf('../stored/v1-deferred'));
  const context = createContext(label.bindings);
  const value = { title: 'Dusk', artist: ['A', 'B'], year: 1901, gift: 'A friend' };
  const xml = context.createMarshaller().marshal(value, label.elements.label);
  const read = (text: string) =>
    context.createUnmarshaller().unmarshal(text, label.types.Label.element('{urn:example:label}label'));
  expect(read(xml)).toEqual(value);
  expect(() => read(xml.replaceAll('gift', 'loan'))).toThrow(
    expect.objectContaining({ code: 'cvc-complex-type.2.4.a' }),
  );
});

test('stored JSON gives instances and references', () => {
  const manager = Object.assign(new Curator(), { id: 'b', subject: 'Prints' });
  const employees = [Object.assign(new Employee(), { id: 'a', manager }), manager];
  const staff = Object.assign(new Staff(), { employees, log: ['2', 2n] });
  expect(json.parseAny(read('staff.json')).value).toStrictEqual(staff);
  expect(JSON.parse(json.stringify(staff, elementOf(Staff)))).toEqual(JSON.parse(read('staff.json')).value);
});

test.each([
  ['on the stored episode', ['xmlkit.config.ts']],
  ['with a new episode', ['common.config.ts', 'xmlkit.config.ts']],
])('stored config files generate the same names and values, %s', async (_, configs) => {
  // Inside the package and as deep as the original, so that `@xml/*` and the base tsconfig are found.
  mkdirSync(pathOf('../.cache'), { recursive: true });
  const folder = mkdtempSync(pathOf('../.cache/stored-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(stored, folder, { recursive: true });
  rmSync(join(folder, 'generated/museum'), { recursive: true });
  for (const config of configs) expectSuccess(folder, launcher, 'generate', '--config', config);
  expectToCompile(folder);

  const generated = await import(join(folder, 'generated/museum/index.ts'));
  const fresh = createContext(generated.bindings);
  expect(fresh.element('{urn:example:museum}dropped')).toBeUndefined();
  expect(readFileSync(join(folder, 'generated/museum/borrowed.ts'), 'utf8')).toContain('urn:example:loans');
  for (const [name, { value }] of Object.entries(values)) {
    expect(fresh.createUnmarshaller().unmarshalAny(read(`${name}.xml`)).value).toEqual(value);
  }
});
