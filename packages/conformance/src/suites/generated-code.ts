import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BoundElement, createContext } from '@xml/bind';
import { bindingsFromSchema, generateCode } from '@xml/compiler';
import { XmlError } from '@xml/core';
import { fileInput } from '@xml/core/node';
import { type Schema, validateDtd } from '@xml/validation';
import { dtdFamilies, loadFamilyDtd } from '../families/dtd.js';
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
      const schema: Schema = kind === 'dtd' ? loadFamilyDtd(family) : loadFamilySchema(family);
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
          if (kind !== 'dtd') return;
          const dtd = fileInput(family.schemas[0] ?? '');
          assert.deepEqual(validateDtd(written, { dtd, resolver }).diagnostics, []);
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

export const suite: Suite = {
  verdicts: 576,
  minimum: 0.99,
  timeout: 180,
  cases: () => [
    ...xsdFamilies().map((family) => mainJob(family, 'xsd')),
    ...readFamilies(join(unpack('real'), 'wsdl')).map((family) => mainJob(family, 'wsdl')),
    ...dtdFamilies().map((family) => mainJob(family, 'dtd')),
  ],
};
