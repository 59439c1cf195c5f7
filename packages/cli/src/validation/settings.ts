import { documentOptions } from '../files/documents.js';
import type { Values } from '../frame/command.js';
import { schemaOptions } from '../schemas.js';

export const validateOptions = {
  schema: { short: 's', value: 'XSD', repeats: true, help: 'Validate against this schema.' },
  dtd: { aliases: ['valid'], help: 'Read the DTD that each document names, and validate against it.' },
  dtdvalid: { value: 'DTD', help: 'Validate against this DTD.' },
  'schema-hints': { help: 'Follow xsi:schemaLocation and xsi:noNamespaceSchemaLocation in the documents.' },
  ...schemaOptions,
  ...documentOptions,
  format: { value: 'FORMAT', choices: ['text', 'json'], help: 'text, or json for one report on standard output.' },
  'max-errors': { value: 'N', help: 'Stop a file at N errors; 0 for no limit. Default: 100.' },
  quiet: { short: 'q', aliases: ['noout'], help: 'Print diagnostics only, and no verdicts.' },
  nowarning: { help: 'Leave out warnings.' },
  'no-namespaces': { help: 'Take names as they are, for a document with undeclared prefixes.' },
  jobs: { short: 'j', value: 'N', help: 'Use N threads. Default: up to 8, if there is enough to do.' },
  stream: { aliases: ['sax'], help: 'Accepted as in xmllint: documents are always streamed.' },
} as const;

export type ValidateSettings = Values<typeof validateOptions>;
