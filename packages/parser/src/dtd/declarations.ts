import { quote, type Resolving } from '@xml/core/internal';
import { NC_NAME, NESTING_LIMIT, QUALIFIED_NAME } from '../syntax/bounds.js';
import { checkName } from '../syntax/names.js';
import { fail, type ParseState } from '../syntax/parse-state.js';
import { attributeValue, characterOf, findEntity, readEntity } from './entities.js';
import { type EntityText, type ExternalId, normalizeTokens, spaced } from './model.js';

// The grammar of XML 1.0 §3.2 to §4.7 over the shape of a declaration: its markup with single spaces for white
// space and a `"` for each literal. Names are matched loosely and checked afterwards.

/** All declarations. It captures the keyword, the `%` of a parameter entity, the name and the definition. */
export const DECLARATION = /^<!([A-Z]+)( %)? ([^ [>]+)(.*?) ?[[>]$/s;

/** AttDef. It captures the name, the type's keyword, its list of values, and the default. */
export const ATTRIBUTE_DEFINITION =
  / ([^ ]+) (?:(CDATA|ID(?:REFS?)?|ENTIT(?:Y|IES)|NMTOKENS?)|(NOTATION )?\(([^)]*)\)) (#REQUIRED|#IMPLIED|(?:#FIXED )?")/gy;

export function shapeOf(markup: string): string {
  return normalizeTokens(spaced(markup));
}

export function failSyntax(state: ParseState, text: string): never {
  fail(
    state,
    'invalid-declaration',
    `Found the malformed declaration ${quote(shapeOf(text).replace(/ "\B/g, " '...'"))}.`,
  );
}

/** Whether this is a contentspec (§3.2). Groups are reduced to particles, innermost first, until one is left. */
export function isContentSpecification(state: ParseState, definition: string): boolean {
  if (/^ (EMPTY|ANY)$/.test(definition)) return true;
  // `#` stands for #PCDATA, `n` for a bare name and `p` for any other particle.
  let model = definition
    .replace(/([^ ()|,?*+]+)([?*+]?)/g, (found, name, occurrence) =>
      found === '#PCDATA' ? '#' : checkName(state, name, QUALIFIED_NAME) && (occurrence ? 'p' : 'n'),
    )
    .replace(/ (?![?*+])/g, '');
  if (model[0] !== '(') return false;
  for (let depth = NESTING_LIMIT; depth-- && model[0] === '('; ) {
    model = model.replace(/^\(#(\)\*?|(?:\|n)+\)\*)$|\([np]((?:\|[np])*|(?:,[np])*)\)[?*+]?/g, 'p');
  }
  return model === 'p' && definition[0] === ' ';
}

/** Adds the definitions of an `ATTLIST` to those of its element. */
export function defineAttributes(
  state: ParseState,
  element: string,
  definitions: string,
  literals: string[],
  external: boolean,
): void {
  const list = state.attributes?.get(element) ?? { types: new Map(), defaults: new Map() };
  let literal = 0;
  state.attributes?.set(element, list);
  const rest = definitions.replace(ATTRIBUTE_DEFINITION, (_, name, keyword, notation, values, presence) => {
    const type = keyword ?? (notation ? 'NOTATION' : 'NMTOKEN');
    // A name token is whatever may follow the first character of a name.
    for (const value of values?.split('|') ?? []) {
      const token = normalizeTokens(value);
      checkName(state, notation || !token ? token : `_${token}`);
    }
    const value = presence.endsWith('"') && attributeValue(state, literals[literal++] ?? '', external);
    if (!list.types.has(checkName(state, name, QUALIFIED_NAME))) {
      list.types.set(name, type);
      if (value !== false) list.defaults.set(name, normalizeTokens(value, type));
    }
    return '';
  });
  if (rest) failSyntax(state, `<!ATTLIST ${element}${rest}`);
}

/** The identifiers in a definition that is known to be well-formed, if it has any. */
export function externalId(
  state: ParseState,
  definition: string,
  [first = '', systemId]: string[],
): ExternalId | undefined {
  if (definition[1] !== 'P') return definition[1] === 'S' ? { systemId: first } : undefined;
  if (/[^-\w \r\n'()+,./:=?;!*#@$%]/.test(first)) failSyntax(state, first);
  return { publicId: shapeOf(first), ...(systemId !== undefined && { systemId }) };
}

/** The text of the parameter entity that `%name;` refers to. `isAllowed` is whether one may stand there. */
export function* parameterEntity(
  state: ParseState,
  reference: string,
  depth: number,
  isAllowed: boolean,
): Resolving<EntityText> {
  const name = `%${checkName(state, reference.slice(1, -1), NC_NAME)}`;
  if (!isAllowed) {
    fail(state, 'invalid-reference', `Found ${name}; inside a declaration in the internal subset.`);
  }
  state.external = true;
  const entity = findEntity(state, name, depth, true);
  return entity ? yield* readEntity(state, name, entity) : ['', 0];
}

/** The replacement text (§4.5): characters and parameter entities are included, general entities bypassed. */
export function* entityValue(
  state: ParseState,
  literal: string,
  depth: number,
  isExternal: boolean,
): Resolving<string> {
  let value = '';
  for (const [part, marker, name = ''] of literal.matchAll(/[^&%]+|(.)(?:([^&%;]*);)?/g)) {
    if (marker === '%') {
      const [text, start] = yield* parameterEntity(state, part, depth, isExternal);
      value += yield* entityValue(state, text.slice(start), depth + 1, isExternal);
    } else {
      const character = marker && characterOf(state, name);
      value += name[0] === '#' ? character : part;
    }
  }
  return value;
}
