import type { Doctype, UnparsedEntity } from '@xml/core';
import { detach, type Resolving, resolveUri } from '@xml/core/internal';
import { LineCounter } from '../syntax/line-counter.js';
import type { ParseState } from '../syntax/parse-state.js';
import { DeclarationReader } from './declarations.js';
import type { Entities } from './entities.js';
import { frameOf } from './scanner.js';

/** Reads a document type declaration, from the text after `<!DOCTYPE`, and then its external subset. */
export function* readDoctype(body: string, state: ParseState, entities: Entities): Resolving<Doctype> {
  const { locate } = state;
  const start = locate();
  const text = detach(`${body}>`);
  const lines = new LineCounter(start.systemId, start.line, start.column + '<!DOCTYPE'.length).append(text);
  const frame = { text, index: 0, lines, isExternal: false, isClosed: true };
  const reader = new DeclarationReader(frame, state, entities);
  const { dtd, notations, processingInstructions } = reader;

  yield* reader.space();
  const name = reader.qualifiedName();
  yield* reader.skip();
  const id = yield* reader.externalId();
  dtd.isComposite = !!id;
  yield* reader.skip();
  let internalSubset: string | undefined;
  if (reader.accept('[')) {
    const subsetStart = frame.index;
    yield* reader.subset();
    internalSubset = text.slice(subsetStart, frame.index++);
    yield* reader.skip();
  }
  reader.expect('>');

  const externalSubset = id && (yield* entities.load(id, start));
  if (externalSubset) {
    reader.frame = frameOf(externalSubset, true, true);
    yield* reader.subset();
  } else {
    dtd.unread = id?.systemId;
  }
  state.locate = locate;

  const unparsedEntities: UnparsedEntity[] = [];
  for (const { location, external, systemId = '', notation, ...entity } of dtd.entities.values()) {
    if (notation) unparsedEntities.push({ ...entity, systemId: resolveUri(systemId, location.systemId), notation });
  }
  return {
    name,
    ...id,
    ...(internalSubset !== undefined && { internalSubset }),
    notations,
    unparsedEntities,
    processingInstructions,
  };
}
