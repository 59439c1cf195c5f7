import type { NamespaceContext, QName } from '@xml/core';
import { detach, quote } from '@xml/core/internal';
import { ENTRY_SIZE, QUALIFIED_NAME, TABLE_SIZE } from './bounds.js';
import { exceed, fail, type ParseState } from './parse-state.js';
import { isName } from './saxes.js';

export function checkName(state: ParseState, name: string, parts?: number): string {
  if (name.length > state.limits.nameLength) exceed(state, 'nameLength');
  const split = parts && state.namespaces ? name.split(':') : [name];
  if (split.length > (parts ?? 1) || !split.every(isName))
    fail(state, 'invalid-name', `Found the malformed name ${quote(name)}.`);
  return name;
}

/** A name as it stands in a tag, with what is worked out once about it. */
export interface TagName {
  readonly text: string;
  /** The name in the namespace that this entry is for. That of a tag's own entry is none. */
  readonly name: Required<QName>;
  /** The name where `context` is in scope. */
  qualified: QName;
  context: NamespaceContext | undefined;
  /** The number of the start tag that last had it as an attribute. */
  serial: number;
}

// Shared by all documents, so that a small message finds its names ready.
const table = new Map<string, TagName>();
let size = 0;

/** The table's own string for a name, if it has one. That is found again at once, and keeps no input alive. */
export function knownName(text: string): string | undefined {
  return table.get(text)?.text;
}

/** Called between tags, since within one the same name must give the same object. */
export function boundNameTable(): void {
  if (size < TABLE_SIZE) return;
  table.clear();
  size = 0;
}

/** The same object each time for the same name and, if one is given, namespace. */
export function tagName(state: ParseState, text: string, namespace = ''): TagName {
  if (text.length > state.limits.nameLength) exceed(state, 'nameLength');
  const key = namespace || !state.namespaces ? `${text} ${namespace}` : text;
  let entry = table.get(key);
  if (!entry) {
    const own = detach(checkName(state, text, QUALIFIED_NAME));
    const [local = '', prefix = ''] = state.namespaces ? own.split(':').reverse() : [own];
    const name = { namespace: detach(namespace), local, prefix };
    entry = {
      text: own,
      name,
      qualified: name,
      context: undefined,
      serial: 0,
    };
    size += ENTRY_SIZE + key.length;
    table.set(key === text ? own : detach(key), entry);
  }
  return entry;
}
