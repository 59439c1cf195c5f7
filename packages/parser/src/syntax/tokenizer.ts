import type { Location } from '@xml/core';
import { quote } from '@xml/core/internal';
import { SaxesParser } from 'saxes';
import { SLICE_LENGTH } from '../encoding/slices.js';
import type { LineCounter } from './line-counter.js';

/** What the tokenizer finds. Nesting, names and entities are the receiver's business. */
export interface Tokens {
  attribute(name: string, value: string): void;
  startTag(name: string): void;
  endTag(name: string): void;
  text(text: string): void;
  cdata(text: string): void;
  comment(text: string): void;
  instruction(target: string, data: string): void;
  /** The text between `<!DOCTYPE` and its `>`. */
  doctype(text: string): void;
  /** The text that `&name;` stands for, or `undefined` to pause there. `length` is how far back its `&` is. */
  reference(name: string, inAttribute: boolean, length: number): string | undefined;
  /** Text outside the root element, from its first character that is not white space. */
  strayText(text: string): never;
  fail(code: string, message: string, location?: Location): never;
}

/** The members of saxes 6.0.0 that the subclass uses or replaces. Its own types keep them private. */
declare class Saxes {
  chunk: string;
  chunkPosition: number;
  i: number;
  prevI: number;
  state: number;
  stateTable: (() => void)[];
  entityReturnState: number;
  forbiddenState: number;
  text: string;
  name: string;
  entity: string;
  piTarget: string;
  sawRoot: boolean;
  doctype: boolean;
  xmlDeclPossible: boolean;
  on(event: 'text' | 'cdata' | 'comment' | 'doctype', handler: (text: string) => void): void;
  on(event: 'processinginstruction', handler: (instruction: { target: string; body: string }) => void): void;
  fail(message: string): void;
  setXMLVersion(): void;
  getCode(): number;
  skipSpaces(): number;
  captureNameChars(): number;
  handleTextInRoot(): void;
  sText(): void;
  sEntity(): void;
  sOpenTag(): void;
  sPIEnding(): void;
  sDTDPIEnding(): void;
  pushAttribPlain(name: string, value: string): void;
  openTag(): void;
  openSelfClosingTag(): void;
  closeTag(): void;
  parseEntity(name: string): string;
}

// The numbers of saxes' states.
const IN_DTD = 4;
const IN_DTD_INSTRUCTION = 11;
const IN_TEXT = 13;
const IN_REFERENCE = 14;
const AFTER_LESS_THAN = 15;
const IN_CDATA = 20;
const AFTER_CDATA = 23;
const AFTER_TAG_SLASH = 35;
const BEFORE_ATTRIBUTE = 36;
const IN_ATTRIBUTE_VALUE = 40;

const END_OF_CHUNK = -1;

/**
 * saxes' state machine over text that is already normalized and checked. The subclass takes the tokens before saxes
 * builds objects from them, notes where each starts, and can pause, so that an entity is read in the meantime.
 */
export class Tokenizer extends (SaxesParser as unknown as typeof Saxes) {
  /** Whether text is content. Outside the root element it is not. */
  inRoot = false;
  paused = false;
  readonly #tokens: Tokens;
  /** Absent within an internal entity, where all that happens is placed at the reference. */
  #lines: LineCounter | undefined;
  #referenceLocation: Location = { line: 0, column: 0 };
  #start = 0;
  #startLocation: Location | undefined;
  #tagName = '';
  /** What earlier chunks held of the current token. */
  #earlier = '';

