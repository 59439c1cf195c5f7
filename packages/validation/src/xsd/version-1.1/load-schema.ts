import type { AsyncInput, Input } from '@xml/core';
import { withLaterBlocks } from '@xml/datatypes/internal';
import { assertions } from '../../assertions-v1.js';
import type { Schema } from '../../schema/schema.js';
import type { Dialect } from '../dialect.js';
import { load, loadAsync } from '../load.js';
import type { AsyncLoadSchemaOptions, LoadSchemaOptions } from '../options.js';
import { restrictsContent } from './content-restriction.js';
import { addOpenContent } from './open-content.js';
import { overridesOf } from './override.js';
import { checkRedeclarations } from './redeclarations.js';
import { checkWildcardConsistency } from './wildcard-consistency.js';
import { checkAlternatives, lowerAlternatives, lowerAssertions } from './xpath-tests.js';

const XSD_11: Dialect = {
  version: '1.1',
  engine: assertions,
  restrictsContent,
  overridesOf,
  lowerAssertions,
  lowerAlternatives,
  completeFacets: withLaterBlocks,
  addOpenContent,
  furtherChecks: [checkAlternatives, checkWildcardConsistency, checkRedeclarations],
};

/**
 * Loads and checks an XSD 1.1 schema from one or more schema documents or WSDL descriptions. A string is XML text,
 * never a path. The inputs can include and import each other; anything else needs the option `resolver`.
 *
 * @throws XmlError with every mistake in the schema and its position. The `code` is `schema-limit` if it is too
 * deep or too large.
 */
export function loadSchema(inputs: Input | readonly Input[], options?: LoadSchemaOptions): Schema {
  return load(XSD_11, inputs, options);
}

/**
 * Like `loadSchema`, and it also takes streams and an asynchronous resolver.
 *
 * @throws XmlError as `loadSchema` does. An error of a stream, or the signal's reason, is passed on as it is.
 */
export function loadSchemaAsync(
  inputs: AsyncInput | readonly AsyncInput[],
  options?: AsyncLoadSchemaOptions,
): Promise<Schema> {
  return loadAsync(XSD_11, inputs, options);
}
