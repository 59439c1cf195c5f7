// The character classes of XML 1.0 (fifth edition) §2.2 and §2.3, as sources for patterns with the `u` flag.

/** NameStartChar without the colon. */
export const NAME_START_CHARACTERS =
  'A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}';

/** NameChar without the colon. */
export const NAME_CHARACTERS = /* @__PURE__ */ nameCharacters();

// These are functions because a bundler keeps a constant that is made from a template, even if nothing uses it.
function nameCharacters(): string {
  return `${NAME_START_CHARACTERS}\\-.0-9\xB7\u0300-\u036F\u203F-\u2040`;
}

// No quantifiers: V8 overflows its stack when it repeats a class with astral ranges over millions of characters.
function namePatterns(): readonly [start: RegExp, notInAName: RegExp] {
  return [new RegExp(`^[${NAME_START_CHARACTERS}:]`, 'u'), new RegExp(`[^${NAME_CHARACTERS}:]`, 'u')];
}

const NAME_PATTERNS = /* @__PURE__ */ namePatterns();
const NOT_A_CHARACTER = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

export function isNcName(text: string): boolean {
  return isName(text) && !text.includes(':');
}

export function isName(text: string): boolean {
  return NAME_PATTERNS[0].test(text) && isNameToken(text);
}

export function isNameToken(text: string): boolean {
  return text !== '' && !NAME_PATTERNS[1].test(text);
}

/** The index of the first character that XML 1.0 cannot hold, a lone surrogate included, or -1. */
export function indexOfIllegalCharacter(text: string): number {
  return text.search(NOT_A_CHARACTER);
}

/** A code point as messages name it: `U+0000`. */
export function codePointName(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Whether the text holds nothing but XML white space. The empty string does. */
export function isWhiteSpace(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) return false;
  }
  return true;
}

/** The words of a list that XML white space separates. */
export function splitOnWhiteSpace(text: string): string[] {
  return text.match(/[^ \t\n\r]+/g) ?? [];
}

/**
 * A copy of the text that does not keep its chunk of the input alive. V8 makes a substring of 13 or more
 * characters a view of its parent; slicing a concatenation flattens it into fresh memory first.
 */
export function detach(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}
