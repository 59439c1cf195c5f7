import type { AsyncInput, Input } from '@xml/core';
import { checkRestriction, withLaterBlocks } from '@xml/datatypes/internal';
import { XSD_11_RULES } from '@xml/grammar/internal';
import type { Schema } from '../../schema/schema.js';
import { engine } from '../../xpath2/engine.js';
import type { Dialect } from '../dialect.js';
import { load, loadAsync } from '../load.js';
import type { AsyncLoadSchemaOptions, LoadSchemaOptions } from '../options.js';
import { sameAlternatives } from '../rules/check-content-models.js';
import { restrictsContent } from './content-restriction.js';
import { addOpenContent } from './open-content.js';
import { overriding } from './override.js';
import { checkRedeclarations } from './redeclarations.js';
import {
  checkAllMember,
  checkDocument,
  checkRepresentation,
  checkUnion,
  defaultAttributes,
  extendAll,
  localNamespace,
  referToConstraint,
  refusesRestriction,
  restrictsDeclaration,
  restrictsUse,
  xpathDefaultNamespaceAt,
} from './representation.js';
import { checkConditions, checkValue, SYNTAX } from './syntax.js';
import { checkWildcardConsistency } from './wildcard-consistency.js';
import { WILDCARDS_WITH_NAMES } from './wildcards.js';
import { checkAlternatives, lowerAlternatives, lowerAssertions } from './xpath-tests.js';

const XSD_11: Dialect = {
  version: '1.1',
  checking: { engine, rules: XSD_11_RULES },
  syntax: SYNTAX,
  checkValue,
  checkConditions,
  wildcards: WILDCARDS_WITH_NAMES,
  restrictsContent,
  restrictsDeclaration,
  restrictsUse,
  overriding,
  checkAllMember,
  refusesRestriction,
  differ: (a, b) => !sameAlternatives(a, b),
  checkRepresentation,
  checkUnion,
  checkDocument,
  localNamespace,
  defaultGroupOf: defaultAttributes,
  pathNamespace: xpathDefaultNamespaceAt,
  referToConstraint,
  extendAll,
  lowerAssertions,
  lowerAlternatives,
  completeFacets: withLaterBlocks,
  facetProblems: checkRestriction,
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
