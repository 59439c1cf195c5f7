import type { AsyncInput, Input, ResolveRequest } from '@xml/core';
import { type Resolving, runResolving, runResolvingAsync } from '@xml/core/internal';
import type { Grammar } from '@xml/grammar/internal';
import { Cancellation, release } from '@xml/parser/internal';
import { createSchema, type Schema } from '../schema/schema.js';
import { lowerSchema } from './components/lower-schema.js';
import { Lowering } from './components/lowering.js';
import type { Dialect } from './dialect.js';
import { applyRedefinitions } from './documents/apply-redefinitions.js';
import { Documents } from './documents/collect-documents.js';
import { Definitions, defineComponents } from './documents/define-components.js';
import { Files, readAsync } from './documents/files.js';
import type { SchemaFile } from './documents/read-document.js';
import type { AsyncLoadSchemaOptions, LoadSchemaOptions } from './options.js';

import { checkContentModels } from './rules/check-content-models.js';
import { checkElements } from './rules/check-elements.js';
import { checkRestrictions } from './rules/check-restrictions.js';

/** The passes, in order. The entries have been read and their syntax checked. */
function* buildGrammar(files: Files, entries: readonly SchemaFile[], hasResolver: boolean) {
  const { dialect, problems } = files;
  const documents = new Documents(files, problems, hasResolver);
  yield* documents.collect(entries);
  const definitions = new Definitions();
  const redefines = defineComponents(documents, definitions, dialect, problems);
  const redefinitions = applyRedefinitions(redefines, documents, definitions, problems);
  const lowering = new Lowering(dialect, problems, definitions, redefinitions, documents.missingDocuments);
  const roots = [...documents.schemaRoots, ...documents.directiveTargets.values()];
  const grammar = lowerSchema(lowering, roots);
  checkElements(lowering);
  checkContentModels(lowering);
  checkRestrictions(lowering);
  for (const check of dialect.furtherChecks ?? []) check(lowering);
  problems.throwIfAny();
  const defining = [...documents.schemaRoots].filter(({ childNodes }) =>
    childNodes.some(({ tagName }) => tagName !== 'import'),
  );
  return [
    grammar,
    new Set(defining.map(({ owner }) => owner.ownNamespace)),
    roots.map(({ owner, namespaces }) => [owner.imports, namespaces] as const),
  ] as const;
}

function* buildSchema(files: Files, entries: readonly SchemaFile[], options: AsyncLoadSchemaOptions) {
  const [grammar, namespaces, importers] = yield* buildGrammar(files, entries, options.resolver !== undefined);

  // A document may bring schemas for further namespaces, but cannot add to those that the caller has chosen.
  function* loadHints(hints: readonly ResolveRequest[]): Resolving<Grammar> {
    const extended = new Files(files.dialect, { ...options, onWarning: undefined }, files, namespaces);
    const hinted: SchemaFile[] = [];
    for (const hint of hints) {
      const file = yield* extended.fetch({ ...hint, namespace: hint.namespace ?? '' });
      if (typeof file === 'string') continue;
      if (!file.schemas.some(({ owner }) => namespaces.has(owner.ownNamespace))) hinted.push(file);
    }
    return hinted.length ? (yield* buildGrammar(extended, [...entries, ...hinted], true))[0] : grammar;
  }
  return createSchema(grammar, files.dialect.checking, loadHints, importers);
}

export function load(dialect: Dialect, inputs: Input | readonly Input[], options: LoadSchemaOptions = {}): Schema {
  const files = new Files(dialect, options);
  try {
    const entries = [inputs].flat().map((input) => runResolving(files.read(input), options.resolver));
    return runResolving(buildSchema(files, entries, options), options.resolver);
  } catch (error) {
    return files.problems.abortWith(error);
  }
}

export async function loadAsync(
  dialect: Dialect,
  inputs: AsyncInput | readonly AsyncInput[],
  options: AsyncLoadSchemaOptions = {},
): Promise<Schema> {
  const files = new Files(dialect, options);
  const resolver = new Cancellation(options.signal).guard(options.resolver);
  const given = [inputs].flat();
  const entries: SchemaFile[] = [];
  try {
    for (const input of given) entries.push(await readAsync(files, input, options));
    return await runResolvingAsync(buildSchema(files, entries, options), resolver);
  } catch (error) {
    given.slice(entries.length + 1).forEach(release);
    return files.problems.abortWith(error);
  }
}
