import type { Location } from '@xml/core';
import { ATTRIBUTE_DEFINITION, ENTITY_END, ENTITY_START } from '@xml/parser/internal';

// The declarations of a DTD as data. The parser has checked their syntax and keeps only what it needs itself.

interface Declared {
  readonly name: string;
  readonly location: Location | undefined;
  /** Whether it stands in the external subset or in a parameter entity (§2.9). */
  readonly external: boolean;
}

/** A content particle (§3.2.1): a name, which may be `#PCDATA`, or a group. */
export interface ContentParticle {
  readonly term: string | readonly ContentParticle[];
  readonly isChoice?: boolean;
  /** `?`, `*`, `+` or nothing. */
  readonly occurrence: string;
}

export interface ElementType extends Declared {
  /** `EMPTY`, `ANY` or a content model. */
  readonly content: string | ContentParticle;
}

export interface AttributeDefinition extends Declared {
  readonly element: string;
  /** The keyword. An enumeration has the type `NMTOKEN`. */
  readonly type: string;
  /** The values of an enumeration or the names of a `NOTATION` type. */
  readonly values: readonly string[] | undefined;
  /** `#REQUIRED`, `#IMPLIED`, `#FIXED` or nothing. */
  readonly presence: string;
  /** The default, normalized. */
  readonly value: string | undefined;
}

export function readContent(definition: string): ElementType['content'] {
  const outer: { term: ContentParticle[]; isChoice: boolean }[] = [];
  let group: (typeof outer)[number] = { term: [], isChoice: false };
  for (const [, token = '', occurrence = ''] of definition.matchAll(/([()|]|[^ ()|,?*+]+)([?*+]?)/g)) {
    if (token === '|') {
      group.isChoice = true;
    } else if (token === '(') {
      outer.push(group);
      group = { term: [], isChoice: false };
    } else if (token === ')') {
      const closed = { ...group, occurrence };
      group = outer.pop() ?? group;
      if (outer.length === 0) return closed;
      group.term.push(closed);
    } else {
      group.term.push({ term: token, occurrence });
    }
  }
  return definition.trim();
}

export function readAttributes(
  definitions: string,
): Pick<AttributeDefinition, 'name' | 'type' | 'values' | 'presence'>[] {
  return Array.from(
    definitions.matchAll(ATTRIBUTE_DEFINITION),
    ([, name = '', keyword, notation, values, fallback = '']) => ({
      name,
      type: keyword ?? (notation ? 'NOTATION' : 'NMTOKEN'),
      values: values?.replaceAll(' ', '').split('|'),
      presence: fallback.replace(/ ?"/, ''),
    }),
  );
}

/** What ends in another parameter entity than it starts in, if anything in this markup does. */
export function improperlyNested(markup: string): 'declaration' | 'group' | undefined {
  // The groups that are open in each entity.
  const outer: number[] = [];
  let groups = 0;
  let found: 'group' | undefined;
  if (!markup.includes(ENTITY_START) && !markup.includes(ENTITY_END)) return undefined;
  for (const character of markup) {
    if (character === ENTITY_START) {
      outer.push(groups);
      groups = 0;
    } else if (character === ENTITY_END) {
      if (outer.length === 0) return 'declaration';
      if (groups !== 0) found = 'group';
      groups = outer.pop() ?? 0;
    } else if (character === '(') {
      groups++;
    } else if (character === ')' && --groups < 0) {
      found = 'group';
    }
  }
  if (outer.length > 0) return 'declaration';
  return markup.startsWith('<!ELEMENT') ? found : undefined;
}

/** The element types that mixed content (§3.2.2) lists, or `undefined` for other content. */
export function mixedNames({ content }: ElementType): string[] | undefined {
  const names = typeof content === 'string' ? [] : namesIn(content);
  return names[0] === '#PCDATA' ? names.slice(1) : undefined;
}

export function namesIn({ term }: ContentParticle): string[] {
  return typeof term === 'string' ? [term] : term.flatMap(namesIn);
}

/** Whether the type has element content (§3.2.1), where only literal white space may stand between the children. */
export function hasElementContent({ content }: ElementType): boolean {
  return typeof content !== 'string' && typeof content.term !== 'string' && content.term[0]?.term !== '#PCDATA';
}
