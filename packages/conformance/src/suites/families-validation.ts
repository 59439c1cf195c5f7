import assert from 'node:assert/strict';
import { XmlError } from '@xml/core';
import { fileInput } from '@xml/core/node';
import type { Schema } from '@xml/validation';
import { loadFamilySchema, xsdFamilies } from '../families/schema.js';
import type { Suite } from '../harness/suite.js';

/** Each family's schemas load, and each of its documents gets the verdict that Xerces gives. */
export const suite: Suite = {
  cases: () =>
    xsdFamilies().map((family) => ({
      id: family.name,
      async run({ check }) {
        let schema: Schema | undefined;
        await check(family.name, () => {
          schema = loadFamilySchema(family);
        });
        for (const { id, path, valid } of family.instances) {
          await check(id, () => {
            assert(schema, 'the schema did not load');
            const result = schema.validate(fileInput(path));
            assert(result.valid === valid, valid ? new XmlError(result.diagnostics) : 'accepted, but it is invalid');
          });
        }
      },
    })),
};
