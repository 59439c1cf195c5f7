import type { Resource } from '@xml/core';
import { quote, type Resolving, resolveUri } from '@xml/core/internal';
import { createDecoder } from '../encoding/entity-decoder.js';
import { slicesOf } from '../encoding/slices.js';
import { AMPLIFICATION, COST_OF_A_REFERENCE, NESTING_LIMIT } from '../syntax/bounds.js';
import { countLines } from '../syntax/line-counter.js';
import { checkName } from '../syntax/names.js';
import { exceed, expand, fail, type ParseState } from '../syntax/parse-state.js';
import { ENTITIES, isChar, isName } from '../syntax/saxes.js';
import { type Entity, type EntityText, type ExternalId, spaced } from './model.js';

/** The character that `&name;` stands for, or `undefined` if it names a declared entity. */
export function characterOf(state: ParseState, name: string): string | undefined {
  if (ENTITIES[name]) return ENTITIES[name];
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : -1;
  if (isChar(code) || (code > 0 && code < 0x20 && state.version === '1.1')) return String.fromCodePoint(code);
  if (code >= 0) fail(state, 'invalid-character', `Found the disallowed character &${name};.`);
  if (!isName(name.slice(0, 99)))
    fail(state, 'invalid-reference', 'Found "&" without an entity name and ";". Use &amp;.');
  checkName(state, name);
  return undefined;
}

/**
 * The declaration of a parsed entity; a parameter entity's name starts with `%`. It is `undefined` where a missing
 * one only makes the document invalid and a validator is there to say so.
 */
export function findEntity(state: ParseState, name: string, depth: number, external?: boolean): Entity | undefined {
  const entity = state.entities?.get(name);
  const standalone = state.standalone && !external;
  if (depth > NESTING_LIMIT) {
    fail(state, 'recursive-entity', `The entity ${name} contains itself or nests too deep.`);
  }
  if (entity?.notation) fail(state, 'unparsed-entity', `The entity ${name} is not XML.`);
  if (entity && !(standalone && entity.external)) return entity;
  if (!standalone && state.external) {
    if (state.unread !== undefined) failUnresolved(state, name, state.unread);
    if (state.observer) return void state.observer.undeclared(name, state);
  }
  fail(
    state,
    'undeclared-entity',
    `The entity ${name} is not declared${entity ? ' in this standalone document' : ''}.`,
  );
}

/** The text of the entity that a reference names, through the resolver if it is external. */
export function* readEntity(state: ParseState, name: string, entity: Entity): Resolving<EntityText> {
  entity.text ??=
    (yield* load(state, entity.id, entity.location.systemId)) ?? failUnresolved(state, name, entity.id?.systemId);
  // Its text needs a scan of its own, which takes longer than a plain replacement.
  expand(state, entity.text[0].length + COST_OF_A_REFERENCE * 4);
  return entity.text;
}

/** The text behind an external identifier, if the resolver has it. */
export function* load(
  state: ParseState,
  { publicId, systemId: reference = '' }: ExternalId = {},
  baseId?: string,
): Resolving<EntityText | undefined> {
  const resource = yield { kind: 'entity', publicId, systemId: resolveUri(reference, baseId), reference, baseId };
  return resource && decodeEntity(state, resource.content, resource.systemId);
}

export function decodeEntity(
  state: ParseState,
  content: Resource['content'],
  systemId: string | undefined,
): EntityText {
  const decode = createDecoder(undefined, state.version ?? '1.0');
  const lines = countLines(systemId);
  let whole = '';
  let start = 0;
  for (const slice of slicesOf(content, true)) {
    const [text, fault, declaration] = decode(slice);
    if (declaration) start = text.indexOf('>') + 1;
    lines(whole.length, text);
    whole += text;
    if (fault) fail(state, ...fault, lines(whole.length));
    if (whole.length > state.limits.textLength) exceed(state, 'textLength');
  }
  state.expansion -= whole.length * AMPLIFICATION;
  return [whole, start, systemId];
}

function failUnresolved(state: ParseState, name: string, systemId = ''): never {
  fail(
    state,
    'unresolved-entity',
    `The entity ${name} needs ${quote(systemId)}. Pass a resolver for it, such as fileResolver.`,
  );
}

/** Normalizes the text of an attribute value, as for the type CDATA (§3.3.3). */
export function attributeValue(state: ParseState, text: string, external?: boolean, depth = 0): string {
  return spaced(text).replace(/&([^&;]*);|[&<]/g, (found, name = '') => {
    const character = found === '<' ? undefined : characterOf(state, name);
    if (character) return character;
    const entity = name && findEntity(state, name, depth, external);
    if (!name || entity?.id)
      fail(state, 'invalid-attribute', 'An attribute may not contain "<" or an external entity.');
    const replacement = entity?.text?.[0] ?? '';
    expand(state, replacement.length + COST_OF_A_REFERENCE);
    return attributeValue(state, replacement, external, depth + 1);
  });
}
