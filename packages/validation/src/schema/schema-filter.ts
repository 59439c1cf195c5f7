import { type Filter, withPrefixMappings } from '@xml/core';
import { Checker } from '@xml/grammar/internal';
import { Defaults, withDefaults } from './defaults-filter.js';
import { filterPolicy } from './filter-policy.js';
import type { SchemaFilterOptions } from './options.js';
import { rootOf } from './root.js';
import { partsOf, type Schema } from './schema.js';

/**
 * Validation as a stage of an event stream, which passes the events on with defaults filled in.
 *
 * Without `onDiagnostic`, no event is passed on after the first error, and an `XmlError` with all errors is thrown
 * at the end of the document or at `maxErrors`. With it, the events go on until it returns `'stop'` or until
 * `maxErrors`, which then has no default; either throws an `XmlError`.
 *
 * @throws XmlError `unknown-element` or `unknown-type` if the options name what the schema lacks.
 */
export function schemaFilter(schema: Schema, options: SchemaFilterOptions = {}): Filter {
  const { compiled } = partsOf(schema);
  const root = rootOf(compiled, options);
  return (next) => {
    const defaults = new Defaults();
    const { report, target, finish } = filterPolicy(withPrefixMappings(next), options);
    const checker = new Checker(compiled, { ...root, report, listener: defaults });
    return { ...withDefaults(checker, defaults, target), endDocument: finish };
  };
}
