import { type AsyncInput, type Filter, type Input, XmlError } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import { Checker, CompiledGrammar, type CompiledGrammarOptions, type Grammar } from '@xml/grammar/internal';
import { parseAsync } from '@xml/parser';
import { beforeReading, Cancellation, parseQuickly } from '@xml/parser/internal';
import type { Importer } from '../xsd/documents/customary-prefixes.js';
import { awaitingHints, followHints, followingHints, type HintLoader } from './hints.js';
import type { AsyncValidateOptions, ValidateOptions } from './options.js';
import { rootOf } from './root.js';
import { Collector, type ValidationResult } from './validation-result.js';

export type { HintLoader } from './hints.js';
export type * from './options.js';
export type { ReportOptions, ValidationResult } from './validation-result.js';

/** A loaded schema. It is immutable, and can check any number of documents, also at the same time. */
export interface Schema {
  /**
   * Checks a document in one pass. An invalid or malformed document is a result, not an error.
   *
   * @throws XmlError `file-not-found`, `file-unreadable` or `invalid-input` if there is no document to check, and
   * `unknown-element` or `unknown-type` if the options name what the schema lacks.
   */
  validate(input: Input, options?: ValidateOptions): ValidationResult;
  /** Like `validate`, and it also reads streams. An error of the stream is passed on as it is. */
  validateAsync(input: AsyncInput, options?: AsyncValidateOptions): Promise<ValidationResult>;
}

interface SchemaParts {
  readonly grammar: Grammar;
  readonly compiled: CompiledGrammar;
  /** Present for XSD, whose documentation is still as the loader recorded it. */
  readonly importers: readonly Importer[] | undefined;
}

const parts = /* @__PURE__ */ new WeakMap<Schema, SchemaParts>();

export function partsOf(schema: Schema): SchemaParts {
  const found = parts.get(schema);
  if (!found) throw fatalError('invalid-input', 'Expected a schema from loadSchema.');
  return found;
}

export function createSchema(
  grammar: Grammar,
  checking: CompiledGrammarOptions = {},
  loadHints?: HintLoader,
  importers?: readonly Importer[],
): Schema {
  const shared = new CompiledGrammar([grammar], checking);

  function prepare(options: AsyncValidateOptions) {
    // What a document's hints add must not reach other documents.
    const hinted = options.schemaHints && options.resolver && loadHints;
    const compiled = hinted ? new CompiledGrammar([grammar], checking) : shared;
    const collector = new Collector(options);
    const checker = new Checker(compiled, { ...rootOf(compiled, options), report: collector.report });
    const dtd = options.dtd?.({ onDiagnostic: collector.report });
    const filter: Filter = (next) => {
      const filtered = options.filter?.(next) ?? next;
      return dtd?.(filtered) ?? filtered;
    };
    return [collector, checker, filter, hinted && followHints(compiled, loadHints)] as const;
  }

  const schema: Schema = Object.freeze({
    validate(input: Input, options: ValidateOptions = {}) {
      const { resolver, encoding, limits } = options;
      const [collector, checker, filter, hints] = prepare(options);
      const handler = hints && resolver ? followingHints(checker, hints, resolver) : checker;
      return collector.collect(() => {
        parseQuickly(input, handler, { resolver, encoding, limits, filter });
        requireRoot(checker);
      });
    },

    async validateAsync(input: AsyncInput, options: AsyncValidateOptions = {}) {
      const { resolver, encoding, limits, signal } = options;
      const [collector, checker, filter, hints] = beforeReading(input, () => prepare(options));
      const guarded = new Cancellation(signal).guard(resolver);
      const awaiting = hints && guarded ? awaitingHints(checker, hints, guarded) : undefined;
      return collector.collectAsync(async () => {
        try {
          await parseAsync(input, awaiting ?? checker, { resolver, encoding, limits, signal, filter });
        } catch (error) {
          // The events before a fault in the syntax are still to be checked.
          if (error instanceof XmlError) await awaiting?.ready?.();
          throw error;
        }
        requireRoot(checker);
      });
    },
  });
  parts.set(schema, { grammar, compiled: shared, importers });
  return schema;
}

/** No parser stands behind a `Source`, so nothing else would notice one that plays no document. */
function requireRoot(checker: Checker): void {
  if (!checker.finished) throw fatalError('incomplete-document', 'The input ended without a whole root element.');
}
