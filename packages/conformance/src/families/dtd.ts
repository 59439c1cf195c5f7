import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { loadDtd } from '@xml/compiler';
import { fileInput } from '@xml/core/node';
import type { Schema } from '@xml/validation';
import { unpack } from '../harness/data.js';
import { type Family, readFamilies } from '../harness/families.js';
import { familyResolver } from './schema.js';

/** The families of `real.tar.gz` that a DTD describes, one for each DTD. */
export function dtdFamilies(): Family[] {
  return readFamilies(join(unpack('real'), 'dtd')).flatMap(byDtd);
}

export function loadFamilyDtd(family: Family): Schema {
  return loadDtd(fileInput(family.schemas[0] ?? ''), { resolver: familyResolver(family) });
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
