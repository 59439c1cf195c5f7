import { parse } from '@xml/parser';

export type Comparison = 'xml' | 'html' | 'text';

/** The form in which two outputs must be equal, by the rules of the suite's README. */
export function comparable(output: string, comparison: Comparison): string {
  const text = output.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  if (comparison === 'text') return text;
  if (comparison === 'xml') return treeOf(text);
  return text
    .replace(/<meta http-equiv="Content-Type"[^>]*>/gi, '')
    .replace(/[ \t\n]+/g, ' ')
    .replaceAll('> <', '><')
    .trim();
}

/** A line for each node. Prefixes, namespace declarations, attribute order and top-level white space are left out. */
function treeOf(text: string): string {
  const content = text.replace(/^\s*<\?xml\s[^>]*\?>/, '').replace(/<!DOCTYPE[^>[]*(\[[^\]]*\])?\s*>/, '');
  const lines: string[] = [];
  let characters = '';
  let depth = 0;
  const add = (line: string) => {
    if (depth > 1 ? characters !== '' : characters.trim() !== '') lines.push(JSON.stringify(characters));
    characters = '';
    lines.push(line);
  };
  parse(`<wrapper>${content.trim()}</wrapper>`, {
    startElement({ namespace, local }, attributes) {
      const spelled = attributes.map(({ name, value }) => ` {${name.namespace}}${name.local}=${JSON.stringify(value)}`);
      add(`<{${namespace}}${local}${spelled.sort().join('')}>`);
      depth++;
    },
    endElement() {
      add('</>');
      depth--;
    },
    characters(piece) {
      characters += piece;
    },
    comment: (comment) => add(`<!--${comment}-->`),
    processingInstruction: (target, data) => add(`<?${target} ${data}?>`),
  });
  return lines.join('\n');
}

/** Throws with the first line that differs, which says more than a whole document does. */
export function assertSameLines(actual: string, expected: string): void {
  if (actual === expected) return;
  const [found, wanted] = [actual.split('\n'), expected.split('\n')];
  const index = wanted.concat('').findIndex((line, at) => line !== found[at]);
  throw new Error(`line ${index + 1}: expected ${wanted[index] ?? 'the end'} but found ${found[index] ?? 'the end'}`);
}
