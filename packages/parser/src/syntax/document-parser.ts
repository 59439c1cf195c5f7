import type { Chunk, ContentHandler, Location } from '@xml/core';
import { quote, type Resolving } from '@xml/core/internal';
import { readDoctype } from '../dtd/doctype.js';
import { Entities } from '../dtd/entities.js';
import type { Entity } from '../dtd/model.js';
import { EntityDecoder } from '../encoding/entity-decoder.js';
import type { ParseOptions } from '../sax/options.js';
import { ElementStack } from './element-stack.js';
import { LineCounter } from './line-counter.js';
import { ParseState } from './parse-state.js';
import { Tokenizer, type Tokens } from './tokenizer.js';

/** Parses one document from its chunks. It takes the tokenizer's tokens and gives the handler events. */
export class DocumentParser implements Tokens {
  readonly #handler: ContentHandler;
  readonly #state: ParseState;
  readonly #decoder: EntityDecoder;
  readonly #tokenizer: Tokenizer;
  readonly #elements: ElementStack;
  readonly #entities: Entities;
  #started = false;
  #hasRoot = false;
  /** The depth at which the current entity began. It may not end an element that it did not start. */
  #floor = 0;
  #textLength = 0;
  /** The length of the reference being looked up, so that an error is placed at its `&`. */
  #referenceLength = 0;
  /** What the tokenizer has paused for. It may need the resolver. */
  #pending: Resolving<void> | undefined;