  constructor(tokens: Tokens, lines: LineCounter) {
    super();
    this.#tokens = tokens;
    this.#lines = lines;
    this.state = IN_TEXT;
    this.xmlDeclPossible = false;
    this.on('text', (text) => tokens.text(text));
    this.on('cdata', (text) => tokens.cdata(this.#whole(text)));
    this.on('comment', (text) => tokens.comment(this.#whole(text)));
    this.on('processinginstruction', ({ target, body }) => tokens.instruction(target, this.#whole(body)));
    this.on('doctype', (text) => {
      this.paused = true;
      tokens.doctype(this.#whole(text));
    });
  }

  /** The offset of the next character in the current entity. */
  get offset(): number {
    return this.chunkPosition + this.i;
  }

  /** How much of the current token has been read. */
  get tokenLength(): number {
    return this.offset - this.#start;
  }

  get inMarkup(): boolean {
    return this.state !== IN_TEXT;
  }

  /** Whether the current token is text, which has a limit of its own. */
  get inCharacters(): boolean {
    const state = this.state === IN_REFERENCE ? this.entityReturnState : this.state;
    return state === IN_TEXT || (state >= IN_CDATA && state < AFTER_CDATA);
  }

  /** Where the current token starts. */
  tokenLocation(): Location {
    this.#startLocation ??= this.locate(this.tokenLength);
    return this.#startLocation;
  }

  /** The position so many characters before the next one. */
  locate(back = 0): Location {
    return this.#lines?.locate(this.offset - back) ?? this.#referenceLocation;
  }

  /** Takes the next piece of the current entity, to be read from `start`. */
  load(text: string, start: number): void {
    // The start of an unfinished token has to be found while its line is still known.
    this.tokenLocation();
    this.chunkPosition += this.chunk.length;
    this.chunk = text;
    this.i = start;
    this.#lines?.append(text);
  }

  /** Reads to the end of the piece, or until a token pauses it. */
  run(): void {
    const { stateTable, chunk } = this;
    this.paused = false;
    while (this.i < chunk.length && !this.paused) stateTable[this.state]?.call(this);
    if (this.paused || this.text.length < SLICE_LENGTH) return;
    if (this.state === IN_TEXT || (this.state === IN_REFERENCE && this.inCharacters)) {
      this.flushText();
    } else {
      // Slicing flattens saxes' rope of small strings, which takes many times the memory of its text.
      this.#earlier += this.text.slice(0, -1);
      this.text = this.text.slice(-1);
    }
  }

  /** Turns to the text of an entity. The function returned comes back to what followed the reference. */
  enter(text: string, start: number, lines: LineCounter | undefined, reference: Location): () => void {
    const { chunk, chunkPosition, i } = this;
    const outerLines = this.#lines;
    const outerReference = this.#referenceLocation;
    this.#lines = lines;
    this.#referenceLocation = reference;
    this.chunk = text;
    this.chunkPosition = 0;
    this.i = start;
    this.#markStart(0);
    return () => {
      this.flushText();
      this.#lines = outerLines;
      this.#referenceLocation = outerReference;
      this.chunk = chunk;
      this.chunkPosition = chunkPosition;
      this.i = i;
      this.forbiddenState = 0;
    };
  }

  flushText(): void {
    const { text } = this;
    this.text = '';
    if (text) this.#tokens.text(text);
  }

  #whole(end: string): string {
    if (this.#earlier === '') return end;
    const text = this.#earlier + end;
    this.#earlier = '';
    return text;
  }

  #markStart(back: number): void {
    this.#start = this.chunkPosition + this.i - back;
    this.#startLocation = undefined;
  }

  // From here on, saxes' own methods.

  override setXMLVersion(): void {}

  override getCode(): number {
    const { chunk, i } = this;
    this.prevI = i;
    if (i >= chunk.length) return END_OF_CHUNK;
    this.i = i + 1;
    const code = chunk.charCodeAt(i);
    return code < 0xd800 && code !== 0x0d ? code : this.#rareCode(code);
  }

  #rareCode(code: number): number {
    // Only a character reference in an entity's value leaves a CR, which an attribute value turns into a space.
    if (code === 0x0d) return this.state === IN_ATTRIBUTE_VALUE ? 0x0a : code;
    return code < 0xdc00 ? (this.chunk.codePointAt(this.i++ - 1) ?? code) : code;
  }

  override fail(message: string): never {
    if (this.piTarget.toLowerCase() === 'xml') {
      this.#tokens.fail(
        'misplaced-declaration',
        '<?xml ...?> must be in lower case, with nothing before it, not even white space.',
      );
    }
    const found = this.chunk.slice(this.prevI, this.i);
    this.#tokens.fail('syntax-error', `Unexpected ${quote(found)}: ${message}`, this.locate(found.length));
  }

  override sText(): void {
    if (this.text === '') this.#markStart(0);
    if (this.inRoot) {
      this.handleTextInRoot();
      if (this.state === AFTER_LESS_THAN) this.#markStart(1);
      return;
    }
    const code = this.skipSpaces();
    this.#markStart(this.i - this.prevI);
    if (code === 0x3c) this.state = AFTER_LESS_THAN;
    else if (code !== END_OF_CHUNK) this.#tokens.strayText(this.chunk.slice(this.prevI));
  }

  /** As in saxes, without the dictionary that it makes for each tag. */
  override sOpenTag(): void {
    const code = this.captureNameChars();
    if (code === END_OF_CHUNK) return;
    this.#tagName = this.name;
    this.name = '';
    this.sawRoot = true;
    if (code === 0x3e) this.openTag();
    else if (code === 0x2f) this.state = AFTER_TAG_SLASH;
    else if (code <= 0x20) this.state = BEFORE_ATTRIBUTE;
    else this.fail('disallowed character in tag name.');
  }

  override pushAttribPlain(name: string, value: string): void {
    this.#tokens.attribute(name, this.#whole(value));
  }

  override openTag(): void {
    this.state = IN_TEXT;
    this.#tokens.startTag(this.#tagName);
  }

  override openSelfClosingTag(): void {
    this.openTag();
    this.#tokens.endTag(this.#tagName);
  }

  override closeTag(): void {
    const { name } = this;
    this.state = IN_TEXT;
    this.name = '';
    this.#tokens.endTag(name);
  }

  /** saxes looks for the semicolon as far as the end of the document. */
  override sEntity(): void {
    super.sEntity();
    const { entity } = this;
    if (entity && (entity.length > SLICE_LENGTH || /[ \n<&]/.test(entity))) {
      this.#tokens.reference('', false, entity.length + 1);
    }
  }

  override parseEntity(name: string): string {
    const text = this.#tokens.reference(name, this.entityReturnState !== IN_TEXT, name.length + 2);
    if (text !== undefined) return text;
    this.paused = true;
    return '';
  }

  /** saxes takes `<?target?data?>` for well-formed. */
  override sPIEnding(): void {
    if (this.text === '' && this.chunk[this.i] !== '>' && this.tokenLength === this.piTarget.length + 3) {
      this.getCode();
      this.fail('expected ">".');
    }
    super.sPIEnding();
  }

  /** saxes ends a processing instruction in the DTD at any `>` after a `?`. */
  override sDTDPIEnding(): void {
    this.state = this.chunk[this.i] === '>' ? IN_DTD : IN_DTD_INSTRUCTION;
  }
}
