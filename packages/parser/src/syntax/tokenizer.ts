import type { Locator } from '@xml/core';
import { detach, quote, type Resolving } from '@xml/core/internal';
import { readDtd } from '../dtd/doctype.js';
import { attributeValue, characterOf, findEntity, readEntity } from '../dtd/entities.js';
import type { Entity } from '../dtd/model.js';
import type { Fault } from '../encoding/byte-decoder.js';
import type { WrittenAttribute } from './attributes.js';
import { COST_OF_A_REFERENCE, LENGTH_OF_A_REFERENCE, NC_NAME, SLICE_LENGTH } from './bounds.js';
import { characters, endElement, startElement } from './content.js';
import { countLines, type LineCounter } from './line-counter.js';
import { checkName, likelyName } from './names.js';
import { DECLARATION_COMES_FIRST, exceed, expand, fail, failOutsideRoot, type ParseState } from './parse-state.js';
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
  readonly #lines: LineCounter;
  /** How many entities are open, and how many elements were when this one began. */
  readonly #depth: number;
  readonly #floor: number;
  #start = 0;
  #startPosition: Locator | undefined;
  /** While a reference is looked up, how far back its `&` is. */
  #back = 0;
  /** Where the chunk has its next `<`, `&` and `]`, as far as they have been looked for. */
  #next = { tag: -1, reference: -1, bracket: -1 };
  #tagName = '';
  /** The attributes of the tag that is being read. */
  #written: WrittenAttribute[] | undefined;
  /** What earlier chunks held of the current token. */
  #earlier = '';
  #pending: Resolving<void> | undefined;

  constructor(state: ParseState, lines: LineCounter, depth: number) {
    super({ fragment: true });
    this.#state = state;
    this.#lines = lines;
    this.#depth = depth;
    this.#floor = state.innermost.depth;
    this.sawRoot = depth > 0;
    this.textHandler = (text) => characters(state, text);
    state.locate = () => {
      this.#startPosition ??= lines(this.#start);
      return this.#back ? lines(this.position - this.#back) : this.#startPosition;
    };
  }

  /** Reads the next piece of the entity from `start`. A fault lies just after it. */
  *read(text: string, start: number, isLast: boolean, fault?: Fault): Resolving<void> {
    const state = this.#state;
    // The start of an unfinished token has to be found while its line is still known.
    state.locate();
    this.chunkPosition += this.chunk.length;
    this.chunk = text;
    this.i = start;
    this.#next = { tag: -1, reference: -1, bracket: -1 };
    this.#lines(this.chunkPosition, text);
    for (this.#scan(); this.#pending; this.#scan()) {
      yield* this.#pending;
      this.#pending = undefined;
    }
    if (fault) fail(state, ...fault, this.#lines(this.position));
    if ((this.state === IN_REFERENCE ? this.entityReturnState : this.state) !== IN_TEXT) {
      // Slicing flattens saxes' rope of small strings, which takes many times the memory of its text.
      this.#earlier = this.#whole(this.text.slice(0, -2));
      this.text = this.text.slice(-2);
    } else if (isLast || this.text.length > SLICE_LENGTH) {
      this.#flushText();
    }
    if (!isLast) return;
    if (this.state !== IN_TEXT) fail(state, 'unexpected-end', 'Found the end of the input, expected more markup.');
    this.#markStart(this.i);
    const { depth, text: tag } = state.innermost;
    if (depth > this.#floor) fail(state, 'unexpected-end', `Found the end of the input, expected </${tag}>.`);
    if (!this.sawRoot) fail(state, 'empty-document', 'The document is empty. It must contain a root element.');
    if (!this.#depth) state.receiver.endDocument?.();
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
    characters(this.#state, detach(this.text));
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
    if (this.#state.innermost.depth) {
      // Plain text up to a tag needs none of saxes' bookkeeping for references and `]]>`.
      const next = this.#next;
      if (next.tag < start) next.tag = find(chunk, '<', start);
      if (next.reference < start) next.reference = find(chunk, '&', start);
      if (next.bracket < start) next.bracket = find(chunk, ']', start);
      const end = next.tag;
      if (end < next.reference && end < next.bracket && this.text === '' && this.forbiddenState === 0) {
        if (end > start) characters(this.#state, chunk.slice(start, end));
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
    if (this.sawRoot && !this.#state.innermost.depth) {
      fail(this.#state, 'multiple-roots', `Found <${this.#tagName}>, but documents may contain only one root.`);
    }
    this.sawRoot = true;
    if (code === 0x3e) this.openTag();
    else if (code === 0x2f) this.state = AFTER_TAG_SLASH;
    else if (code <= 0x20) this.state = BEFORE_ATTRIBUTE;
    else this.fail('disallowed character in tag name.');
  }

  /** The name is nearly always the open element's, and then need not be scanned, copied and compared. */
  override sCloseTag(): void {
    const code = this.#take(this.#state.innermost.text);
    if (code === 0x3e) this.closeTag();
    else if (code) this.state = AFTER_END_TAG_NAME;
    else super.sCloseTag();
  }

  override pushAttribPlain(name: string, value: string): void {
    const attribute: WrittenAttribute = [name, this.#whole(value)];
    // Most tags have one at most, and an array that is pushed to makes room for 17.
    if (this.#written) this.#written.push(attribute);
    else this.#written = [attribute];
    if (this.#written.length > this.#state.limits.attributes) exceed(this.#state, 'attributes');
  }

  override openTag(): void {
    startElement(this.#state, this.#tagName, this.#written);
    this.#written = undefined;
    this.state = IN_TEXT;
  }

  override openSelfClosingTag(): void {
    this.openTag();
    endElement(this.#state, this.#tagName, 0);
  }

  override closeTag(): void {
    endElement(this.#state, this.name, this.#floor);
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
    const text = this.#whole(this.text.slice(0, end));
    if (!this.#state.innermost.depth) failOutsideRoot(this.#state, text);
    this.#state.receiver.startCdata?.();
    characters(this.#state, text);
    this.#state.receiver.endCdata?.();
    this.text = '';
    this.state = IN_TEXT;
  }

  override commentHandler(text: string): void {
    const whole = this.#whole(text);
    this.#state.receiver.comment?.(whole);
  }

  override piHandler({ target, body }: { target: string; body: string }): void {
    const data = this.#whole(body);
    // saxes takes `<?target?data?>` for well-formed.
    if (data && this.position - this.#start === target.length + data.length + 4) this.fail('whitespace required.');
    checkName(this.#state, target, NC_NAME);
    this.#state.receiver.processingInstruction?.(target, data);
  }

  override doctypeHandler(text: string): void {
    this.#pending = readDtd(this.#state, [detach(`<!DOCTYPE${this.#whole(text)}>`), 0]);
  }

  /** saxes would look for the semicolon as far as the end of the document. */
  override sEntity(): void {
    super.sEntity();
    const { entity } = this;
    const isRunaway = entity && (entity.length > SLICE_LENGTH || /[ \n]/.test(entity));
    // What is no name is refused, and this one is as long as the text since the `&`.
    if (isRunaway) this.parseEntity(' '.repeat(entity.length - 1));
  }

  override parseEntity(name: string): string {
    this.#back = name.length + 2;
    const text = reference(this.#state, name, this.entityReturnState !== IN_TEXT, this.#depth);
    this.#back = 0;
    if (typeof text === 'string') return text;
    this.#flushText();
    this.#pending = text;
    return '';
  }
}

/** The text that `&name;` stands for, or the work of reading it. `depth` is how many entities are open. */
function reference(state: ParseState, name: string, inAttribute: boolean, depth: number): string | Resolving<void> {
  const character = characterOf(state, name);
  if (inAttribute) return character ?? attributeValue(state, `&${name};`);
  state.textLength += LENGTH_OF_A_REFERENCE;
  state.observer?.reference(name);
  const entity = !character && findEntity(state, name, depth);
  if (!entity) return character ?? '';
  const text = entity.id ? undefined : entity.text?.[0];
  // Most entities are plain text, which needs no tokenizer.
  if (text === undefined || /[<&\]]/.test(text)) return include(state, name, entity, depth, state.locate());
  expand(state, text.length + COST_OF_A_REFERENCE);
  return text;
}

/** Reads the text of an entity as content (§4.4.2). All that happens in an internal one is placed at the reference. */
function* include(state: ParseState, name: string, entity: Entity, depth: number, position: Locator): Resolving<void> {
  const { locate } = state;
  state.locate = () => position;
  const [text, start, systemId] = yield* readEntity(state, name, entity);
  const lines = systemId === undefined ? state.locate : countLines(systemId);
  yield* new Tokenizer(state, lines, depth + 1).read(text, start, true);
  state.locate = locate;
}
