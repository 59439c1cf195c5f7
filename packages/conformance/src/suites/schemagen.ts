import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createContext } from '@xml/bind';
import { bindingsFromSchema, generateSchemas } from '@xml/compiler';
import { fileInput, fileResolver } from '@xml/core/node';
import { loadSchema } from '@xml/validation';
import { loadFamilySchema, xsdFamilies } from '../families/schema.js';
import { judge } from '../generated/judge.js';
import { writeFiles } from '../generated/project.js';
import { scratchFolder } from '../harness/data.js';
import type { Family } from '../harness/families.js';
import type { Case, Suite } from '../harness/suite.js';

/** Writes a family's XSD again from its bindings. The verdicts must hold, and xmllint must accept what is marshalled. */
function regenerate(family: Family): Case {
  return {
    id: family.name,
    async run({ check }) {
      const folder = scratchFolder(`schemagen/${family.name}`);
      const context = createContext(bindingsFromSchema(loadFamilySchema(family)));
      const files = generateSchemas(context);
      writeFiles(folder, files);
      const entry = join(folder, files[0]?.name ?? '');
      const schema = loadSchema(fileInput(entry), { resolver: fileResolver({ roots: [folder] }) });
      const outputs = new Map<string, string>();
      for (const { id, path, valid } of family.instances) {
        await check(id, () => {
          const result = schema.validate(fileInput(path));
          assert.equal(result.valid, valid, result.diagnostics[0]?.message ?? 'taken for valid');
          if (!valid) return;
          const output = join(folder, `written-${basename(path)}`);
          writeFileSync(
            output,
            context.createMarshaller().marshalAny(context.createUnmarshaller().unmarshalAny(fileInput(path))),
          );
          outputs.set(id, output);
        });
      }
      const accepts = judge(entry, [...outputs.values()]);
      for (const [id, output] of outputs) await check(`${id} xmllint`, () => accepts(output));
    },
  };
}

export const suite: Suite = { verdicts: 432, minimum: 0.99, timeout: 120, cases: () => xsdFamilies().map(regenerate) };
