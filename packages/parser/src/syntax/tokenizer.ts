import type { Locator } from '@xml/core';
import { detach, quote, type Resolving } from '@xml/core/internal';
import type { Fault } from '../encoding/byte-decoder.js';
import { SLICE_LENGTH } from './bounds.js';
import type { LineCounter } from './line-counter.js';
import { likelyName } from './names.js';
import { DECLARATION_COMES_FIRST, exceed, fail, failOutsideRoot, type ParseState } from './parse-state.js';
import { Scanner } from './saxes.js';
import {
  AFTER_END_TAG_NAME,
  AFTER_LESS_THAN,
  AFTER_TAG_SLASH,
  BEFORE_ATTRIBUTE,
  END_OF_CHUNK,
  IN_CDATA,
  IN_END_TAG,
  IN_REFERENCE,
  IN_TAG_NAME,
  IN_TEXT,
} from './tokenizer-states.js';

/** What the tokenizer finds. Nesting, names and entities are the receiver's business. */
export interface Tokens {
  /** How many elements are open, and the tag of the innermost. */
  readonly open: { readonly depth: number; readonly tag: string };
  attribute(name: string, value: string): void;
  openTag(name: string): void;
  /** `floor` is how many elements were open before the current entity, which may not end those. */
  closeTag(name: string, floor: number): void;
  text(text: string): void;
  cdata(text: string): void;
  comment(text: string): void;
  processingInstruction(target: string, data: string): void;
  /** The work of reading the text between `<!DOCTYPE` and its `>`. */
  doctype(text: string): Resolving<void>;
  /** The text that `&name;` stands for, or the work of reading it. `depth` is how many entities are open. */
  reference(name: string, inAttribute: boolean, depth: number): string | Resolving<void>;
  /** The end of the document. */
  end(): void;
}

function find(text: string, character: string, start: number): number {
  const index = text.indexOf(character, start);
  return index < 0 ? text.length : index;
}

/**
 * saxes' state machine over the text of one entity, which is already normalized and checked. The subclass takes the
 * tokens before saxes builds objects from them, notes where each starts, and can wait while another entity is read.
 */
export class Tokenizer extends Scanner {
  readonly #state: ParseState;
  readonly #tokens: Tokens;
  readonly #lines: LineCounter;
  readonly #depth: number;
  readonly #floor: number;
  #start = 0;
  #startPosition: Locator | undefined;
  /** While a reference is looked up, how far back its `&` is. */
  #back = 0;
  /** Where the chunk has its next `<`, `&` and `]`, as far as they have been looked for. */
  #next = { tag: -1, reference: -1, bracket: -1 };
  #tagName = '';
  /** What earlier chunks held of the current token. */
  #earlier = '';
  #pending: Resolving<void> | undefined;

  constructor(state: ParseState, tokens: Tokens, lines: LineCounter, depth: number) {
    super({ fragment: true });
    this.#state = state;
    this.#tokens = tokens;
    this.#lines = lines;
    this.#depth = depth;
    this.#floor = tokens.open.depth;
    this.sawRoot = depth > 0;
    this.textHandler = (text) => tokens.text(text);
    state.locate = () => {
      this.#startPosition ??= lines(this.#start);
      return this.#back ? lines(this.position - this.#back) : this.#startPosition;
    };
  }

  /** Reads the next piece of the entity from `start`. A fault lies just after it. */
  *read(text: string, start: number, isLast: boolean, fault?: Fault): Resolving<void> {
    // The start of an unfinished token has to be found while its line is still known.
    this.#state.locate();
    this.chunkPosition += this.chunk.length;
    this.chunk = text;
    this.i = start;
    this.#next = { tag: -1, reference: -1, bracket: -1 };
    this.#lines(this.chunkPosition, text);
    for (this.#scan(); this.#pending; this.#scan()) {
      yield* this.#pending;
      this.#pending = undefined;
    }
    const { open } = this.#tokens;
    if (fault) fail(this.#state, ...fault, this.#lines(this.position));
    if ((this.state === IN_REFERENCE ? this.entityReturnState : this.state) !== IN_TEXT) {
      // Slicing flattens saxes' rope of small strings, which takes many times the memory of its text.
      this.#earlier = this.#whole(this.text.slice(0, -2));
      this.text = this.text.slice(-2);
    } else if (isLast || this.text.length > SLICE_LENGTH) {
      this.#flushText();
    }
    if (!isLast) return;
    const inMarkup = this.state !== IN_TEXT;
    if (inMarkup || open.depth > this.#floor) {
      if (!inMarkup) this.#markStart(this.i);
      const expected = inMarkup ? 'the rest of this markup' : `</${open.tag}>`;
      fail(this.#state, 'unexpected-end', `Found the end of the input, expected ${expected}.`);
    }
    if (!this.#depth) this.#tokens.end();
  }

  #scan(): void {
    const { stateTable, chunk } = this;
    while (this.i < chunk.length && !this.#pending) {
      // Called by name, the commonest states can be inlined.
      const { state } = this;
      if (state === IN_TEXT) this.sText();
      else if (state === AFTER_LESS_THAN) this.sOpenWaka();
      else if (state === IN_END_TAG) this.sCloseTag();
      else if (state === IN_TAG_NAME) this.sOpenTag();
      else stateTable[state]?.call(this);
    }
  }

  /** Detaching flattens the rope that references make. */
  #flushText(): void {
    if (this.text) this.#tokens.text(detach(this.text));
    this.text = '';
  }

  /** The text of the current token, of which saxes has the end. */
  #whole(end: string): string {
    const limit = this.state === IN_CDATA ? 'textLength' : 'tokenLength';
    if (this.position - this.#start > this.#state.limits[limit]) exceed(this.#state, limit);
    const text = this.#earlier + end;
    this.#earlier = '';
    return text;
  }

  #markStart(index: number): void {
    this.#start = this.chunkPosition + index;
    this.#startPosition = undefined;
  }

