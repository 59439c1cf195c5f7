import { type Attribute, type Chunk, type ContentHandler, type Locator, NamespaceContext, type QName } from '@xml/core';
import { detach, type Resolving } from '@xml/core/internal';
import { readDtd } from '../dtd/doctype.js';
import { attributeValue, characterOf, findEntity, readEntity } from '../dtd/entities.js';
import type { Entity } from '../dtd/model.js';
import { createDecoder } from '../encoding/entity-decoder.js';
import type { ParseOptions } from '../sax/options.js';
import { addAttributes, resolveName } from './attributes.js';
import { AMPLIFICATION, COST_OF_A_REFERENCE, NC_NAME } from './bounds.js';
import { countLines } from './line-counter.js';
import { boundNameTable, checkName, tagName } from './names.js';
import { exceed, expand, fail, failOutsideRoot, ParseState } from './parse-state.js';
import { Tokenizer, type Tokens } from './tokenizer.js';

/** Parses the next chunk of a document. Without one, the input has ended. */
export type DocumentParser = (chunk?: Chunk) => Resolving<void>;

/**
 * The parser of one document. It takes the tokenizer's tokens and gives the handler events. It makes no
 * generator function of its own: one for each document tripled the time of a small message.
 */
export function createParser(
  handler: ContentHandler,
  systemId: string | undefined,
  options: Omit<ParseOptions, 'resolver'>,
): DocumentParser {
  const state = new ParseState(options);
  const { limits } = state;
  const decode = createDecoder(options.encoding);
  let started = false;
  let hasRoot = false;
  let textLength = 0;
  // The open elements: their tags, their names, and the prefixes in scope around each.
  const tags: string[] = [];
  const names: QName[] = [];
  const outerContexts: NamespaceContext[] = [];
  let context = NamespaceContext.empty;
  /** The attributes of the tag that is being read. */
  let written: [name: string, value: string][] = [];

  const tokens: Tokens = {
    tags,
    attribute(name, value) {
      if (written.push([name, value]) > limits.attributes) exceed(state, 'attributes');
    },
    openTag(text) {
      if (!tags.length && hasRoot)
        fail(state, 'multiple-roots', `Found <${text}>, but documents may contain only one root.`);
      if (tags.length >= limits.depth) exceed(state, 'depth');
      hasRoot = true;
      textLength = 0;
      boundNameTable();
      const tag = tagName(state, text);
      const list = state.attributes?.get(text);
      const attributes: Attribute[] = [];
      outerContexts.push(context);
      if (written.length || list) {
        context = addAttributes(state, attributes, written, list, context);
        written = [];
      }
      const name = resolveName(state, tag, context);
      tags.push(tag.text);
      names.push(name);
      handler.startElement?.(name, attributes, context);
    },
    closeTag(text, floor) {
      const expected = tags.length > floor && tags.pop();
      const name = names.pop();
      if (expected !== text || !name) {
        fail(state, 'mismatched-tag', `Found </${text}>, expected ${expected ? `</${expected}>` : 'no end tag'}.`);
      }
      textLength = 0;
      context = outerContexts.pop() ?? context;
      handler.endElement?.(name);
    },
    text(text) {
      textLength += text.length;
      if (textLength > limits.textLength) exceed(state, 'textLength');
      handler.characters?.(text);
    },
    cdata(text) {
      if (!tags.length) failOutsideRoot(state, text);
      handler.startCdata?.();
      if (text) tokens.text(text);
      handler.endCdata?.();
    },
    comment(text) {
      handler.comment?.(text);
    },
    processingInstruction(target, data) {
      checkName(state, target, NC_NAME);
      handler.processingInstruction?.(target, data);
    },
    doctype: (text) => readDtd(state, [detach(`<!DOCTYPE${text}>`), 0], handler),
    end() {
      if (!hasRoot) fail(state, 'empty-document', 'The document is empty. It must contain a root element.');
      handler.endDocument?.();
    },
    reference(name, inAttribute, depth) {
      const character = characterOf(state, name);
      if (inAttribute) return character ?? attributeValue(state, `&${name};`);
      state.observer?.reference(name);
      const entity = !character && findEntity(state, name, depth);
      if (!entity) return character ?? '';
      const text = entity.id ? undefined : entity.text?.[0];
      // Most entities are plain text, which needs no tokenizer.
      if (text === undefined || /[<&\]]/.test(text)) return include(state, tokens, name, entity, state.locate(), depth);
      expand(state, text.length + COST_OF_A_REFERENCE);
      return text;
    },
  };
  const tokenizer = new Tokenizer(state, tokens, countLines(systemId), 0);

  return (chunk) => {
    const [text, fault, declaration] = decode(chunk);
    if (text && !started) {
      started = true;
      state.version = declaration?.version;
      state.standalone = declaration?.standalone;
      if (/^\s*<(!doctype )?html\b(?![^>]*xhtml)/i.test(text)) state.cause = ' The input looks like an HTML page.';
      handler.setLocator?.(state);
      handler.startDocument?.(declaration);
    }
    state.expansion -= text.length * AMPLIFICATION;
    return tokenizer.read(text, declaration ? text.indexOf('>') + 1 : 0, !chunk, fault);
  };
}

/** Reads the text of an entity as content (§4.4.2). All that happens in an internal one is placed at the reference. */
function* include(
  state: ParseState,
  tokens: Tokens,
  name: string,
  entity: Entity,
  reference: Locator,
  depth: number,
): Resolving<void> {
  const { locate } = state;
  state.locate = () => reference;
  const [text, start, systemId] = yield* readEntity(state, name, entity);
  const lines = systemId === undefined ? state.locate : countLines(systemId);
  yield* new Tokenizer(state, tokens, lines, depth + 1).read(text, start, true);
  state.locate = locate;
}
