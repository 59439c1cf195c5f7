import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext } from '@xml/bind';
import type { RootElement } from '@xml/bind/builders';
import { generateSchemas } from '@xml/compiler';
import { fileInput, fileResolver } from '@xml/core/node';
import { loadSchema } from '@xml/validation';
import { invoice, invoices, spoiledInvoices } from '../code-first/built.js';
import { libraries, library, spoiledLibraries } from '../code-first/decorated.js';
import { writeFiles } from '../generated/project.js';
import { scratchFolder } from '../harness/data.js';
import type { Case, Suite } from '../harness/suite.js';
import { xmllint } from '../harness/tools.js';

/** xmllint, the schema loader and the binder agree on the schemas of a model, and on valid and spoiled documents. */
function judged<Value>(
  id: string,
  root: RootElement<Value>,
  values: readonly Value[],
  spoilers: typeof spoiledInvoices,
): Case {
  return {
    id,
    async run({ check }) {
      const folder = scratchFolder(`code-first/${id}`);
      const context = createContext(root);
      const files = generateSchemas(context);
      writeFiles(folder, files);
      const entry = join(folder, files[0]?.name ?? '');
      const schema = loadSchema(fileInput(entry), { resolver: fileResolver({ roots: [folder] }) });
      const lint = (xml: string) => {
        writeFileSync(join(folder, 'document.xml'), xml);
        xmllint(['--noout', '--schema', entry, join(folder, 'document.xml')]);
      };
      const read = (xml: string) => context.createUnmarshaller().unmarshal(xml, root);
      const documents = values.map((value) => context.createMarshaller().marshal(value, root));

      await check(`${id} documentation`, () => assert(files.some(({ text }) => text.includes('<xs:documentation>'))));
      for (const [index, xml] of documents.entries()) {
        await check(`${id} valid ${index + 1}`, () => {
          lint(xml);
          assert.deepEqual(schema.validate(xml).diagnostics, []);
          lint(context.createMarshaller({ indent: true }).marshal(read(xml), root));
        });
      }
      for (const [index, [found, put]] of spoilers.entries()) {
        await check(`${id} spoiled ${index + 1}`, () => {
          const xml = documents[0]?.replace(found, put) ?? '';
          assert.throws(() => lint(xml), /fails to validate/);
          assert.equal(schema.validate(xml).valid, false);
          assert.throws(() => read(xml), { name: 'XmlError' });
        });
      }
    },
  };
}

export const suite: Suite = {
  verdicts: 15,
  cases: () => [
    judged('builders', invoice, invoices, spoiledInvoices),
    judged('decorators', library, libraries, spoiledLibraries),
  ],
};
