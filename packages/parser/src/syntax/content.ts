import type { Attribute } from '@xml/core';
import { addAttributes, resolveName, type WrittenAttribute } from './attributes.js';
import { boundNameTable, tagName } from './names.js';
import { exceed, fail, type ParseState } from './parse-state.js';

// Tags and text as events. These are no closures, since V8 discards code that it has optimized for one document's.

const NO_ATTRIBUTES: readonly Attribute[] = [];

export function startElement(state: ParseState, text: string, written: WrittenAttribute[] | undefined): void {
  const outer = state.innermost;
  if (outer.depth >= state.limits.depth) exceed(state, 'depth');
  boundNameTable();
  const tag = tagName(state, text);
  const list = state.attributes?.get(text);
  let attributes = NO_ATTRIBUTES;
  let { context } = outer;
  if (written || list) ({ attributes, context } = addAttributes(state, written ?? [], list, context));
  const name = resolveName(state, tag, context);
  state.textLength = 0;
  state.innermost = { depth: outer.depth + 1, text: tag.text, context, name, outer };
  state.receiver.startElement?.(name, attributes, context);
}

/** `floor` is how many elements were open before the current entity, which may not end those. */
export function endElement(state: ParseState, found: string, floor: number): void {
  const { depth, text, name, outer } = state.innermost;
  if (depth <= floor || text !== found || !name || !outer) {
    fail(state, 'mismatched-tag', `Found </${found}>, expected ${depth > floor ? `</${text}>` : 'no end tag'}.`);
  }
  state.textLength = 0;
  state.innermost = outer;
  state.receiver.endElement?.(name);
}

export function characters(state: ParseState, text: string): void {
  state.textLength += text.length;
  if (state.textLength > state.limits.textLength) exceed(state, 'textLength');
  if (text) state.receiver.characters?.(text);
}
