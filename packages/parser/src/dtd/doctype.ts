import type { Doctype, Notation, UnparsedEntity } from '@xml/core';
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
import { ENTITY_END, ENTITY_START, type EntityText } from './model.js';

/**
 * Reads a DTD (XML 1.0 §2.8): a document type declaration and then its external subset, or, if `isExternal`, a
 * subset alone. The locator stands at the start of the text.
 */
export function* readDtd(state: ParseState, dtd: EntityText, isExternal = false): Resolving<void> {
  const { reader } = state;
  const notations: Notation[] = [];
  const unparsedEntities: UnparsedEntity[] = [];
  const processingInstructions: { target: string; data: string }[] = [];
  let doctype: Doctype = { name: '' };
  let location = reader.locate();
  const base = location.systemId;
  // The declaration so far. Its parts may come from several entities.
  let markup = '';
  let literals: string[] = [];
  // Whether it began in the external subset or in a parameter entity (§2.9).
  let external = false;
  // The conditional sections that are open.
  let included = 0;
  let ignored = 0;

  /** Reads one entity, and those that it refers to. `isExternal` is whether an entity around it is external. */
  function* scan(
    [text, start, address]: EntityText,
    depth: number,
    isExternal: boolean,
    lines?: LineCounter,
  ): Resolving<void> {
    const wasBetween = !markup;
    const outerSections = included;
    if (address !== undefined) {
      isExternal = true;
      lines = countLines(address);
    }
    lines?.(0, text);
    for (let index = start; index < text.length; ) {
      if (!markup) location = lines?.(index) ?? location;
      // The tokens in an ignored section, in a declaration and between declarations. What is none of them is malformed.
      const tokens = ignored
        ? /<!\[|]]>|[^<\]]+|./y
        : markup
          ? /"[^"]*"|'[^']*'|%[^\t-\r ;%]+;|[^"'%[>]+|[%[>]/y
          : /[\t-\r ]+|%[^;]*;|<!--.*?--.|<\?([^\t-\r ?]*)(?:[\t-\r ]+(?![\t-\r ])(.*?))?\?>|<!\[?|]]>|][\t-\r ]*>$/sy;
      tokens.lastIndex = index;
      const [token, target, data = ''] = tokens.exec(text) ?? failSyntax(state, text.slice(index, index + 40));
      index += token.length;
      if (ignored) {
        if (token === '<![') ignored++;
        if (token === ']]>') ignored--;
      } else if (/^%./.test(token)) {
        if (markup) markup += ENTITY_START;
        yield* scan(yield* parameterEntity(state, token, depth, !markup || isExternal), depth + 1, isExternal);
        if (markup) markup += ENTITY_END;
      } else if (markup) {
        if (/^["']/.test(token)) {
          literals.push(token.slice(1, -1));
          markup += '"';
        } else {
          markup += token;
        }
        if (token === '>' || token === '[') {
          yield* declare(token, text.slice(index), depth, isExternal);
          markup = '';
          literals = [];
        }
      } else if (target && !/^xml$/i.test(target)) {
        processingInstructions.push({ target: checkName(state, target, NC_NAME), data });
      } else if (token === '<!' || token === '<![') {
        markup = token;
        external = isExternal || depth > 0;
      } else if (token === ']]>' && included > (wasBetween ? outerSections : 0)) {
        included--;
      } else if (!/^\s|-->$/.test(token) && (isExternal || depth || !/^][^\]]/.test(token))) {
        // It is no white space, no comment and not the end of the internal subset.
        failSyntax(state, token);
      }
    }
    // WFC: PE Between Declarations
    if (wasBetween && (markup || ignored || included > outerSections)) failSyntax(state, markup || '<![');
  }

  /** Takes in the markup that has just ended with `>` or `[`. `rest` is the text after it. */
  function* declare(end: string, rest: string, depth: number, isExternal: boolean): Resolving<void> {
    const shape = shapeOf(markup);
    const section = external && /^<!\[ ?(INCLUDE|IGNORE) ?\[$/.exec(shape)?.[1];
    const [, keyword, percent = '', name = '', definition = ''] = DECLARATION.exec(shape) ?? [];
    // The shape with the name left out.
    const form = keyword + percent + definition;
    if (section === 'IGNORE') {
      ignored++;
    } else if (section) {
      included++;
    } else if (!external && !doctype.name && /^DOCTYPE( SYSTEM "| PUBLIC " ")?$/.test(form)) {
      const id = externalId(state, definition, literals);
      state.external = !!id;
      doctype = {
        name: checkName(state, name, QUALIFIED_NAME),
        ...id,
        ...(end === '[' && { internalSubset: rest.slice(0, rest.lastIndexOf(']')) }),
      };
    } else if (end === '[') {
      failSyntax(state, markup);
    } else if (/^ENTITY(( %)?( "| SYSTEM "| PUBLIC " ")|( SYSTEM "| PUBLIC " ") NDATA [^ ]+)$/.test(form)) {
      const key = percent.trim() + checkName(state, name, NC_NAME);
      const id = externalId(state, definition, literals);
      const notation = definition.split(' NDATA ')[1];
      const text: EntityText | undefined = id
        ? undefined
        : [yield* entityValue(state, literals.join(), depth, isExternal), 0];
      if (notation) checkName(state, notation);
      if (!state.entities?.has(key)) {
        state.entities?.set(key, { location, external, id, notation, text });
        if (notation) {
          unparsedEntities.push({ name, ...id, systemId: resolveUri(id?.systemId ?? '', location.systemId), notation });
        }
      }
    } else if (/^NOTATION( SYSTEM "| PUBLIC "( ")?)$/.test(form)) {
      notations.push({ name: checkName(state, name, NC_NAME), ...externalId(state, definition, literals) });
    } else if (keyword + percent === 'ATTLIST') {
      defineAttributes(state, checkName(state, name, QUALIFIED_NAME), definition, literals, external);
    } else if (keyword + percent === 'ELEMENT' && isContentSpecification(state, definition)) {
      checkName(state, name, QUALIFIED_NAME);
    } else {
      failSyntax(state, markup);
    }
    state.observer?.declaration(markup, external, state);
  }

  state.entities = new Map();
  state.attributes = new Map();
  state.reader = { locate: () => location };
  yield* scan(dtd, 0, isExternal, countLines(location.systemId, location.line, location.column));
  if (doctype.systemId !== undefined) {
    const subset = yield* load(state, doctype, base);
    if (subset) yield* scan(subset, 0, true);
    else state.unread = doctype.systemId;
  }
  state.reader = reader;
  state.receiver.doctype?.({ ...doctype, notations, unparsedEntities, processingInstructions });
}
