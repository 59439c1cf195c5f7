import { type Diagnostic, type Input, XmlError } from '@xml/core';
import { loadSchema, type Schema } from '@xml/validation';
import { Access, accessOptions } from './files/access.js';
import { readInput } from './files/inputs.js';
import type { Values } from './frame/command.js';
import { printDiagnostics } from './report/diagnostics.js';

/** The options of every command that loads schemas. */
export const schemaOptions = {
  ...accessOptions,
  'xsd-version': {
    value: 'VERSION',
    choices: ['1.0', '1.1'],
    help: '1.0 or 1.1. Default: 1.0, unless the schema needs 1.1.',
  },
  relaxed: { help: 'Accept, with a warning, the mistakes that industry schemas commonly make.' },
} as const;

export interface LoadedSchema {
  readonly schema: Schema;
  readonly version: '1.0' | '1.1';
}

/**
 * Loads schema files together, and prints the warnings unless `warn` takes them.
 *
 * @throws XmlError for a missing or bad schema.
 */
export async function loadSchemas(
  paths: readonly string[],
  settings: Values<typeof schemaOptions>,
  warn: (warnings: readonly Diagnostic[]) => void = printDiagnostics,
  resolver = new Access(settings, paths).resolver(),
): Promise<LoadedSchema> {
  const inputs: Input[] = [];
  for (const path of paths) inputs.push(await readInput(path));

  const load = async (version: LoadedSchema['version']) => {
    const loader = version === '1.0' ? loadSchema : (await import('@xml/validation/xsd11')).loadSchema;
    const warnings: Diagnostic[] = [];
    const options = { resolver, relaxed: settings.relaxed, onWarning: (warning: Diagnostic) => warnings.push(warning) };
    const schema = loader(inputs, options);
    warn(warnings);
    return { schema, version };
  };

  const asked = settings['xsd-version'];
  try {
    return await load(asked ?? '1.0');
  } catch (error) {
    if (asked !== undefined || !(error instanceof XmlError)) throw error;
    if (error.code === 'xsd-1.1-required') return load('1.1');
    // The schema may rely on the looser rules of XSD 1.1 alone. If not, its errors are those of XSD 1.0.
    const loaded = await load('1.1').catch(() => Promise.reject(error));
    warn(error.diagnostics.slice(0, 1).map(asReasonForXsd11));
    return loaded;
  }
}

/** The warning that takes the place of an error which only XSD 1.0 has. */
export function asReasonForXsd11(error: Diagnostic): Diagnostic {
  const message = `The schema is read as XSD 1.1, because it breaks the rule ${error.code} of XSD 1.0. See why with --xsd-version 1.0.`;
  return { ...error, severity: 'warning', code: 'xsd-1.1-chosen', message };
}