  constructor(handler: ContentHandler, systemId: string | undefined, options: Omit<ParseOptions, 'resolver'>) {
    const tokenizer = new Tokenizer(this, new LineCounter(systemId));
    this.#handler = handler;
    this.#tokenizer = tokenizer;
    this.#state = new ParseState(options, () => {
      const start = tokenizer.tokenLocation();
      return this.#referenceLength ? tokenizer.locate(this.#referenceLength) : start;
    });
    this.#decoder = new EntityDecoder(options.encoding);
    this.#elements = new ElementStack(this.#state, handler);
    this.#entities = new Entities(this.#state);
  }

  /** Parses the next chunk. Without one, the input has ended. */
  *write(chunk?: Chunk): Resolving<void> {
    const decoder = this.#decoder;
    const tokenizer = this.#tokenizer;
    const text = decoder.read(chunk);
    if (!decoder.started) return;
    tokenizer.load(text, this.#started ? 0 : decoder.contentStart(text));
    if (!this.#started) this.#start(text);
    this.#state.credit(text.length);
    yield* this.#run();
    if (decoder.fault) this.fail(...decoder.fault, tokenizer.locate());
    if (!tokenizer.inCharacters) this.#checkToken();
    else if (tokenizer.inMarkup && tokenizer.tokenLength > this.#state.limits.textLength) {
      this.#state.exceed('textLength');
    }
    if (chunk !== undefined) return;
    this.#checkComplete('document');
    if (!this.#hasRoot)
      this.fail('empty-document', 'The document is empty: it has no root element.', tokenizer.locate());
    this.#handler.endDocument?.();
  }

  #start(text: string): void {
    const state = this.#state;
    const { declaration } = this.#decoder;
    this.#started = true;
    if (declaration?.version === '1.1') state.version = '1.1';
    state.standalone = !!declaration?.standalone;
    if (/^\s*<(!doctype\s+)?html\b(?![^>]*xhtml)/i.test(text)) {
      state.hint = ' The input looks like an HTML page, perhaps an error page, and not XML.';
    }
    this.#handler.setLocator?.(state);
    this.#handler.startDocument?.(declaration);
  }

  *#run(): Resolving<void> {
    for (this.#tokenizer.run(); this.#pending; this.#tokenizer.run()) {
      const pending = this.#pending;
      this.#pending = undefined;
      yield* pending;
    }
  }

  #checkToken(): void {
    if (this.#tokenizer.tokenLength > this.#state.limits.tokenLength) this.#state.exceed('tokenLength');
  }

  #checkComplete(what: string): void {
    const tokenizer = this.#tokenizer;
    if (tokenizer.inMarkup) this.fail('unexpected-end', `The ${what} ends within the markup that starts here.`);
    if (this.#elements.depth > this.#floor) {
      this.fail('unexpected-end', `The ${what} ends before </${this.#elements.innermost}>.`, tokenizer.locate());
    }
  }

  /** Reads the text of an entity as content (§4.4.2). */
  *#include(entity: Entity): Resolving<void> {
    const location = this.#state.locate();
    const { text, start, systemId } = yield* this.#entities.read(entity);
    this.#referenceLength = 0;
    this.#tokenizer.flushText();
    const lines = systemId === undefined ? undefined : new LineCounter(systemId).append(text);
    const leave = this.#tokenizer.enter(text, start, lines, location);
    const outerFloor = this.#floor;
    this.#floor = this.#elements.depth;
    yield* this.#run();
    this.#checkComplete(`entity ${entity.name}`);
    this.#floor = outerFloor;
    this.#entities.close();
    leave();
  }

  *#readDoctype(text: string): Resolving<void> {
    const doctype = yield* readDoctype(text, this.#state, this.#entities);
    this.#handler.doctype?.(doctype);
  }

  attribute(name: string, value: string): void {
    this.#elements.addAttribute(name, value);
  }

  startTag(name: string): void {
    this.#checkToken();
    if (this.#elements.depth === 0) {
      if (this.#hasRoot) this.fail('multiple-roots', `Found <${name}> after the root element. There can be only one.`);
      this.#hasRoot = this.#tokenizer.inRoot = true;
    }
    this.#textLength = 0;
    this.#elements.start(name);
  }

  endTag(name: string): void {
    this.#checkToken();
    this.#textLength = 0;
    this.#elements.end(name, this.#floor);
    if (this.#elements.depth === 0) this.#tokenizer.inRoot = false;
  }

  text(text: string): void {
    this.#textLength += text.length;
    if (this.#textLength > this.#state.limits.textLength) this.#state.exceed('textLength');
    this.#handler.characters?.(text);
  }

  cdata(text: string): void {
    if (!this.#tokenizer.inRoot) this.strayText(text);
    this.#handler.startCdata?.();
    if (text) this.text(text);
    this.#handler.endCdata?.();
  }

  comment(text: string): void {
    this.#checkToken();
    this.#handler.comment?.(text);
  }

  instruction(target: string, data: string): void {
    this.#checkToken();
    this.#state.checkNcName(target);
    this.#handler.processingInstruction?.(target, data);
  }

  doctype(text: string): void {
    this.#checkToken();
    this.#pending = this.#readDoctype(text);
  }

  reference(name: string, inAttribute: boolean, length: number): string | undefined {
    const entities = this.#entities;
    this.#referenceLength = length;
    let text = entities.character(name);
    if (inAttribute) {
      text ??= entities.inAttribute(name);
    } else {
      this.#state.observer?.reference(name);
      const entity = text === undefined && entities.find(name);
      if (entity) {
        this.#pending = this.#include(entity);
        return undefined;
      }
    }
    this.#referenceLength = 0;
    return text ?? '';
  }

  strayText(text: string): never {
    const found = `Found the text ${quote(text)}`;
    if (this.#hasRoot) this.fail('text-outside-root', `${found} after the root element.`);
    const cause = text.includes('<?xml')
      ? 'Nothing may come before the XML declaration.'
      : /^[{[]/.test(text)
        ? 'It looks like JSON.'
        : /^[^<\n]*([/\\][^<\n]*|\.\w+)$/.test(text.slice(0, 500))
          ? 'It looks like a path or URL, but a string is XML text: read a file with fileInput(path).'
          : 'XML starts with "<".';
    this.fail('text-outside-root', `${found} before the root element. ${cause}`);
  }

  fail(code: string, message: string, location?: Location): never {
    return this.#state.fail(code, message, location);
  }
}
