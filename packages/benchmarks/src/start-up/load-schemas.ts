// Loads a schema once in a fresh process and prints the milliseconds, the import of the library included.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

const [library, folder = '', schemaFile = '', documentFile = ''] = process.argv.slice(2);

async function withXmlkit(): Promise<() => void> {
  const [{ loadSchema }, { fileInput, fileResolver }] = await Promise.all([
    import('@xml/validation'),
    import('@xml/core/node'),
  ]);
  const schema = loadSchema(fileInput(schemaFile), { resolver: fileResolver({ roots: [folder] }) });
  return () => assert(schema.validate(fileInput(documentFile)).valid);
}

async function withLibxml2(): Promise<() => void> {
  const { XmlDocument, XsdValidator } = await import('libxml2-wasm');
  (await import('libxml2-wasm/lib/nodejs.mjs')).xmlRegisterFsInputProviders();
  const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schemaFile), { url: schemaFile }));
  return () => validator.validate(XmlDocument.fromBuffer(readFileSync(documentFile)));
}

const started = performance.now();
const check = await (library === 'xmlkit' ? withXmlkit() : withLibxml2());
const elapsed = performance.now() - started;
check();
console.log(elapsed);
