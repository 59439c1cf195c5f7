import { attributesOf, resolveName, type WrittenAttribute } from './attributes.js';
import { boundNameTable, tagName } from './names.js';
import { exceed, fail, type OpenElement, type ParseState } from './parse-state.js';

// Tags and text as events. These are no closures, since V8 discards code that it has optimized for one document's.

const NONE: readonly never[] = [];

export function startElement(state: ParseState, text: string, written: WrittenAttribute[] | undefined): void {
  const outer = state.innermost;
  if (outer.depth >= state.limits.depth) exceed(state, 'depth');
  boundNameTable();
  const tag = tagName(state, text);
  const list = state.attributes?.get(text);
  const element: OpenElement = {
    depth: outer.depth + 1,
    context: outer.context,
    text: tag.text,
    name: tag.name,
    declarations: NONE,
    enclosing: outer,
  };
  const attributes = written || list ? attributesOf(state, element, list, written) : NONE;
  element.name = resolveName(state, tag, element.context);
  state.runLength = 0;
  state.innermost = element;
  state.receiver.startElement?.(element.name, attributes, element.context);
}

/** `floor` is how many elements were open before the current entity, which may not end those. */
export function endElement(state: ParseState, found: string, floor: number): void {
  const element = state.innermost;
  const isOwn = element.enclosing && element.depth > floor;
  if (!isOwn || element.text !== found) {
    fail(state, 'mismatched-tag', `Found </${found}>, expected ${isOwn ? `</${element.text}>` : 'no end tag'}.`);
  }
  state.runLength = 0;
  state.innermost = element.enclosing;
  state.receiver.endElement?.(element.name);
  for (const [prefix] of element.declarations) state.receiver.endPrefixMapping?.(prefix);
}

export function characters(state: ParseState, text: string): void {
  state.runLength += text.length;
  if (state.runLength > state.limits.textLength) exceed(state, 'textLength');
  if (text) state.receiver.characters?.(text);
}
