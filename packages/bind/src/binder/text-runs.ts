import { CDATA_SECTION_NODE } from '@xml/core/internal';
import { childrenOf, type EditableNode, isText } from './nodes.js';

/**
 * Makes the text before each of these children, and after the last, what `texts` says. Text nodes that still fit at
 * either end of a run stay, so comments keep their place in it.
 */
export function setTexts(
  parent: EditableNode,
  children: readonly (EditableNode | undefined)[],
  texts: readonly string[],
  cdata: boolean,
): void {
  let run: EditableNode[] = [];
  let index = 0;
  for (const node of childrenOf(parent)) {
    if (isText(node)) run.push(node);
    if (node !== children[index]) continue;
    setRun(parent, run, node, texts[index++] ?? '', cdata);
    run = [];
  }
  setRun(parent, run, null, texts[index] ?? '', cdata);
}

function setRun(
  parent: EditableNode,
  run: EditableNode[],
  end: EditableNode | null,
  text: string,
  cdata: boolean,
): void {
  if (run.map(textOf).join('') === text) return;
  let rest = text;

  for (let first = run[0]; first && run[1] && rest.startsWith(textOf(first)); first = run[0]) {
    rest = rest.slice(textOf(first).length);
    run.shift();
  }
  for (let last = run.at(-1); last && run[1] && rest.endsWith(textOf(last)); last = run.at(-1)) {
    rest = rest.slice(0, rest.length - textOf(last).length);
    run.pop();
  }
  const before = run[0] ?? end;
  // A CDATA section can hold neither its own end nor a carriage return.
  const asCdata = (cdata || run[0]?.nodeType === CDATA_SECTION_NODE) && !/\]\]>|\r/.test(rest);
  const document = parent.ownerDocument;
  if (rest !== '')
    parent.insertBefore(asCdata ? document.createCDATASection(rest) : document.createTextNode(rest), before);
  for (const node of run) parent.removeChild(node);
}

function textOf({ nodeValue }: EditableNode): string {
  return nodeValue ?? '';
}
