import type { Location } from '@xml/core';
import { quote, type Resolving } from '@xml/core/internal';
import { LineCounter } from '../syntax/line-counter.js';
import type { ParseState } from '../syntax/parse-state.js';
import type { Entities, EntityText } from './entities.js';

// Wider than a name, which is checked once its length is known to be within the limit.
const WORD = /[-\w.:\x80-\uffff]+/y;
const PARAMETER_REFERENCE = /%[-\w.:\x80-\uffff]+;/y;
export const SPACE = /[ \t\n\r]+/y;

/** One entity that the scanner is within. */
export interface Frame {
  readonly text: string;
  index: number;
  readonly outer?: Frame;
  /** Absent in an internal entity, where all that happens is placed at the reference. */
  readonly lines?: LineCounter | undefined;
  /** Whether parameter entities may be referred to inside declarations, as they may outside the internal subset. */
  readonly isExternal: boolean;
  /** Whether it has to hold whole declarations (WFC: PE Between Declarations). */
  readonly isClosed: boolean;
}

/** Reads the tokens of a DTD, going in and out of parameter entities between them. */
export class Scanner {
  frame: Frame;
  readonly #state: ParseState;
  readonly #entities: Entities;

  constructor(frame: Frame, state: ParseState, entities: Entities) {
    this.frame = frame;
    this.#state = state;
    this.#entities = entities;
  }

  /** Whether the position is in the external subset or in a parameter entity (§2.9). */
  get inExternalMarkup(): boolean {
    return this.frame.isExternal || !!this.frame.outer;
  }

  locate(): Location {
    let { frame } = this;
    while (!frame.lines && frame.outer) frame = frame.outer;
    return frame.lines?.locate(frame.index) ?? { line: 0, column: 0 };
  }

  /** Reads what a string or a sticky pattern matches, or else nothing, which gives `''`. */
  accept(token: string | RegExp): string {
    const { text, index } = this.frame;
    let found: string;
    if (typeof token === 'string') {
      found = text.startsWith(token, index) ? token : '';
    } else {
      token.lastIndex = index;
      found = token.exec(text)?.[0] ?? '';
    }
    this.frame.index += found.length;
    return found;
  }

  expect(token: string | RegExp, description = `"${token}"`): string {
    return this.accept(token) || this.fail(description);
  }

  fail(expected: string): never {
    const { text, index } = this.frame;
    const found = index < text.length ? quote(text.slice(index, index + 20)) : 'the end';
    return this.#state.fail('dtd-syntax-error', `Expected ${expected} in the DTD, found ${found}.`);
  }

  name(isToken = false): string {
    const name = this.expect(WORD, 'a name');
    // A name token is whatever may follow the first character of a name.
    if (!this.#state.isName(isToken ? `_${name}` : name)) this.#state.failName(name);
    return name;
  }

  /** The text between a pair of quotes. */
  literal(pattern = /"[^"]*"|'[^']*'/y, description = 'a quoted value'): string {
    return this.expect(pattern, description).slice(1, -1);
  }

  /** Skips white space, as which the edges of a parameter entity count (§4.4.8). Says whether there was any. */
  *skip(betweenDeclarations = false): Resolving<boolean> {
    for (let skipped = false; ; skipped = true) {
      if (this.accept(SPACE) || this.leave(betweenDeclarations)) continue;
      const { frame } = this;
      const reference = frame.text[frame.index] === '%' && this.accept(PARAMETER_REFERENCE);
      if (!reference) return skipped;
      const content = yield* this.parameterEntity(reference, betweenDeclarations);
      if (content) this.frame = { ...frameOf(content, frame.isExternal, betweenDeclarations), outer: frame };
    }
  }

  /** Goes on after the reference if the current entity is at its end and may end here. Says whether it did. */
  leave(betweenDeclarations: boolean): boolean {
    const { outer, index, text, isClosed } = this.frame;
    if (!outer || index < text.length || (isClosed && !betweenDeclarations)) return false;
    this.frame = outer;
    this.#entities.close();
    return true;
  }

  *space(): Resolving<void> {
    if (!(yield* this.skip())) this.fail('white space');
  }

  /** Opens the entity that `%name;` refers to. */
  *parameterEntity(reference: string, betweenDeclarations = false): Resolving<EntityText | undefined> {
    const state = this.#state;
    if (!betweenDeclarations && !this.frame.isExternal) {
      state.fail(
        'wfc-pes-in-internal-subset',
        `In the internal subset, ${reference} cannot stand inside a declaration.`,
      );
    }
    if (!state.isName(reference.slice(1, -1))) this.fail('a name and ";" after "%"');
    if (state.dtd) state.dtd.isComposite = true;
    const entity = this.#entities.find(reference.slice(0, -1), this.inExternalMarkup);
    return entity && (yield* this.#entities.read(entity));
  }
}

export function frameOf({ text, start, systemId }: EntityText, isExternal: boolean, isClosed: boolean): Frame {
  const lines = systemId === undefined ? undefined : new LineCounter(systemId).append(text);
  return { text, index: start, lines, isExternal: isExternal || !!lines, isClosed };
}
