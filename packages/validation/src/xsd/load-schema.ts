import type { AsyncInput, Input } from '@xml/core';
import type { Schema } from '../schema/schema.js';
import { WILDCARDS } from './components/wildcard.js';
import type { Dialect } from './dialect.js';
import { checkAttributeValue } from './documents/check-attribute-value.js';
import { load, loadAsync } from './load.js';
import type { AsyncLoadSchemaOptions, LoadSchemaOptions } from './options.js';
import { restrictsParticle } from './rules/particle-restriction.js';

const XSD_10: Dialect = {
  version: '1.0',
  checkValue: checkAttributeValue,
  wildcards: WILDCARDS,
  restrictsContent: restrictsParticle,
  // XSD 1.0 asks for a subset of the identity constraints, and has no way to repeat one.
  restrictsDeclaration: ({ constraints = [] }, base) =>
    constraints.length > (base.constraints?.length ?? 0)
      ? [5, 'has identity constraints that it does not have there']
      : undefined,
};

/**
 * Loads and checks an XSD 1.0 schema from one or more schema documents or WSDL descriptions. A string is XML text,
 * never a path. The inputs can include and import each other; anything else needs the option `resolver`.
 *
 * @throws XmlError with every mistake in the schema and its position. The `code` is `xsd-1.1-required` if the
 * schema needs `@xml/validation/xsd11`, and `schema-limit` if it is too deep or too large.
 */
export function loadSchema(inputs: Input | readonly Input[], options?: LoadSchemaOptions): Schema {
  return load(XSD_10, inputs, options);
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
  return loadAsync(XSD_10, inputs, options);
}
