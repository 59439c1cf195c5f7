import type { WhiteSpace } from './datatype.js';

/** Most texts need no change, and a scan finds that out sooner than a regular expression. */
export function collapse(text: string): string {
  let afterSpace = true;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= 0x20 && (afterSpace || code < 0x20 || index === text.length - 1)) {
      return text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ').replace(/^ | $/g, '');
    }
    afterSpace = code === 0x20;
  }
  return text;
}

export const NORMALIZERS: Readonly<Record<WhiteSpace, (text: string) => string>> = {
  preserve: (text) => text,
  replace: (text) => text.replace(/[\t\n\r]/g, ' '),
  collapse,
};
