import type { QName } from '@xml/core';
import { prefixedName } from '@xml/core/internal';
import { CompiledGrammar } from '@xml/grammar/internal';
import { normalizeTokens } from '@xml/parser/internal';
import { hasUsableDefault } from './declaration-constraints.js';
import type { Declarations } from './declarations.js';
import { lowerAttribute, lowerElementTypes } from './lowering.js';
import type { AttributeDefinition } from './markup.js';

// A DTD knows names as they are spelled, and tokens a little differently from XSD. This module is where names and
// values are put so that the checker gives the DTD's verdict.

/** Stands for the colon, which XSD bans from IDs and a DTD without namespaces allows. It is a noncharacter. */
const COLON = '\u{EFFFF}';

const spelledNames = /* @__PURE__ */ new WeakMap<QName, QName>();

/** The name with its prefix as a part of the local name. The same name gives the same object, as the checker likes. */
export function spelledName(name: QName): QName {
  if (name.namespace === '' && !name.prefix) return name;
  let spelled = spelledNames.get(name);
  if (!spelled) {
    spelled = { namespace: '', local: prefixedName(name), prefix: '' };
    spelledNames.set(name, spelled);
  }
  return spelled;
}

export function spelledValue(value: string, { type }: Pick<AttributeDefinition, 'type'>, namespaces: boolean): string {
  if (type === 'CDATA') return value;
  // Only the space separates a DTD's tokens. The other white space is left for the checker to refuse.
  const tokens = normalizeTokens(value, type).replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`);
  return namespaces || !/^(ID|ENTIT)/.test(type) ? tokens : tokens.replaceAll(':', COLON);
}

/** A message of the checker, with values as the document has them. */
export function unspelled(message: string): string {
  return message.replaceAll(COLON, ':');
}

/** The grammar that validates: names are as spelled, and namespace declarations are attributes. */
export function spelledGrammar(declarations: Declarations, namespaces: boolean): CompiledGrammar {
  const elementTypes = [...declarations.elementTypes].map(([name, declaration]) => ({
    name,
    declaration,
    childName: (child: string) => child,
    attributes: [...declarations.attributesOf(name).values()].map((definition) => {
      const isUsable = hasUsableDefault(definition, namespaces);
      const fallback = isUsable ? spelledValue(definition.value ?? '', definition, namespaces) : undefined;
      return lowerAttribute(definition.name, definition, fallback);
    }),
  }));
  return new CompiledGrammar([lowerElementTypes(elementTypes)]);
}