  /** Reads a whole name if it is the expected one, and returns the `>` or space after it. Otherwise 0. */
  #take(expected: string): number {
    const { chunk, i } = this;
    const end = i + expected.length;
    const code = end < chunk.length && this.name === '' ? chunk.charCodeAt(end) : 0;
    if ((code !== 0x3e && code !== 0x20) || chunk.slice(i, end) !== expected) return 0;
    this.name = expected;
    this.i = end + 1;
    return code;
  }

  // From here on, saxes' own methods.

  override fail(message: string): never {
    if (/^xml$/i.test(this.piTarget)) {
      fail(this.#state, 'misplaced-declaration', DECLARATION_COMES_FIRST);
    }
    const found = quote(this.chunk.slice(this.prevI, this.i));
    fail(this.#state, 'syntax-error', `Found ${found}: ${message}`, this.#lines(this.chunkPosition + this.prevI));
  }

  override sText(): void {
    const { chunk, i: start } = this;
    if (this.text === '') this.#markStart(start);
    if (this.#tokens.open.depth > 0) {
      // Plain text up to a tag needs none of saxes' bookkeeping for references and `]]>`.
      const next = this.#next;
      if (next.tag < start) next.tag = find(chunk, '<', start);
      if (next.reference < start) next.reference = find(chunk, '&', start);
      if (next.bracket < start) next.bracket = find(chunk, ']', start);
      const end = next.tag;
      if (end < next.reference && end < next.bracket && this.text === '' && this.forbiddenState === 0) {
        if (end > start) this.#tokens.text(chunk.slice(start, end));
        this.i = end + 1;
        this.state = AFTER_LESS_THAN;
      } else {
        this.handleTextInRoot();
      }
      if (this.state === AFTER_LESS_THAN) this.#markStart(this.i - 1);
    } else {
      const code = this.skipSpaces();
      this.#markStart(this.prevI);
      if (code === 0x3c) this.state = AFTER_LESS_THAN;
      else if (code !== END_OF_CHUNK) failOutsideRoot(this.#state, chunk.slice(this.prevI));
    }
  }

  /** As in saxes, without the dictionary that it makes for each tag. */
  override sOpenTag(): void {
    const code = this.#take(likelyName()) || this.captureNameChars();
    if (code === END_OF_CHUNK) return;
    this.#tagName = this.name;
    this.name = '';
    this.sawRoot = true;
    if (code === 0x3e) this.openTag();
    else if (code === 0x2f) this.state = AFTER_TAG_SLASH;
    else if (code <= 0x20) this.state = BEFORE_ATTRIBUTE;
    else this.fail('disallowed character in tag name.');
  }

  /** The name is nearly always the open element's, and then need not be scanned, copied and compared. */
  override sCloseTag(): void {
    const code = this.#take(this.#tokens.open.tag);
    if (code === 0x3e) this.closeTag();
    else if (code) this.state = AFTER_END_TAG_NAME;
    else super.sCloseTag();
  }

  override pushAttribPlain(name: string, value: string): void {
    this.#tokens.attribute(name, this.#whole(value));
  }

  override openTag(): void {
    this.#tokens.openTag(this.#tagName);
    this.state = IN_TEXT;
  }

  override openSelfClosingTag(): void {
    this.openTag();
    this.#tokens.closeTag(this.#tagName, 0);
  }

  override closeTag(): void {
    this.#tokens.closeTag(this.name, this.#floor);
    this.state = IN_TEXT;
    this.name = '';
  }

  /** saxes takes a step for each bracket. `read` leaves it two characters, in case a chunk ends within `]]>`. */
  override sCData(): void {
    this.text += this.chunk.slice(this.i);
    this.i = this.chunk.length;
    const end = this.text.search(/]]>/);
    if (end < 0) return;
    this.i += end + 3 - this.text.length;
    this.#tokens.cdata(this.#whole(this.text.slice(0, end)));
    this.text = '';
    this.state = IN_TEXT;
  }

  override commentHandler(text: string): void {
    this.#tokens.comment(this.#whole(text));
  }

  override piHandler({ target, body }: { target: string; body: string }): void {
    const data = this.#whole(body);
    // saxes takes `<?target?data?>` for well-formed.
    if (data && this.position - this.#start === target.length + data.length + 4) this.fail('whitespace required.');
    this.#tokens.processingInstruction(target, data);
  }

  override doctypeHandler(text: string): void {
    this.#pending = this.#tokens.doctype(this.#whole(text));
  }

  /** saxes would look for the semicolon as far as the end of the document. */
  override sEntity(): void {
    super.sEntity();
    const { entity } = this;
    const isRunaway = entity !== '' && (entity.length > SLICE_LENGTH || /[ \n]/.test(entity));
    // What is no name is refused, and this one is as long as the text since the `&`.
    if (isRunaway) this.parseEntity(' '.repeat(entity.length - 1));
  }

  override parseEntity(name: string): string {
    this.#back = name.length + 2;
    const text = this.#tokens.reference(name, this.entityReturnState !== IN_TEXT, this.#depth);
    this.#back = 0;
    if (typeof text === 'string') return text;
    this.#flushText();
    this.#pending = text;
    return '';
  }
}
