import type { ContentHandler, Doctype, Notation, UnparsedEntity } from '@xml/core';
import { type Resolving, resolveUri } from '@xml/core/internal';
import { NC_NAME, QUALIFIED_NAME } from '../syntax/bounds.js';
import { countLines, type LineCounter } from '../syntax/line-counter.js';
import { checkName } from '../syntax/names.js';
import type { ParseState } from '../syntax/parse-state.js';
import {
  DECLARATION,
  defineAttributes,
  entityValue,
  externalId,
  failSyntax,
  isContentSpecification,
  parameterEntity,
  shapeOf,
} from './declarations.js';
import { load } from './entities.js';
import { ENTITY_END, ENTITY_START, type Entity, type EntityText } from './model.js';

// The tokens of a DTD. What is none of them is malformed.
const BETWEEN_DECLARATIONS =
  /[\t-\r ]+|%[^;]*;|<!--.*?--.|<\?([^\t-\r ?]*)(?:[\t-\r ]+(.*?))?\?>|<!\[?|]]>|][\t-\r ]*>$/sy;
const IN_DECLARATION = /"[^"]*"|'[^']*'|%[^\t-\r ;%]+;|[^"'%[>]+|[%[>]/y;
const IN_IGNORED_SECTION = /<!\[|]]>|[^<\]]+|./y;

/**
 * Reads a DTD (XML 1.0 §2.8): a document type declaration and then its external subset, or, if `isExternal`, a
 * subset alone. The locator stands at the start of the text.
 */
export function* readDtd(
  state: ParseState,
  dtd: EntityText,
  handler: ContentHandler,
  isExternal?: boolean,
): Resolving<void> {
  const { locate, systemId, line, column } = state;
  const entities = new Map<string, Entity>();
  const notations: Notation[] = [];
  const unparsedEntities: UnparsedEntity[] = [];
  const processingInstructions: { target: string; data: string }[] = [];
  let doctype: Doctype = { name: '' };
  let location = locate();
  // The declaration so far. Its parts may come from several entities.
  let markup = '';
  let literals: string[] = [];
  let external = false;
  // The conditional sections that are open.
  let included = 0;
  let ignored = 0;

  /** Reads one entity. `isExternal` is whether that, or one around it, is an external one. */
  function* scan(
    [text, start, address]: EntityText,
    depth: number,
    isExternal: boolean,
    lines?: LineCounter,
  ): Resolving<void> {
    const wasBetween = !markup;
    const outerSections = included;
    const inExternal = isExternal || address !== undefined;
    const counter = address === undefined ? lines : countLines(address);
    counter?.(0, text);
    for (let index = start; index < text.length; ) {
      if (!markup) location = counter?.(index) ?? location;
      const tokens = ignored ? IN_IGNORED_SECTION : markup ? IN_DECLARATION : BETWEEN_DECLARATIONS;
      tokens.lastIndex = index;
      const [token, target, data = ''] = tokens.exec(text) ?? failSyntax(state, text.slice(index, index + 40));
      index += token.length;
      if (ignored) {
        if (token === '<![') ignored++;
        if (token === ']]>') ignored--;
      } else if (/^%./.test(token)) {
        const edge = markup && ENTITY_START;
        markup += edge;
        yield* scan(yield* parameterEntity(state, token, depth, !edge || inExternal), depth + 1, inExternal);
        if (markup) markup += ENTITY_END;
      } else if (markup) {
        const isLiteral = /^["']/.test(token);
        if (isLiteral) literals.push(token.slice(1, -1));
        markup += isLiteral ? '"' : token;
        if (token === '>' || token === '[') {
          yield* declare(token, depth, inExternal, text, index);
          markup = '';
          literals = [];
        }
      } else if (target !== undefined && !/^xml$/i.test(target)) {
        processingInstructions.push({ target: checkName(state, target, NC_NAME), data });
      } else if (token === '<!' || token === '<![') {
        markup = token;
        external = inExternal || depth > 0;
      } else if (token === ']]>' && included > (wasBetween ? outerSections : 0)) {
        included--;
      } else if (!(token[0] === ']' ? !inExternal && !depth && token !== ']]>' : /^\s|-->$/.test(token))) {
        failSyntax(state, token);
      }
    }
    // WFC: PE Between Declarations
    if (wasBetween && (markup || ignored || included > outerSections)) failSyntax(state, markup || '<![');
  }

  function* declare(end: string, depth: number, isExternal: boolean, text: string, index: number): Resolving<void> {
    const shape = shapeOf(markup);
    const section = external && /^<!\[ ?(INCLUDE|IGNORE) ?\[$/.exec(shape);
    const [, keyword, percent, name = '', definition = ''] = DECLARATION.exec(shape) ?? [];
    const form = `${keyword}${percent ?? ''}${definition}`;
    const kind = end === '>' && !percent && keyword;
    if (section) {
      if (section[1] === 'IGNORE') ignored++;
      else included++;
    } else if (!external && !doctype.name && /^DOCTYPE( SYSTEM "| PUBLIC " ")?$/.test(form)) {
      const id = externalId(state, definition, literals);
      state.external = !!id;
      doctype = {
        name: checkName(state, name, QUALIFIED_NAME),
        ...id,
        ...(end === '[' && { internalSubset: text.slice(index, text.lastIndexOf(']')) }),
      };
    } else if (
      end === '>' &&
      /^ENTITY(( %)?( "| SYSTEM "| PUBLIC " ")|( SYSTEM "| PUBLIC " ") NDATA [^ ]+)$/.test(form)
    ) {
      const id = externalId(state, definition, literals);
      const key = (percent ? '%' : '') + checkName(state, name, NC_NAME);
      const notation = definition.split(' NDATA ')[1];
      const value = id ? undefined : yield* entityValue(state, literals.join(), depth, isExternal);
      if (notation) checkName(state, notation);
      if (!entities.has(key)) {
        entities.set(key, { location, external, id, notation, text: value === undefined ? value : [value, 0] });
        if (notation)
          unparsedEntities.push({ name, ...id, systemId: resolveUri(id?.systemId ?? '', location.systemId), notation });
      }
    } else if (kind && /^NOTATION( SYSTEM "| PUBLIC "( ")?)$/.test(form)) {
      notations.push({ name: checkName(state, name, NC_NAME), ...externalId(state, definition, literals) });
    } else if (
      kind === 'ELEMENT'
        ? isContentSpecification(state, definition)
        : kind === 'ATTLIST' && defineAttributes(state, name, definition, literals, external)
    ) {
      checkName(state, name, QUALIFIED_NAME);
    } else {
      failSyntax(state, markup);
    }
    state.observer?.declaration(markup, external, state);
  }

  state.entities = entities;
  state.attributes = new Map();
  state.locate = () => location;
  yield* scan(dtd, 0, !!isExternal, countLines(systemId, line, column));
  if (doctype.systemId !== undefined) {
    const subset = yield* load(state, doctype, systemId);
    if (subset) yield* scan(subset, 0, true);
    else state.unread = doctype.systemId;
  }
  state.locate = locate;
  handler.doctype?.({ ...doctype, notations, unparsedEntities, processingInstructions });
}
