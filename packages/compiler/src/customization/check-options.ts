import type { XmlError } from '@xml/core';
import { didYouMean, fatalError, quote } from '@xml/core/internal';
import { isIdentifier } from '../naming/identifiers.js';
import type { Config } from './options.js';
import { SHIPPED_ADAPTERS } from './shipped-adapters.js';

/** Throws unless a value has the right shape. `path` says where it stands in the options. */
type Check = (value: unknown, path: string) => void;

const SHIPPED_NAMES = Object.keys(SHIPPED_ADAPTERS);

export function invalidOption(path: string, problem: string): XmlError {
  return fatalError('config-invalid', `${path}: ${problem}`);
}

function mismatch(value: unknown, path: string, expected: string): XmlError {
  const kind = value === null || value === undefined ? value : Array.isArray(value) ? 'an array' : `a ${typeof value}`;
  const found = typeof value === 'string' ? quote(value) : kind === 'a object' ? 'an object' : kind;
  return invalidOption(path, `found ${found}, expected ${expected}.`);
}

function entriesOf(value: unknown, path: string): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw mismatch(value, path, 'an object');
  return Object.entries(value);
}

function stringThat(holds: (text: string) => boolean, expected: string): Check {
  return (value, path) => {
    if (typeof value !== 'string' || !holds(value)) throw mismatch(value, path, expected);
  };
}

function arrayOf(item: Check): Check {
  return (value, path) => {
    if (!Array.isArray(value)) throw mismatch(value, path, 'an array');
    for (const [index, member] of value.entries()) item(member, `${path}[${index}]`);
  };
}

function recordOf(item: Check): Check {
  return (value, path) => {
    for (const [key, member] of entriesOf(value, path)) item(member, `${path}[${JSON.stringify(key)}]`);
  };
}

function objectWith(fields: Readonly<Record<string, Check>>, required = false): Check {
  return (value, path) => {
    const given = new Map(entriesOf(value, path));
    const known = Object.keys(fields);
    const unknown = [...given.keys()].find((key) => !known.includes(key));
    if (unknown !== undefined) {
      throw invalidOption(path, `${quote(unknown)} is not one of ${known.join(', ')}.${didYouMean(unknown, known)}`);
    }
    for (const [key, check] of Object.entries(fields)) {
      if (required || given.get(key) !== undefined) check(given.get(key), `${path}.${key}`);
    }
  };
}

function stringOr(ifString: Check, otherwise: Check): Check {
  return (value, path) => (typeof value === 'string' ? ifString : otherwise)(value, path);
}

const text = stringThat((value) => value !== '', 'a string that is not empty');
const identifier = stringThat(isIdentifier, 'an identifier');
const adapter = stringOr(
  stringThat((name) => SHIPPED_NAMES.includes(name), `{ import, from } or one of ${SHIPPED_NAMES.join(', ')}`),
  objectWith({ import: identifier, from: text }, true),
);
const customizations = recordOf(stringOr(identifier, objectWith({ name: identifier, adapter })));
const config = objectWith({
  modules: recordOf(stringThat((name) => /^[a-z\d][\w.-]*$/i.test(name), 'a file name of letters, digits and _ . -')),
  types: customizations,
  properties: customizations,
  elements: recordOf(identifier),
  roots: arrayOf(text),
  episodes: recordOf(text),
  readEpisode: (value, path) => {
    if (typeof value !== 'function') throw mismatch(value, path, 'a function');
  },
  importPrefix: text,
  schemas: arrayOf(text),
  out: text,
  catalog: text,
});

/** Config files are not type-checked when they are loaded, and a misspelt option must not pass in silence. */
export function checkConfig(value: unknown): asserts value is Config {
  config(value, 'config');
}
