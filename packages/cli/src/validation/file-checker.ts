import { type AsyncSource, type Diagnostic, type Resolver, XmlError } from '@xml/core';
import { quote } from '@xml/core/internal';
import { parseAsync } from '@xml/parser';
import { validateDtdAsync } from '@xml/validation';
import { Access } from '../files/access.js';
import { parseOptionsFor, statusOf } from '../files/documents.js';
import { type Operand, openInput, readInput } from '../files/inputs.js';
import { BAD_CALL, countOf, FINE } from '../frame/command.js';
import { asReasonForXsd11, type LoadedSchema, loadSchemas } from '../schemas.js';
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
  const chosen =
    settings.schema.length > 0 || schemaHints ? await loadSchemas(settings.schema, settings, warn) : undefined;
  const dtd = dtdvalid === undefined ? undefined : await readInput(dtdvalid);
  // A fault in the DTD itself is not a verdict on any document.
  if (dtd) await validateDtdAsync('<a/>', { dtd, namespaces, resolver: access.resolver() });

  async function check(input: Operand, findings: Findings, loaded: LoadedSchema | undefined): Promise<void> {
    const parsing = parseOptionsFor(input.systemId, settings, access, settings.loaddtd || settings.dtd);
    const options = { ...parsing, maxErrors: Number.POSITIVE_INFINITY, onDiagnostic: findings.add };
    const usesDtd = settings.dtd || dtd !== undefined;
    // With a DTD, the schema is given the events that have passed it, so that the file is read once.
    const source: AsyncSource = {
      systemId: input.systemId,
      async emitAsync(handler) {
        if (!usesDtd) return parseAsync(input, handler, { ...parsing, namespaces });
        const { diagnostics } = await validateDtdAsync(input, { ...options, namespaces, dtd, filter: () => handler });
        // The schema is told why the events ended early, or it would report that as a problem of its own.
        if (findings.isFull || diagnostics.at(-1)?.severity === 'fatal') throw new XmlError(diagnostics);
      },
    };
    if (!loaded) return source.emitAsync({});
    const following = access.resolver(input.systemId);
    const resolver: Resolver = (request) => {
      if (request.kind !== 'schema') return parsing.resolver?.(request);
      const resource = following(request);
      if (resource) findings.schemas.add(resource.systemId);
      else if (request.baseId === input.systemId) {
        const message = `The hint ${quote(request.reference ?? '')} leads to no file. Correct it, or map it with a catalog.`;
        findings.add({ severity: 'warning', code: 'schema-not-read', message });
      }
      return resource;
    };
    await loaded.schema.validateAsync(usesDtd ? source : input, { ...options, resolver, schemaHints });
  }

  async function findingsIn(file: string, onRead: Parameters<FileChecker>[1], loaded = chosen): Promise<Findings> {
    const findings = new Findings(maxErrors);
    try {
      await check(openInput(file, onRead), findings, loaded);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      error.diagnostics.forEach(findings.add);
    }
    return findings;
  }

  const mayBeXsd11 = settings['xsd-version'] === undefined && chosen?.version === '1.0';
  let xsd11: Promise<LoadedSchema | undefined> | undefined;

  return async (file, onRead) => {
    let findings = await findingsIn(file, onRead);
    const fault = findings.schemaError;
    // A hinted schema may need XSD 1.1. Standard input cannot be read a second time.
    if (fault && mayBeXsd11 && file !== '-') {
      xsd11 ??= loadSchemas(settings.schema, { ...settings, 'xsd-version': '1.1' }, () => {}).catch(() => undefined);
      const again = await findingsIn(file, onRead, await xsd11);
      const isDeclared = fault.code === 'xsd-1.1-required';
      if (isDeclared || !again.schemaError) findings = again;
      if (!isDeclared) again.all.add(asReasonForXsd11(fault));
    }
    const { all, errors, isFull, schemaError } = findings;
    const status = errors.reduce((worst, error) => Math.max(worst, statusOf(error)), schemaError ? BAD_CALL : FINE);
    return { file, status, diagnostics: settings.nowarning ? errors : [...all], stopped: isFull };
  };
}

/** The diagnostics of both validators under one limit. When one stops, the other reports its findings again. */
class Findings {
  readonly all = new Set<Diagnostic>();
  readonly errors: Diagnostic[] = [];
  /** The addresses of the schemas that hints brought in. */
  readonly schemas = new Set<string | undefined>();
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The first error that is about a hinted schema, and not about the document. */
  get schemaError(): Diagnostic | undefined {
    return this.errors.find(({ location, path }) => path === undefined && this.schemas.has(location?.systemId));
  }

  get isFull(): boolean {
    return this.errors.length >= this.#limit;
  }

  /** Answers as `onDiagnostic` does. */
  readonly add = (diagnostic: Diagnostic): 'stop' | undefined => {
    if (!this.isFull && !this.all.has(diagnostic)) {
      this.all.add(diagnostic);
      if (diagnostic.severity !== 'warning') this.errors.push(diagnostic);
    }
    return this.isFull ? 'stop' : undefined;
  };
}
