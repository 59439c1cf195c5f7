import type { WhiteSpace } from './datatype.js';

/**
 * `replace` keeps some fifty bytes for each match until it is done. This takes the text in pieces, which end after a
 * run of white space, and joins each at once.
 */
export function replaceSpace(text: string, space: RegExp, replacement: string): string {
  if (!space.test(text)) return text;
  return text.replace(/.{1,9999}[ \t\n\r]*/gs, (piece) => piece.split(space).join(replacement));
}

/** Most texts need no change, and a scan finds that out sooner than a regular expression. */
export function collapse(text: string): string {
  let afterSpace = true;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= 0x20 && (afterSpace || code < 0x20 || index === text.length - 1)) {
      return replaceSpace(text, /[ \t\n\r]{2,}|[\t\n\r]/, ' ').replace(/^ | $/g, '');
    }
    afterSpace = code === 0x20;
  }
  return text;
}

export const NORMALIZERS: Readonly<Record<WhiteSpace, (text: string) => string>> = {
  preserve: (text) => text,
  replace: (text) => replaceSpace(text, /[\t\n\r]/, ' '),
  collapse,
};
