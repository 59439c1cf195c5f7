import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BoundElement, createContext } from '@xml/bind';
import { bindingsFromSchema, generateCode, loadDtd } from '@xml/compiler';
import { XmlError } from '@xml/core';
import { fileInput } from '@xml/core/node';
import type { Schema } from '@xml/validation';
import { familyResolver, loadFamilySchema, xsdFamilies } from '../families/schema.js';
import { ABOUT } from '../generated/case-values.js';
import { entrySchema, judge } from '../generated/judge.js';
import { checkTypesOf, compileAndImport, type GeneratedModule, writeFiles } from '../generated/project.js';
import { casesFolder, scratchFolder, unpack } from '../harness/data.js';
import { type Family, readFamilies } from '../harness/families.js';
import type { Case, Suite } from '../harness/suite.js';
import { differences } from '../round-trip/nothing-lost.js';

/** The main job as users do it: generate, compile, import, read, write. */
function mainJob(family: Family, kind: 'xsd' | 'wsdl' | 'dtd'): Case {
  const { name: id } = family;
  return {
    id,
    async run({ check }) {
      const folder = scratchFolder(`generated-code/${id}`);
      const resolver = familyResolver(family);
      const schema: Schema =
        kind === 'dtd' ? loadDtd(fileInput(family.schemas[0] ?? ''), { resolver }) : loadFamilySchema(family);
      const files = generateCode(schema);
      let generated: GeneratedModule = { bindings: {}, elements: {} };
      await check(`${id} compiles`, async () => {
        writeFiles(folder, files);
        generated = await compileAndImport(folder);
        assert.deepEqual(generated.bindings, bindingsFromSchema(schema));
      });

      const context = createContext(generated.bindings);
      const options = kind === 'dtd' ? { resolver } : {};
      const roots: BoundElement[] = [];
      const valid = family.instances.filter((instance) => instance.valid);
      const outputOf = (path: string) => join(folder, basename(path));
      for (const instance of family.instances) {
        await check(instance.id, () => {
          const read = () => context.createUnmarshaller(options).unmarshalAny(fileInput(instance.path));
          if (!instance.valid) return assert.throws(read, XmlError);
          const root = read();
          assert.deepEqual(structuredClone(root), root);
          roots.push(root);
          const written = context.createMarshaller().marshalAny(root);
          writeFileSync(outputOf(instance.path), written);
          assert.deepEqual(differences(schema, fileInput(instance.path), written, options), []);
        });
      }
      await check(`${id} types`, () => checkTypesOf(folder, generated, roots));

      if (kind !== 'xsd') return;
      const accepts = judge(
        entrySchema(family, folder),
        valid.map(({ path }) => outputOf(path)),
        family.catalog,
      );
      for (const instance of valid) await check(`${instance.id} xmllint`, () => accepts(outputOf(instance.path)));
      if (dirname(family.folder) !== casesFolder()) return;
      await check(`${id} about`, () => {
        const about = ABOUT[id];
        assert(about, 'nothing asserts what this case is about');
        about({ roots, context, code: files.map(({ text }) => text).join('\n') });
      });
    },
  };
}

/** A DTD family has several versions or document types. Each is a family of its own, with the documents that name it. */
function byDtd(family: Family): Family[] {
  const resolver = familyResolver(family);
  const dtdOf = (path: string) => {
    const doctype = /<!DOCTYPE\s+\S+\s+(?:SYSTEM|PUBLIC\s+["'](.*?)["'])\s+["'](.*?)["']/.exec(
      readFileSync(path, 'latin1'),
    );
    return resolver({ kind: 'entity', publicId: doctype?.[1], systemId: doctype?.[2] })?.systemId;
  };
  const parts = family.schemas.map((dtd) => ({
    ...family,
    name: `${family.name}/${basename(dirname(dtd))}-${basename(dtd)}`,
    schemas: [dtd],
    instances: family.instances.filter(({ path }) => dtdOf(path) === fileInput(dtd).systemId),
  }));
  assert.equal(parts.flatMap(({ instances }) => instances).length, family.instances.length);
  return parts;
}

export const suite: Suite = {
  verdicts: 576,
  minimum: 0.99,
  timeout: 180,
  cases: () => [
    ...xsdFamilies().map((family) => mainJob(family, 'xsd')),
    ...readFamilies(join(unpack('real'), 'wsdl')).map((family) => mainJob(family, 'wsdl')),
    ...readFamilies(join(unpack('real'), 'dtd'))
      .flatMap(byDtd)
      .map((family) => mainJob(family, 'dtd')),
  ],
};
