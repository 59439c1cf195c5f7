import { join } from 'node:path';
import { type Resolver, type Resource, XmlError } from '@xml/core';
import { fileInput, fileResolver } from '@xml/core/node';
import { loadSchema, type Schema } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { readJsonLines, unpack } from '../harness/data.js';
import type { Case } from '../harness/suite.js';

export type XsdVersion = '1.0' | '1.1';

/** A group of the W3C XSD suite: one schema and its instances. */
export interface Group {
  readonly id: string;
  readonly schemaValid: boolean;
  readonly instances: readonly Instance[];
  /** Reads the files of the suite. */
  readonly resolver: Resolver;
  /** Loads its schemas, and any further documents with them. */
  load(more?: readonly Resource[]): Schema;
}

export interface Instance {
  /** The id of its verdict. */
  readonly id: string;
  readonly valid: boolean;
  input(): Resource;
}

interface GroupRecord {
  readonly id: string;
  readonly schemas: readonly string[];
  readonly schemaValid: boolean;
  readonly instances: readonly { readonly path: string; readonly valid: boolean }[];
}

export function readGroups(version: XsdVersion): Group[] {
  const folder = unpack('xsd');
  const resolver = fileResolver({ roots: [folder] });
  const load = version === '1.1' ? loadSchema11 : loadSchema;
  const input = (path: string) => fileInput(join(folder, path));
  return readJsonLines<GroupRecord>(join(folder, `cases-${version}.jsonl`)).map((record) => ({
    id: record.id,
    schemaValid: record.schemaValid,
    resolver,
    load: (more = []) => load([...record.schemas.map(input), ...more], { resolver }),
    instances: record.instances.map(({ path, valid }) => ({
      id: `${record.id}/${path.split('/').at(-1)}`,
      valid,
      input: () => input(path),
    })),
  }));
}

/** One verdict on the schema and one on each instance. Only an `XmlError` counts as a rejection. */
export function verdictCase(group: Group): Case {
  return {
    id: group.id,
    async run({ check }) {
      let schema: Schema | undefined;
      await check(group.id, () => {
        try {
          schema = group.load();
        } catch (error) {
          if (error instanceof XmlError && !group.schemaValid) return;
          throw error;
        }
        if (!group.schemaValid) throw new Error('The invalid schema was accepted.');
      });
      for (const { id, valid, input } of group.instances) {
        await check(id, () => {
          if (!schema) throw new Error('The schema was refused.');
          const result = schema.validate(input(), { resolver: group.resolver, schemaHints: true });
          if (result.valid === valid) return;
          throw valid ? new XmlError(result.diagnostics) : new Error('The invalid instance was accepted.');
        });
      }
    },
  };
}
