import { createContext } from '@xml/bind';
import { createJsonMapper } from '@xml/bind/json';
import { bindingsFromSchema, generateCode } from '@xml/compiler';
import { type Diagnostic, type Resource, XmlError } from '@xml/core';
import { parse } from '@xml/parser';
import { loadSchema, type Schema } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { compileStylesheet, type RunOptions } from '@xml/xslt';
import type { OutputName } from '../messages.js';
import type { Session } from './session.js';

/** Does all that the inputs allow, and says of each result that is missing why. */
export function runStages(session: Session): void {
  const show = (name: OutputName, text: string | undefined, absence: string) =>
    session.send({ kind: 'output', name, output: text === undefined ? { absence } : { text } });

  const source = session.input('schema');
  const schema = source && session.attempt('schema', () => load(session, source));
  const noSchema = source ? 'The schema has errors.' : 'There is no schema.';
  show('types', schema && session.attempt('schema', () => typesOf(schema)), noSchema);

  const document = session.input('document');
  const state = document && session.attempt('document', () => check(session, document, schema));
  const noDocument = document ? 'The document has errors.' : 'There is no document.';
  const json =
    schema && document && state === 'valid'
      ? session.attempt('document', () => jsonOf(session, document, schema))
      : undefined;
  show('json', json, schema ? noDocument : noSchema);

  const stylesheet = session.input('stylesheet');
  const readable = state === undefined || state === 'malformed' ? undefined : document;
  const output = stylesheet && session.attempt('stylesheet', () => transform(session, stylesheet, readable));
  show(
    'output',
    output,
    !stylesheet ? 'There is no stylesheet.' : readable ? 'The stylesheet has errors.' : noDocument,
  );

  session.send({ kind: 'finished', verdict: document ? `The document is ${state ?? 'malformed'}.` : noDocument });
}

/** Loads a schema as XSD 1.0, or as 1.1 if it needs that. */
function load(session: Session, source: Resource): Schema {
  const options = { resolver: session.resolver, onWarning: (warning: Diagnostic) => session.report(warning, 'schema') };
  try {
    return loadSchema(source, options);
  } catch (error) {
    if (error instanceof XmlError && error.code === 'xsd-1.1-required') return loadSchema11(source, options);
    throw error;
  }
}

/** The modules of the namespaces come first, since `index.ts` only joins them. */
function typesOf(schema: Schema): string {
  const files = generateCode(schema);
  return [...files.slice(1), ...files.slice(0, 1)].map(({ text }) => text).join('\n');
}

function check(session: Session, document: Resource, schema: Schema | undefined) {
  const { resolver } = session;
  if (!schema) {
    parse(document, {}, { resolver });
    return 'well-formed';
  }
  const { valid, diagnostics } = schema.validate(document, { resolver });
  for (const diagnostic of diagnostics) session.report(diagnostic, 'document');
  if (diagnostics.some(({ severity }) => severity === 'fatal')) return 'malformed';
  return valid ? 'valid' : 'invalid';
}

function jsonOf({ resolver }: Session, document: Resource, schema: Schema): string {
  const context = createContext(bindingsFromSchema(schema));
  const root = context.createUnmarshaller({ resolver }).unmarshalAny(document);
  return createJsonMapper(context, { indent: true }).stringifyAny(root);
}

function transform(session: Session, source: Resource, document: Resource | undefined): string | undefined {
  const stylesheet = compileStylesheet(source, { resolver: session.resolver });
  const options: RunOptions = {
    onWarning: (warning) => session.report(warning, 'stylesheet'),
    onMessage: (message, location) =>
      session.report({ severity: 'info', code: 'xsl:message', message, ...(location && { location }) }, 'stylesheet'),
  };
  return document && stylesheet.transform(document, options);
}
