import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A folder of schemas and documents with their verdicts, as its `case.json` describes it. Paths are absolute. */
export interface Family {
  readonly name: string;
  readonly folder: string;
  readonly schemas: readonly string[];
  readonly catalog: string | undefined;
  readonly instances: readonly { readonly id: string; readonly path: string; readonly valid: boolean }[];
}

interface Description {
  readonly schemas?: readonly string[];
  readonly wsdl?: readonly string[];
  readonly dtd?: readonly string[];
  readonly catalog?: string | null;
  readonly instances?: readonly { readonly path: string; readonly valid: boolean }[];
}

/** The families in the subfolders of a folder. */
export function readFamilies(parent: string): Family[] {
  return readdirSync(parent)
    .sort()
    .map((name) => {
      const folder = join(parent, name);
      const description: Description = JSON.parse(readFileSync(join(folder, 'case.json'), 'utf8'));
      const { wsdl, dtd, schemas = wsdl ?? dtd, catalog, instances } = description;
      return {
        name,
        folder,
        schemas: (schemas ?? []).map((path) => join(folder, path)),
        catalog: catalog ? join(folder, catalog) : undefined,
        instances: (instances ?? []).map(({ path, valid }) => ({
          id: `${name}/${path}`,
          path: join(folder, path),
          valid,
        })),
      };
    });
}
