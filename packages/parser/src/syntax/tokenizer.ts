import type { Locator } from '@xml/core';
import { detach, quote, type Resolving } from '@xml/core/internal';
import { readDtd } from '../dtd/doctype.js';
import { attributeValue, characterOf, findEntity, readEntity } from '../dtd/entities.js';
import type { Entity } from '../dtd/model.js';
import type { Fault } from '../encoding/byte-decoder.js';
import type { WrittenAttribute } from './attributes.js';
import { COST_OF_A_REFERENCE, NC_NAME, SLICE_LENGTH } from './bounds.js';
import { characters, endElement, startElement } from './content.js';
import { countLines, type LineCounter } from './line-counter.js';
import { checkName } from './names.js';
import { DECLARATION_COMES_FIRST, exceed, expand, fail, failOutsideRoot, type ParseState } from './parse-state.js';
import { Scanner } from './saxes.js';
import {
  AFTER_LESS_THAN,
  AFTER_TAG_SLASH,
  BEFORE_ATTRIBUTE,
  END_OF_CHUNK,
  IN_CDATA,
  IN_REFERENCE,
  IN_TEXT,
} from './tokenizer-states.js';

/**
 * saxes' state machine over the text of one entity, which is already normalized and checked. The subclass takes the
 * tokens before saxes builds objects from them, notes where each starts, and can wait while another entity is read.
 */
export class Tokenizer extends Scanner {
  /** See "Specimens" in docs/architecture.md. */
  declare static specimen: Tokenizer | undefined;
  declare protected readonly shared: ParseState;
  declare private readonly lines: LineCounter;
  /** How many entities are open, and how many elements were when this one began. */
  declare private readonly entityDepth: number;
  declare private readonly outerDepth: number;
  private tokenStart = 0;
  private startPosition: Locator | undefined;
  /** While a reference is looked up, how far back its `&` is. */
  private back = 0;
  private tagName = '';
  /** The attributes of the tag that is being read. */
  private written: WrittenAttribute[] | undefined;
  /** What earlier chunks held of the current token. */
  private earlier = '';
  private pending: Resolving<void> | undefined;

  constructor(state: ParseState, lines: LineCounter, depth: number) {
    super({ fragment: true });
    this.shared = state;
    this.lines = lines;
    this.entityDepth = depth;
    this.outerDepth = state.innermost.depth;
    this.sawRoot = depth > 0;
    // Bound, and no function literal: see "Specimens" in docs/architecture.md.
    this.textHandler = characters.bind(undefined, state);
    state.reader = this;
  }

  locate(): Locator {
    this.startPosition ??= this.lines(this.tokenStart);
    return this.back ? this.lines(this.position - this.back) : this.startPosition;
  }

  /** Reads the next piece of the entity from `start`. A fault lies just after it. */
  *read(text: string, start: number, isLast: boolean, fault?: Fault): Resolving<void> {
    const state = this.shared;
    // The start of an unfinished token has to be found while its line is still known.
    this.locate();
    this.chunkPosition += this.chunk.length;
    this.chunk = text;
    this.i = start;
    this.lines(this.chunkPosition, text);
    while (this.i < this.chunk.length) {
      this.stateTable[this.state]?.call(this);
      if (this.pending) yield* this.pending;
      this.pending = undefined;
    }
    if (fault) fail(state, ...fault, this.lines(this.position));
    if ((this.state === IN_REFERENCE ? this.entityReturnState : this.state) !== IN_TEXT) {
      // Slicing flattens saxes' rope of small strings, which takes many times the memory of its text.
      this.earlier = this.whole(this.text.slice(0, -2));
      this.text = this.text.slice(-2);
    } else if (isLast || this.text.length > SLICE_LENGTH) {
      this.flushText();
    }
    if (!isLast) return;
    const isBetween = this.state === IN_TEXT;
    if (isBetween) this.markStart(this.i);
    if (!isBetween || state.innermost.depth > this.outerDepth) {
      fail(
        state,
        'unexpected-end',
        `Found the end of the input, expected ${isBetween ? `</${state.innermost.text}>` : 'more markup'}.`,
      );
    }
    if (!this.sawRoot) fail(state, 'empty-document', 'The document is empty. It must contain a root element.');
    if (!this.entityDepth) state.receiver.endDocument?.();
  }

  /** Detaching flattens the rope that references make. */
  private flushText(): void {
    characters(this.shared, detach(this.text));
    this.text = '';
  }

  /** The text of the current token, of which saxes has the end. */
  private whole(end: string): string {
    const limit = this.state === IN_CDATA ? 'textLength' : 'tokenLength';
    if (this.position - this.tokenStart > this.shared.limits[limit]) exceed(this.shared, limit);
    const text = this.earlier + end;
    this.earlier = '';
    return text;
  }

  protected markStart(index: number): void {
    this.tokenStart = this.chunkPosition + index;
    this.startPosition = undefined;
  }

  // From here on, saxes' own methods.

  override fail(message: string): never {
    if (/^xml$/i.test(this.piTarget)) fail(this.shared, 'misplaced-declaration', DECLARATION_COMES_FIRST);
    const found = quote(this.chunk.slice(this.prevI, this.i));
    fail(this.shared, 'syntax-error', `Found ${found}: ${message}`, this.lines(this.chunkPosition + this.prevI));
  }

