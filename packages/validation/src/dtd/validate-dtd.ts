import type { AsyncInput, AsyncResource, Filter, Input, Resource } from '@xml/core';
import { isSource, runResolving, runResolvingAsync } from '@xml/core/internal';
import { type AsyncParseOptions, createAsyncReader, type ParseOptions, parseAsync } from '@xml/parser';
import { beforeReading, Cancellation, createPlayer, hasMember, parseQuickly, release } from '@xml/parser/internal';
import { filterPolicy } from '../schema/filter-policy.js';
import { followedBy } from '../schema/followed-by.js';
import { Collector, type ReportOptions, type ValidationResult } from '../schema/validation-result.js';
import { DocumentChecker, type PreparedDtd } from './document-checker.js';
import { type LoadedDtd, loadDtd, loadDtdAsync } from './load.js';
import { spelledGrammar } from './spelling.js';

/** The options of `validateDtd`. */
export interface ValidateDtdOptions extends ParseOptions, ReportOptions {
  /**
   * A DTD to validate against in place of the document's own, as with xmllint's `--dtdvalid`. Any of its elements
   * may be the root. Entities still come from the document's own DTD. Default: the document's DOCTYPE.
   */
  readonly dtd?: string | Uint8Array | Resource | undefined;
}

/** The options of `validateDtdAsync`. */
export interface AsyncValidateDtdOptions extends AsyncParseOptions, ReportOptions {
  /** As for `validateDtd`, and its content may be a stream. */
  readonly dtd?: string | Uint8Array | AsyncResource | undefined;
}

/** The options of `dtdFilter`. The resolver and the limits are for a DTD that the parser has not read already. */
export type DtdFilterOptions = Omit<ValidateDtdOptions, 'filter' | 'encoding'>;

/**
 * Checks a document and its DTD against every validity constraint of XML, in one pass. An invalid or malformed
 * document is a result, not an error. Events reach `options.filter` once they have been checked.
 *
 * @throws XmlError if `options.dtd` is malformed, or if there is no document to check (`file-not-found`,
 * `file-unreadable`, `invalid-input`).
 */
export function validateDtd(input: Input, options: ValidateDtdOptions = {}): ValidationResult {
  const separate = separateDtd(options);
  const collector = new Collector(options);
  const handler = followedBy(new DocumentChecker(collector.report, separate, options), options.filter?.({}));
  return collector.collect(() => parseQuickly(input, handler, { ...options, filter: undefined }));
}

/** Like `validateDtd`, and it also reads streams. An error of the stream is passed on as it is. */
export async function validateDtdAsync(
  input: AsyncInput,
  options: AsyncValidateDtdOptions = {},
): Promise<ValidationResult> {
  const { dtd, namespaces, limits } = options;
  const resolver = new Cancellation(options.signal).guard(options.resolver);
  const parseOptions = { ...options, filter: undefined };
  let separate: PreparedDtd | undefined;
  try {
    if (dtd !== undefined) separate = prepare(await loadDtdAsync(dtd, options), namespaces);
  } catch (error) {
    release(input);
    throw error;
  }
  const collector = new Collector(options);
  const checker = new DocumentChecker(collector.report, separate, { namespaces, limits });
  const handler = beforeReading(input, () => followedBy(checker, options.filter?.({})));
  return collector.collectAsync(async () => {
    if (!isSource(input) && !hasMember(input, 'emitAsync')) return parseAsync(input, handler, parseOptions);
    // A source has no DTD but its DOCTYPE, and cannot wait within an event while the rest is fetched.
    const play = createPlayer(handler);
    for await (const event of createAsyncReader(input, parseOptions)) {
      if (event.type === 'doctype')
        await runResolvingAsync(checker.readDoctype(event.doctype, event.location), resolver);
      play(event);
    }
  });
}

/**
 * DTD validation as a stage of an event stream, for the `filter` option of `parse`, the readers and what builds on
 * them. It treats errors as `schemaFilter` does. A separate DTD is read once, here, for all documents.
 *
 * @throws XmlError if `options.dtd` is malformed.
 */
export function dtdFilter(options: DtdFilterOptions = {}): Filter {
  const separate = separateDtd(options);
  return (next) => {
    const { report, target, finish } = filterPolicy(next, options);
    return { ...followedBy(new DocumentChecker(report, separate, options), target), endDocument: finish };
  };
}

function separateDtd({ dtd, ...options }: DtdFilterOptions): PreparedDtd | undefined {
  if (dtd === undefined) return undefined;
  return prepare(runResolving(loadDtd(dtd, options), options.resolver), options.namespaces);
}

function prepare(loaded: LoadedDtd, namespaces = true): PreparedDtd {
  return { ...loaded, grammar: spelledGrammar(loaded.declarations, namespaces) };
}
