import type { Command } from '../frame/command.js';

interface Entry {
  readonly summary: string;
  /** A command is loaded only when it runs, so that each starts as fast as it can. */
  load(): Promise<{ readonly command: Command }>;
}

export const commands: Readonly<Record<string, Entry>> = {
  generate: { summary: 'Write TypeScript for XSD, WSDL or a DTD.', load: () => import('./generate.js') },
  validate: { summary: 'Check documents against schemas or a DTD.', load: () => import('./validate.js') },
  'to-json': { summary: 'Turn a valid document into JSON.', load: () => import('./to-json.js') },
  'from-json': { summary: 'Turn JSON into a valid document.', load: () => import('./from-json.js') },
  format: { summary: 'Indent a document, or write it in canonical form.', load: () => import('./format.js') },
  query: { summary: 'Evaluate an XPath expression.', load: () => import('./query.js') },
  transform: { summary: 'Apply an XSLT stylesheet.', load: () => import('./transform.js') },
  schemagen: { summary: 'Write XSD for a model or for generated code.', load: () => import('./schemagen.js') },
};
