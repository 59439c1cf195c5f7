import { type Config, generateCode, loadDtd } from '@xml/compiler';
import type { Resolver } from '@xml/core';
import type { Schema } from '@xml/validation';
import { Access } from '../files/access.js';
import { pathOfSystemId, readInput } from '../files/inputs.js';
import { defineCommand, pairsOf, UsageError, type Values } from '../frame/command.js';
import { findConfig, readConfig } from '../generation/config-file.js';
import { episodeReader } from '../generation/episodes.js';
import { folderOptions, updateFolder } from '../generation/output-folder.js';
import { watch } from '../generation/watch.js';
import { printDiagnostics } from '../report/diagnostics.js';
import { loadSchemas, schemaOptions } from '../schemas.js';

const options = {
  ...folderOptions,
  config: { value: 'FILE', help: 'Take settings from this module. Default without a SCHEMA: xmlkit.config.ts.' },
  watch: { help: 'Keep running, and generate again when a schema or the config changes.' },
  ...schemaOptions,
  dtd: { help: 'SCHEMA is a DTD, or a document with a DOCTYPE. Default: if its name ends in .dtd.' },
  namespace: {
    aliases: ['ns'],
    value: 'PREFIX=URI',
    pair: true,
    repeats: true,
    help: 'Bind a prefix that a DTD leaves open.',
  },
} as const;

type DependOn = (path: string) => void;

export const command = defineCommand({
  operands: ['[SCHEMA...]'],
  description: 'Writes TypeScript types and bindings for XSD, WSDL or a DTD: index.ts and a module for each namespace.',
  options,
  examples: [
    'invoice.xsd --out src/generated',
    'service.wsdl --out src/service --check',
    '--config xmlkit.config.ts --watch',
  ],
  run(operands, values, { importPrefix }) {
    const configFile = values.config ?? (operands.length === 0 ? findConfig() : undefined);
    const generate = async (dependOn: DependOn) => {
      if (configFile !== undefined) dependOn(configFile);
      const config: Config = configFile === undefined ? {} : await readConfig(configFile);
      const paths = operands.length > 0 ? operands : (config.schemas ?? []);
      const out = values.out ?? config.out;
      if (paths.length === 0) throw new UsageError('Name a SCHEMA, here or under "schemas" in a config file.');
      if (!out) throw new UsageError('Name the output folder with --out, or under "out" in a config file.');
      if (Object.values(config.episodes ?? {}).some((specifier) => /^\.\/[^/]+$/.test(specifier))) {
        throw new UsageError('An episode must lie in another folder than the output, which would replace it.');
      }
      const catalog = [...values.catalog, ...(config.catalog === undefined ? [] : [config.catalog])];
      const schema = await load(paths, { ...values, catalog }, dependOn);
      const files = generateCode(schema, {
        readEpisode: episodeReader(out, dependOn),
        ...config,
        importPrefix: config.importPrefix ?? importPrefix,
      });
      return updateFolder(out, files, '.ts', values.check);
    };
    if (!values.watch) return generate(() => {});
    if (values.check) throw new UsageError('--check cannot go with --watch.');
    if (operands.includes('-')) throw new UsageError('Standard input (-) cannot be watched.');
    return watch(generate);
  },
});

async function load(paths: readonly string[], values: Values<typeof options>, dependOn: DependOn): Promise<Schema> {
  for (const path of [...paths, ...values.catalog]) dependOn(path);
  const read = new Access(values, paths).resolver();
  const resolver: Resolver = (request) => {
    const resource = read(request);
    const path = pathOfSystemId(resource?.systemId ?? request.systemId ?? '');
    if (path !== undefined) dependOn(path);
    return resource;
  };
  const dtd = paths.find((path) => values.dtd || /\.dtd$/i.test(path));
  if (dtd === undefined) {
    if (values.namespace.length > 0) throw new UsageError('--namespace is for a DTD.');
    return (await loadSchemas(paths, values, printDiagnostics, resolver)).schema;
  }
  if (paths.length > 1) throw new UsageError('A DTD is compiled on its own. Give each its own output folder.');
  return loadDtd(await readInput(dtd), { resolver, prefixes: pairsOf(values.namespace) });
}
