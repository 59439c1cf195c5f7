import { codePointName, fatalError } from '@xml/core/internal';
import { type Encoding, HIGHEST_CODE_POINT, holds } from '@xml/writer/internal';

// These keep the output within what an encoding holds.

/** The text with the characters that the encoding lacks replaced, by default with references. */
export function replaceUnheld(
  text: string,
  encoding: Encoding,
  replace = (codePoint: number) => `&#${codePoint};`,
): string {
  if (encoding.highest === HIGHEST_CODE_POINT) return text;
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const codePoint = character.codePointAt(0) ?? 0;
    return holds(encoding, codePoint) ? character : replace(codePoint);
  });
}

/** The text as it is, for a place where references are not recognised. */
export function requireHeld(text: string, encoding: Encoding, place: string): string {
  return replaceUnheld(text, encoding, (codePoint) => {
    const message = `${codePointName(codePoint)} in ${place} cannot be written in ${encoding.name}. Use UTF-8.`;
    throw fatalError('write-unencodable', message);
  });
}
