import { SaxesParser } from '#saxes';
import { END_OF_CHUNK, IN_ATTRIBUTE_VALUE, IN_DTD, IN_DTD_INSTRUCTION } from './tokenizer-states.js';

/** The members of saxes 6.0.0 that are used or replaced here. Its own types keep them private. */
declare class Saxes {
  constructor(options?: { fragment: boolean });
  ENTITIES: Readonly<Record<string, string>>;
  isName: (text: string) => boolean;
  isChar: (code: number) => boolean;
  chunk: string;
  chunkPosition: number;
  i: number;
  prevI: number;
  get position(): number;
  state: number;
  stateTable: (() => void)[];
  entityReturnState: number;
  forbiddenState: number;
  text: string;
  name: string;
  entity: string;
  piTarget: string;
  sawRoot: boolean;
  textHandler: (text: string) => void;
  commentHandler(text: string): void;
  piHandler(instruction: { target: string; body: string }): void;
  doctypeHandler(text: string): void;
  fail(message: string): void;
  setXMLVersion(): void;
  getCode(): number;
  skipSpaces(): number;
  captureNameChars(): number;
  handleTextInRoot(): void;
  sText(): void;
  sEntity(): void;
  sCData(): void;
  sOpenTag(): void;
  sCloseTag(): void;
  sDTDPIEnding(): void;
  pushAttribPlain(name: string, value: string): void;
  openTag(): void;
  openSelfClosingTag(): void;
  closeTag(): void;
  parseEntity(name: string): string;
}

const Base = SaxesParser as unknown as typeof Saxes;

/** The predefined entities and the productions Name and Char, which saxes brings along anyway. */
export const { ENTITIES, isName, isChar } = new Base();

/** saxes over text that is already normalized and checked. */
export class Scanner extends Base {
  /** saxes would choose a `getCode` of its own, which normalizes, checks and counts lines. */
  override setXMLVersion(): void {}

  override getCode(): number {
    this.prevI = this.i;
    if (this.i >= this.chunk.length) return END_OF_CHUNK;
    const code = this.chunk.charCodeAt(this.i++);
    // Only a character reference in an entity's value leaves a CR, which an attribute value turns into a space.
    if (code === 0x0d && this.state === IN_ATTRIBUTE_VALUE) return 0x0a;
    return code < 0xd800 || code > 0xdbff ? code : (this.chunk.codePointAt(this.i++ - 1) ?? code);
  }

  /** saxes ends a processing instruction in the DTD at any `>` after a `?`. */
  override sDTDPIEnding(): void {
    this.state = this.chunk[this.i] === '>' ? IN_DTD : IN_DTD_INSTRUCTION;
  }
}
