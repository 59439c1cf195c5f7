import assert from 'node:assert/strict';
import { createContext } from '@xml/bind';
import { createBinder } from '@xml/bind/binder';
import { bindingsFromSchema } from '@xml/compiler';
import { fileInput } from '@xml/core/node';
import { parseDocument, serialize } from '@xml/dom';
import { loadFamilySchema, xsdFamilies } from '../families/schema.js';
import type { Family } from '../harness/families.js';
import type { Case, Suite } from '../harness/suite.js';
import { differences } from '../round-trip/nothing-lost.js';

/** An update with no change leaves a document as it is. One with the value of its neighbour turns it into that. */
function updates(family: Family): Case {
  return {
    id: family.name,
    async run({ check }) {
      const schema = loadFamilySchema(family);
      const context = createContext(bindingsFromSchema(schema));
      const documents = family.instances
        .filter(({ valid }) => valid)
        .map(({ id, path }) => ({ id, path, bound: context.createUnmarshaller().unmarshalAny(fileInput(path)) }));
      for (const { id, path, bound } of documents) {
        await check(id, () => {
          const document = parseDocument(fileInput(path));
          const before = serialize(document);
          const binder = createBinder(context, document);
          binder.update();
          assert(serialize(document) === before, 'an update with no change changed the document');

          const alike = documents.filter((other) => JSON.stringify(other.bound.name) === JSON.stringify(bound.name));
          const next = alike[alike.findIndex((other) => other.id === id) + 1] ?? alike[0];
          binder.value = next?.bound ?? bound;
          binder.update();
          const marshaller = context.createMarshaller();
          const updated = marshaller.marshalAny(context.createUnmarshaller().unmarshalAny(serialize(document)));
          assert.deepEqual(differences(schema, marshaller.marshalAny(binder.value), updated), []);
        });
      }
    },
  };
}

export const suite: Suite = { verdicts: 188, timeout: 120, cases: () => xsdFamilies().map(updates) };
