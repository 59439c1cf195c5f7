import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Input } from '@xml/core';
import { XML_NAMESPACE } from '@xml/core/internal';
import { fileInput } from '@xml/core/node';
import { parse } from '@xml/parser';
import { familyResolver } from '../families/schema.js';
import type { Family } from '../harness/families.js';
import { xmllint } from '../harness/tools.js';

/**
 * xmllint takes one schema, so this writes one that imports all of a family's. Nor does it look up an import that
 * has no location, so the schema of the `xml:` attributes comes first if the catalog has one.
 */
export function entrySchema(family: Family, folder: string): string {
  const xmlSchema = familyResolver(family)({ kind: 'schema', namespace: XML_NAMESPACE });
  const imports = [...(xmlSchema ? [xmlSchema] : []), ...family.schemas.map((path) => fileInput(path))].map(
    (schema) => {
      const namespace = targetNamespaceOf(schema);
      const location = `schemaLocation="${schema.systemId}"`;
      return namespace === undefined ? `<include ${location}/>` : `<import namespace="${namespace}" ${location}/>`;
    },
  );
  const entry = join(folder, 'entry.xsd');
  writeFileSync(entry, `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join('')}</schema>`);
  return entry;
}

function targetNamespaceOf(schema: Input): string | undefined {
  let found: string | undefined;
  parse(schema, {
    startElement(_, attributes) {
      found ??= attributes.find(({ name }) => name.local === 'targetNamespace')?.value;
    },
  });
  return found;
}

/** Has xmllint validate some files in one run. Gives the assertion that it accepted one of them. */
export function judge(schema: string, files: readonly string[], catalog = ''): (file: string) => void {
  try {
    xmllint(['--noout', '--huge', '--schema', schema, ...files], {
      env: { ...process.env, XML_CATALOG_FILES: catalog },
    });
    return (file) => assert(files.includes(file), 'nothing was written');
  } catch (error) {
    const lines = String(error).split('\n');
    return (file) => {
      const own = lines.filter((line) => line.startsWith(file));
      assert(own.includes(`${file} validates`), (own.length > 0 ? own : lines).slice(0, 6).join('\n'));
    };
  }
}
