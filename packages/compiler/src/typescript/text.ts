import { isIdentifier } from '../naming/identifiers.js';

export const WIDTH = 120;
export const INDENT = '  ';

// Controls, line separators, invisible format characters (which can reorder what a reader sees) and lone surrogates.
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}]/gu;
const SHORT_ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

function escapeText(text: string): string {
  return (
    text
      .replace(UNPRINTABLE, (found) => SHORT_ESCAPES.get(found) ?? `\\u{${found.codePointAt(0)?.toString(16)}}`)
      // Tools search whole files for this directive, strings and comments included.
      .replace(/(?<=source(?:Mapping)?URL)=/g, '\\x3d')
  );
}

export function stringLiteral(text: string): string {
  return `'${escapeText(text.replace(/['\\]/g, '\\$&'))}'`;
}

export function propertyKey(name: string): string {
  if (name === '__proto__') return `[${stringLiteral(name)}]`;
  return isIdentifier(name) ? name : stringLiteral(name);
}

export function indent(code: string): string {
  return code.replace(/^(?=.)/gm, INDENT);
}

/** Items between brackets: on one line if they fit in `room`, else one to a line. */
export function bracketed(open: string, items: readonly string[], close: string, room = 0): string {
  if (items.length === 0) return open + close;
  const padding = open === '{' ? ' ' : '';
  if (items.length <= room) {
    const line = `${open}${padding}${items.join(', ')}${padding}${close}`;
    if (line.length <= room && !line.includes('\n')) return line;
  }
  return `${open}\n${indent(items.map((item) => `${item},`).join('\n'))}\n${close}`;
}

/** Fills lines of at most `width` with words. */
function fill(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of words) {
    if (line !== '' && line.length + 1 + word.length > width) {
      lines.push(line);
      line = word;
    } else line = line === '' ? word : `${line} ${word}`;
  }
  return line === '' ? lines : [...lines, line];
}

/** The line end before an item of a list, or before a label such as `Definition:`. */
const LINE_OF_ITS_OWN = /\n(?=[^\S\n]*(?:[-*•]|\d+[.)]|\p{Lu}\w*:) )/u;

/** A TSDoc comment, with its line end. Nothing in the texts can end it or become a tag or a directive. */
export function docComment(...texts: readonly (string | undefined)[]): string {
  const linesOf = (paragraph: string) =>
    paragraph
      .split(LINE_OF_ITS_OWN)
      .map((line) => escapeText(line.replace(/\s+/g, ' ').trim()).replaceAll('*/', '*\\/').replaceAll('@', '\\@'))
      .flatMap((line) => fill(line.split(' '), WIDTH - 12));
  const paragraphs = texts.flatMap((text) => text?.split(/\n[^\S\n]*\n/) ?? []).map(linesOf);
  const lines = paragraphs.flatMap((paragraph) => (paragraph.length > 0 ? ['', ...paragraph] : [])).slice(1);
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join('');
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

/** A TypeScript type as the members of a union. None is `never`. */
export type Union = readonly string[];

export function inline(union: Union): string {
  return union.length === 0 ? 'never' : [...new Set(union)].join(' | ');
}

export function arrayOf(union: Union): Union {
  return [new Set(union).size > 1 ? `(${inline(union)})[]` : `${inline(union)}[]`];
}

/** A declaration that ends in a type, with a line for each member if it is long. `head` ends in `:` or `=`. */
export function declareAs(head: string, union: Union): string {
  const line = `${head} ${inline(union)};`;
  if (union.length < 2 || line.length <= WIDTH - 4) return line;
  return `${head}\n${[...new Set(union)].map((member) => `${INDENT}| ${member}`).join('\n')};`;
}
