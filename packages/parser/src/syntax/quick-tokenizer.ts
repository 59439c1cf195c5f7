import { EXPECTED_NAMES, LONGEST_EXPECTED_NAME } from './bounds.js';
import { characters } from './content.js';
import { knownName } from './names.js';
import { Tokenizer } from './tokenizer.js';
import { AFTER_LESS_THAN, IN_END_TAG, IN_TAG_NAME, IN_TEXT } from './tokenizer-states.js';

/** The name that last came after each name, in a place that a few of its letters give. Documents repeat themselves. */
const successors = /* @__PURE__ */ Array<string | undefined>(EXPECTED_NAMES);

/**
 * A tokenizer with short cuts for plain text and for names that it has seen. It gives the same events and errors.
 * All but `parse` use it, whose bundle has no room for it.
 */
export class QuickTokenizer extends Tokenizer {
  static override specimen: Tokenizer | undefined;
  /** The offsets in the entity of the next `&` and `]`, or of the end of the chunk. */
  private nextAmpersand = 0;
  private nextBracket = 0;
  /** That of the latest name, in `successors`. */
  private place = 0;

  /** Goes from tag to tag while the text between them needs none of saxes' bookkeeping for references and `]]>`. */
  override sText(): void {
    const { chunk, chunkPosition, shared } = this;
    while (!this.text && !this.forbiddenState && shared.innermost.depth) {
      const start = this.i;
      const end = chunk.indexOf('<', start);
      if (this.nextAmpersand <= chunkPosition + start) this.nextAmpersand = this.offsetOf('&');
      if (this.nextBracket <= chunkPosition + start) this.nextBracket = this.offsetOf(']');
      // The end of the chunk bounds both, so a character follows the `<`.
      if (end < 0 || chunkPosition + end + 1 >= Math.min(this.nextAmpersand, this.nextBracket)) break;
      this.markStart(start);
      if (end > start) characters(shared, chunk.slice(start, end));
      this.markStart(end);
      this.i = end + 1;
      const code = chunk.charCodeAt(end + 1);
      if (code === 0x2f) {
        this.i++;
        this.state = IN_END_TAG;
        this.sCloseTag();
      } else if ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) {
        this.state = IN_TAG_NAME;
        this.sOpenTag();
      } else {
        this.state = AFTER_LESS_THAN;
      }
      if (this.state !== IN_TEXT) return;
    }
    super.sText();
  }

  /** A name is nearly always the expected one, and then need not be scanned, checked and hashed. */
  override captureNameChars(): number {
    const { chunk, i: start, place } = this;
    const isEndTag = this.state === IN_END_TAG;
    const expected = (isEndTag ? this.shared.innermost.text : successors[place]) ?? '';
    const end = start + expected.length;
    let code = end < chunk.length && !this.name ? chunk.charCodeAt(end) : 0;
    if ((code === 0x3e || code === 0x3d || code === 0x20) && chunk.endsWith(expected, end)) {
      this.name = expected;
      this.prevI = end;
      this.i = end + 1;
    } else {
      code = super.captureNameChars();
      if (!isEndTag && this.name.length <= LONGEST_EXPECTED_NAME) successors[place] = knownName(this.name);
    }
    if (!isEndTag && this.name) this.place = placeOf(this.name);
    return code;
  }

  private offsetOf(character: string): number {
    const index = this.chunk.indexOf(character, this.i);
    return this.chunkPosition + (index < 0 ? this.chunk.length : index);
  }
}

function placeOf(name: string): number {
  const { length } = name;
  return (length * 128 + name.charCodeAt(length - 1) * 31 + name.charCodeAt(length >> 1)) & (EXPECTED_NAMES - 1);
}
