import { runInNewContext } from 'node:vm';
import type { BuildOptions } from 'esbuild';
import { parseFile, survey } from './survey.js';
import { visibleNames } from './visible-names.js';

/** Those that minified code has most of, which therefore compress best. */
const LETTERS = [...'tensriolacudhmfpgxybwvESTNCADOIFRLM'];

/** Members of the platform's objects that cannot be found on a prototype. */
const PROTOCOLS = [
  'done',
  'value',
  'next',
  'return',
  'throw',
  'index',
  'groups',
  'input',
  'lastIndex',
  'cause',
  'stack',
];

/** The members of the language's own objects, and of the few web classes that the libraries use. */
function platformNames(): string[] {
  const language: object[] = runInNewContext('Object.getOwnPropertyNames(globalThis).map((name) => globalThis[name])');
  const typedArray = Object.getPrototypeOf(Uint8Array);
  return [...language, typedArray, Intl.Collator, TextDecoder, TextEncoder, URL, AbortSignal, EventTarget]
    .flatMap((owner) => [owner, owner?.prototype])
    .flatMap((owner) => (owner ? Object.getOwnPropertyNames(owner) : []));
}

/**
 * esbuild's options for shortening the property names that only this package can know, and that it never spells as
 * data. No user's bundler could: it cannot tell them from public ones.
 */
export function shortening(folder: string, sources: readonly string[]): BuildOptions {
  const surveys = sources.map((file) => survey(parseFile(file)));
  const kept = new Set([...PROTOCOLS, ...platformNames(), ...visibleNames(folder)]);
  const own = new Set(surveys.flatMap(({ members }) => members));
  // An object with a key that no type declares may be a table, whose keys are looked up by text from a document.
  const tables = surveys
    .flatMap(({ literals }) => literals)
    .filter((keys) => !keys.every((key) => own.has(key) || kept.has(key)));
  for (const name of [...tables.flat(), ...surveys.flatMap(({ strings }) => strings)]) kept.add(name);
  const names = [...own].filter((name) => /^[a-z]\w{2,}$/i.test(name) && !kept.has(name));
  const identifiers = surveys.flatMap(({ identifiers }) => identifiers);
  const uses = new Map(names.map((name) => [name, identifiers.filter((other) => other === name).length]));
  names.sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
  // A short name must not be one that is taken, such as `q` in saxes' parser, which ours extends.
  const free = ['', ...LETTERS]
    .flatMap((last) => LETTERS.map((first) => first + last))
    .filter((name) => !kept.has(name) && !own.has(name));
  return {
    mangleProps: new RegExp(`^(?:${names.join('|')})$`),
    mangleCache: Object.fromEntries(names.map((name, index) => [name, free[index] ?? name])),
  };
}
