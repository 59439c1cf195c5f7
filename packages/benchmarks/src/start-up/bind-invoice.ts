// Imports generated code and binds one document in a fresh process, and prints the milliseconds.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

const [moduleFile = '', documentFile = ''] = process.argv.slice(2);

const started = performance.now();
const [{ createContext }, { bindings }] = await Promise.all([import('@xml/bind'), import(moduleFile)]);
const { name } = createContext(bindings).createUnmarshaller().unmarshalAny(readFileSync(documentFile));
const elapsed = performance.now() - started;
assert.equal(name.local, 'Invoice');
console.log(elapsed);