  override sText(): void {
    if (!this.text) this.markStart(this.i);
    if (this.shared.innermost.depth) {
      this.handleTextInRoot();
      if (this.state === AFTER_LESS_THAN) this.markStart(this.i - 1);
    } else {
      const code = this.skipSpaces();
      this.markStart(this.prevI);
      if (code === 0x3c) this.state = AFTER_LESS_THAN;
      else if (code !== END_OF_CHUNK) failOutsideRoot(this.shared, this.chunk.slice(this.prevI));
    }
  }

  /** As in saxes, without the dictionary that it makes for each tag. */
  override sOpenTag(): void {
    const code = this.captureNameChars();
    if (code === END_OF_CHUNK) return;
    this.tagName = this.name;
    this.name = '';
    if (this.sawRoot && !this.shared.innermost.depth) {
      fail(this.shared, 'multiple-roots', `Found <${this.tagName}>, but documents may contain only one root.`);
    }
    this.sawRoot = true;
    if (code === 0x3e) this.openTag();
    else if (code === 0x2f) this.state = AFTER_TAG_SLASH;
    else if (code <= 0x20) this.state = BEFORE_ATTRIBUTE;
    else this.fail('disallowed character in tag name.');
  }

  override pushAttribPlain(name: string, value: string): void {
    this.written ??= [];
    if (this.written.push([name, this.whole(value)]) > this.shared.limits.attributes) exceed(this.shared, 'attributes');
  }

  override openTag(): void {
    startElement(this.shared, this.tagName, this.written);
    this.written = undefined;
    this.state = IN_TEXT;
  }

  override openSelfClosingTag(): void {
    this.openTag();
    endElement(this.shared, this.tagName, 0);
  }

  override closeTag(): void {
    endElement(this.shared, this.name, this.outerDepth);
    this.state = IN_TEXT;
    this.name = '';
  }

  /** saxes takes a step for each bracket. `read` leaves it two characters, in case a chunk ends within `]]>`. */
  override sCData(): void {
    this.text += this.chunk.slice(this.i);
    this.i = this.chunk.length;
    const end = this.text.indexOf(']]>');
    if (end < 0) return;
    this.i += end + 3 - this.text.length;
    const text = this.whole(this.text.slice(0, end));
    if (!this.shared.innermost.depth) failOutsideRoot(this.shared, text);
    this.shared.receiver.startCdata?.();
    characters(this.shared, text);
    this.shared.receiver.endCdata?.();
    this.text = '';
    this.state = IN_TEXT;
  }

  override commentHandler(text: string): void {
    const whole = this.whole(text);
    this.shared.receiver.comment?.(whole);
  }

  override piHandler({ target, body }: { target: string; body: string }): void {
    const data = this.whole(body);
    // saxes takes `<?target?data?>` for well-formed.
    if (data && this.position - this.tokenStart === target.length + data.length + 4) this.fail('whitespace required.');
    checkName(this.shared, target, NC_NAME);
    this.shared.receiver.processingInstruction?.(target, data);
  }

  override doctypeHandler(text: string): void {
    this.pending = readDtd(this.shared, [detach(`<!DOCTYPE${this.whole(text)}>`), 0]);
  }

  /** saxes would look for the semicolon as far as the end of the document. */
  override sEntity(): void {
    super.sEntity();
    const isRunaway = this.entity.length > SLICE_LENGTH || /[ \n]/.test(this.entity);
    // What is no name is refused, and this one is as long as the text since the `&`.
    if (isRunaway) this.parseEntity(' '.repeat(this.entity.length - 1));
  }

  override parseEntity(name: string): string {
    this.back = name.length + 2;
    const text = reference(this.shared, name, this.entityReturnState !== IN_TEXT, this.entityDepth);
    this.back = 0;
    if (typeof text === 'string') return text;
    this.flushText();
    this.pending = text;
    return '';
  }
}

/** The text that `&name;` stands for, or the work of reading it. `depth` is how many entities are open. */
function reference(state: ParseState, name: string, inAttribute: boolean, depth: number): string | Resolving<void> {
  const character = characterOf(state, name);
  if (inAttribute) return character ?? attributeValue(state, `&${name};`);
  state.runLength += COST_OF_A_REFERENCE;
  state.observer?.reference(name);
  const entity = !character && findEntity(state, name, depth);
  if (!entity) return character ?? '';
  const text = entity.id ? undefined : entity.text?.[0];
  // Most entities are plain text, which needs no tokenizer.
  if (text === undefined || /[<&\]]/.test(text)) return include(state, name, entity, depth, state.reader.locate());
  expand(state, text.length + COST_OF_A_REFERENCE);
  return text;
}

/** Reads the text of an entity as content (§4.4.2). All that happens in an internal one is placed at the reference. */
function* include(state: ParseState, name: string, entity: Entity, depth: number, position: Locator): Resolving<void> {
  const { reader } = state;
  const locate = () => position;
  state.reader = { locate };
  const [text, start, systemId] = yield* readEntity(state, name, entity);
  const lines = systemId === undefined ? locate : countLines(systemId);
  yield* new Tokenizer(state, lines, depth + 1).read(text, start, true);
  state.reader = reader;
}
