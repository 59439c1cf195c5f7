import { type AsyncSource, type Diagnostic, XmlError } from '@xml/core';
import { parseAsync } from '@xml/parser';
import { type ValidationResult, validateDtdAsync } from '@xml/validation';
import { Access } from '../files/access.js';
import { parseOptionsFor, statusOf } from '../files/documents.js';
import { type Operand, openInput, readInput } from '../files/inputs.js';
import { BAD_DOCUMENT, countOf, FINE } from '../frame/command.js';
import { loadSchemas } from '../schemas.js';
import type { ValidateSettings } from './settings.js';

/** What was found in one file. It is plain data, so that a worker thread can send it. */
export interface FileReport {
  readonly file: string;
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];
  /** The limit on errors was reached. */
  readonly stopped: boolean;
}

export type FileChecker = (file: string, onRead?: (bytes: number) => void) => Promise<FileReport>;

/**
 * Loads the schemas and the DTD once, for any number of files.
 *
 * @throws XmlError if one of them is missing or bad.
 */
export async function createFileChecker(
  settings: ValidateSettings,
  warn: (warnings: readonly Diagnostic[]) => void,
): Promise<FileChecker> {
  const { dtdvalid, 'schema-hints': schemaHints } = settings;
  const maxErrors = (countOf('max-errors', settings['max-errors'], 0) ?? 100) || Number.POSITIVE_INFINITY;
  const namespaces = !settings['no-namespaces'];
  const access = new Access(settings, dtdvalid === undefined ? [] : [dtdvalid]);
  const loaded =
    settings.schema.length > 0 || schemaHints ? await loadSchemas(settings.schema, settings, warn) : undefined;
  const dtd = dtdvalid === undefined ? undefined : await readInput(dtdvalid);
  // A fault in the DTD itself is not a verdict on any document.
  if (dtd) await validateDtdAsync('<a/>', { dtd, namespaces, resolver: access.resolver() });

  async function check(input: Operand, onDiagnostic: (diagnostic: Diagnostic) => void): Promise<boolean> {
    const parsing = parseOptionsFor(input.systemId, settings, access, settings.loaddtd || settings.dtd);
    const options = { ...parsing, maxErrors, onDiagnostic };
    const results: ValidationResult[] = [];
    const usesDtd = settings.dtd || dtd !== undefined;
    // With a DTD, the schema is given the events that have passed it, so that the file is read once.
    const source: AsyncSource = {
      systemId: input.systemId,
      async emitAsync(handler) {
        if (!usesDtd) return parseAsync(input, handler, { ...parsing, namespaces });
        const result = await validateDtdAsync(input, { ...options, namespaces, dtd, filter: () => handler });
        results.push(result);
        // The schema is told why the events ended early, or it would report that as a problem of its own.
        const cutShort = result.stopped || result.diagnostics.some(({ severity }) => severity === 'fatal');
        if (loaded && cutShort) throw new XmlError(result.diagnostics);
      },
    };
    if (loaded) {
      const following = access.resolver(input.systemId);
      const resolver: typeof following = (request) =>
        (request.kind === 'schema' ? following : parsing.resolver)?.(request);
      results.push(await loaded.schema.validateAsync(usesDtd ? source : input, { ...options, resolver, schemaHints }));
    } else {
      await source.emitAsync({});
    }
    return results.some(({ stopped }) => stopped);
  }

  return async (file, onRead) => {
    // When one validator stops, the other hears of its diagnostics again.
    const found = new Set<Diagnostic>();
    let stopped = false;
    try {
      stopped = await check(openInput(file, onRead), (diagnostic) => found.add(diagnostic));
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      for (const diagnostic of error.diagnostics) found.add(diagnostic);
    }
    const errors = [...found].filter(({ severity }) => severity !== 'warning');
    const status = errors.reduce((worst, error) => Math.max(worst, statusOf(error)), stopped ? BAD_DOCUMENT : FINE);
    return { file, status, diagnostics: settings.nowarning ? errors : [...found], stopped };
  };
}
