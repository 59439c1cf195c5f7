import { type Attribute, type ContentHandler, type Locator, NamespaceContext, type QName } from '@xml/core';
import { detach, type Resolving } from '@xml/core/internal';
import { readDtd } from '../dtd/doctype.js';
import { attributeValue, characterOf, findEntity, readEntity } from '../dtd/entities.js';
import type { Entity } from '../dtd/model.js';
import { addAttributes, resolveName, type WrittenAttribute } from './attributes.js';
import { COST_OF_A_REFERENCE, LENGTH_OF_A_REFERENCE, NC_NAME } from './bounds.js';
import { countLines } from './line-counter.js';
import { boundNameTable, checkName, tagName } from './names.js';
import { exceed, expand, fail, failOutsideRoot, type ParseState } from './parse-state.js';
import { Tokenizer, type Tokens } from './tokenizer.js';

/** An element whose end tag has yet to come. The one of depth 0 stands for the document. */
interface OpenElement {
  readonly depth: number;
  readonly tag: string;
  readonly name: QName | undefined;
  readonly context: NamespaceContext;
  readonly outer: OpenElement | undefined;
}

const NO_ATTRIBUTES: readonly Attribute[] = [];

/**
 * Takes the tokenizer's tokens and gives the handler events. It is a class because V8 discards code that it has
 * optimized for the closures of one document.
 */
export class Receiver implements Tokens {
  open: OpenElement = { depth: 0, tag: '', name: undefined, context: NamespaceContext.empty, outer: undefined };
  readonly #state: ParseState;
  readonly #handler: ContentHandler;
  #hasRoot = false;
  #textLength = 0;
  /** The attributes of the tag that is being read. */
  #written: WrittenAttribute[] | undefined;

  constructor(state: ParseState, handler: ContentHandler) {
    this.#state = state;
    this.#handler = handler;
  }

  attribute(name: string, value: string): void {
    // Most tags have one at most, and an array that is pushed to makes room for 17.
    if (this.#written) this.#written.push([name, value]);
    else this.#written = [[name, value]];
    if (this.#written.length > this.#state.limits.attributes) exceed(this.#state, 'attributes');
  }

  openTag(text: string): void {
    const state = this.#state;
    const outer = this.open;
    if (!outer.depth && this.#hasRoot)
      fail(state, 'multiple-roots', `Found <${text}>, but documents may contain only one root.`);
    if (outer.depth >= state.limits.depth) exceed(state, 'depth');
    this.#hasRoot = true;
    this.#textLength = 0;
    boundNameTable();
    const tag = tagName(state, text);
    const list = state.attributes?.get(text);
    let attributes = NO_ATTRIBUTES;
    let { context } = outer;
    if (this.#written || list) {
      ({ attributes, context } = addAttributes(state, this.#written ?? [], list, context));
      this.#written = undefined;
    }
    const name = resolveName(state, tag, context);
    this.open = { depth: outer.depth + 1, tag: tag.text, name, context, outer };
    this.#handler.startElement?.(name, attributes, context);
  }

  closeTag(text: string, floor: number): void {
    const { depth, tag, name, outer } = this.open;
    if (depth <= floor || tag !== text || !name || !outer) {
      fail(this.#state, 'mismatched-tag', `Found </${text}>, expected ${depth > floor ? `</${tag}>` : 'no end tag'}.`);
    }
    this.#textLength = 0;
    this.open = outer;
    this.#handler.endElement?.(name);
  }

  text(text: string): void {
    this.#textLength += text.length;
    if (this.#textLength > this.#state.limits.textLength) exceed(this.#state, 'textLength');
    this.#handler.characters?.(text);
  }

  cdata(text: string): void {
    if (!this.open.depth) failOutsideRoot(this.#state, text);
    this.#handler.startCdata?.();
    if (text) this.text(text);
    this.#handler.endCdata?.();
  }

  comment(text: string): void {
    this.#handler.comment?.(text);
  }

  processingInstruction(target: string, data: string): void {
    checkName(this.#state, target, NC_NAME);
    this.#handler.processingInstruction?.(target, data);
  }

  doctype(text: string): Resolving<void> {
    return readDtd(this.#state, [detach(`<!DOCTYPE${text}>`), 0], this.#handler);
  }

  end(): void {
    if (!this.#hasRoot) fail(this.#state, 'empty-document', 'The document is empty. It must contain a root element.');
    this.#handler.endDocument?.();
  }

  reference(name: string, inAttribute: boolean, depth: number): string | Resolving<void> {
    const state = this.#state;
    const character = characterOf(state, name);
    if (inAttribute) return character ?? attributeValue(state, `&${name};`);
    this.#textLength += LENGTH_OF_A_REFERENCE;
    state.observer?.reference(name);
    const entity = !character && findEntity(state, name, depth);
    if (!entity) return character ?? '';
    const text = entity.id ? undefined : entity.text?.[0];
    // Most entities are plain text, which needs no tokenizer.
    if (text === undefined || /[<&\]]/.test(text)) return include(state, this, name, entity, state.locate(), depth);
    expand(state, text.length + COST_OF_A_REFERENCE);
    return text;
  }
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
