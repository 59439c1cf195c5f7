import { dirname, isAbsolute, join } from 'node:path';
import type { Config } from '@xml/compiler';
import { checkConfig } from '@xml/compiler/internal';
import { fatalError } from '@xml/core/internal';
import { sizeOf } from '../files/inputs.js';
import { importUserModule } from './user-modules.js';

/** The config file of the current folder, if it has one. */
export function findConfig(): string | undefined {
  return ['ts', 'mts', 'js', 'mjs']
    .map((ending) => `xmlkit.config.${ending}`)
    .find((name) => sizeOf(name) !== undefined);
}

/** Runs a config file. The paths in what it returns start from the current folder. */
export async function readConfig(path: string): Promise<Config> {
  const { default: config } = await importUserModule(path, true);
  if (config === undefined) throw fatalError('config-invalid', `${path} has no default export.`);
  checkConfig(config);
  const locate = (file: string) => (isAbsolute(file) ? file : join(dirname(path), file));
  const { schemas, out, catalog } = config;
  return {
    ...config,
    ...(schemas && { schemas: schemas.map(locate) }),
    ...(out && { out: locate(out) }),
    ...(catalog && { catalog: locate(catalog) }),
  };
}
