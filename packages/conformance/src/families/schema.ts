import { join } from 'node:path';
import type { Resolver } from '@xml/core';
import { fileInput, fileResolver } from '@xml/core/node';
import { catalogResolver } from '@xml/parser';
import { loadSchema, type Schema } from '@xml/validation';
import { casesFolder, unpack } from '../harness/data.js';
import { type Family, readFamilies } from '../harness/families.js';

/** The families of `real.tar.gz` and of the shared cases that XSD describes. */
export function xsdFamilies(): Family[] {
  return [...readFamilies(join(unpack('real'), 'xsd')), ...readFamilies(casesFolder())];
}

/** Reads the files of a family, through its catalog if it has one. */
export function familyResolver({ folder, catalog }: Family): Resolver {
  const files = fileResolver({ roots: [folder] });
  return catalog ? catalogResolver(fileInput(catalog), files) : files;
}

export function loadFamilySchema(family: Family): Schema {
  const inputs = family.schemas.map((path) => fileInput(path));
  return loadSchema(inputs, { resolver: familyResolver(family) });
}
