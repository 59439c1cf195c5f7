import assert from 'node:assert/strict';
import { join } from 'node:path';
import { createContext } from '@xml/bind';
import { createJsonMapper } from '@xml/bind/json';
import { bindingsFromSchema } from '@xml/compiler';
import { fileInput } from '@xml/core/node';
import type { Schema } from '@xml/validation';
import { dtdFamilies, loadFamilyDtd } from '../families/dtd.js';
import { familyResolver, loadFamilySchema, xsdFamilies } from '../families/schema.js';
import { unpack } from '../harness/data.js';
import { type Family, readFamilies } from '../harness/families.js';
import type { Case, Suite } from '../harness/suite.js';
import { differences } from '../round-trip/nothing-lost.js';

/** Each valid document goes to JSON, through the platform's own parser and back to XML, and nothing is lost. */
function throughJson(family: Family, load: (family: Family) => Schema): Case[] {
  const valid = family.instances.filter((instance) => instance.valid);
  const run: Case['run'] = async ({ check }) => {
    const schema = load(family);
    const options = load === loadFamilyDtd ? { resolver: familyResolver(family) } : {};
    // Two contexts, so that the text alone carries the document.
    const [here, there] = [createContext(bindingsFromSchema(schema)), createContext(bindingsFromSchema(schema))];
    for (const { id, path } of valid) {
      await check(id, () => {
        const text = createJsonMapper(here).stringifyAny(
          here.createUnmarshaller(options).unmarshalAny(fileInput(path)),
        );
        const back = createJsonMapper(there).parseAny(JSON.stringify(JSON.parse(text)));
        assert.deepEqual(differences(schema, fileInput(path), there.createMarshaller().marshalAny(back), options), []);
      });
    }
  };
  return valid.length > 0 ? [{ id: family.name, run }] : [];
}

export const suite: Suite = {
  verdicts: 208,
  timeout: 120,
  cases: () => [
    ...[...xsdFamilies(), ...readFamilies(join(unpack('real'), 'wsdl'))].flatMap((family) =>
      throughJson(family, loadFamilySchema),
    ),
    ...dtdFamilies().flatMap((family) => throughJson(family, loadFamilyDtd)),
  ],
};
