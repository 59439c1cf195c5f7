import type { AsyncInput, Diagnostic, Input, XmlError } from '@xml/core';
import { buffer, fatalError, isSource, quote, type Resolving, runResolvingAsync, systemIdOf } from '@xml/core/internal';
import type { AsyncParseOptions, ParseOptions } from '@xml/parser';
import { Cancellation, type DtdView, hasMember, readSeparateDtd, type SeparateDtd } from '@xml/parser/internal';
import { checkDeclarations } from './declaration-constraints.js';
import { Declarations } from './declarations.js';

/** A DTD that is given apart from the documents. */
export interface LoadedDtd extends Pick<SeparateDtd, 'rootNamespaces'> {
  readonly declarations: Declarations;
  /** The validity constraints that the DTD itself breaks. */
  readonly faults: readonly Diagnostic[];
}

/** Reads a DTD file, or the DOCTYPE of a document. Throws if it is malformed or a part of it cannot be read. */
export function* loadDtd(input: Input, options: Pick<ParseOptions, 'limits' | 'namespaces'>): Resolving<LoadedDtd> {
  if (isSource(input)) throw notText();
  const faults: Diagnostic[] = [];
  const declarations = new Declarations((diagnostic) => faults.push(diagnostic));
  const { view, rootNamespaces } = yield* readSeparateDtd(input, declarations, options);
  const absence = whyAbsent(view);
  if (absence) throw fatalError(...absence);
  checkDeclarations(declarations, options.namespaces !== false);
  return { declarations, faults, rootNamespaces };
}

export async function loadDtdAsync(input: AsyncInput, options: AsyncParseOptions): Promise<LoadedDtd> {
  if (isSource(input) || hasMember(input, 'emitAsync')) throw notText();
  const cancellation = new Cancellation(options.signal);
  const content = cancellation.chunksOf(hasMember(input, 'content') ? input.content : input);
  const whole = await buffer({ systemId: systemIdOf(input) ?? '', content });
  return runResolvingAsync(loadDtd(whole, options), cancellation.guard(options.resolver));
}

function notText(): XmlError {
  return fatalError('invalid-input', 'Expected a DTD as text or bytes, not a Source of events.');
}

/** Why there is no whole DTD to validate against, if there is none. */
export function whyAbsent(view: DtdView | undefined): [code: string, message: string] | undefined {
  if (!view?.entities) return ['dtd-missing', 'The document has no DOCTYPE. Add one, or give the DTD separately.'];
  const { unread } = view;
  if (unread === undefined) return undefined;
  return [
    'unresolved-entity',
    `The external DTD subset ${quote(unread)} was not read. Pass a resolver that supplies it, such as fileResolver or catalogResolver, or give the DTD separately.`,
  ];
}
