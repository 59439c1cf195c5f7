import type { Location, Notation } from '@xml/core';

/** What all markup declarations have. */
export interface Declared {
  readonly name: string;
  readonly location: Location;
  /** Whether it stands in the external subset or in a parameter entity (§2.9). */
  readonly external: boolean;
}

/** A content particle (§3.2.1): a name, which may be `#PCDATA`, or a group. */
export interface ContentParticle {
  readonly term: string | readonly ContentParticle[];
  /** `|` or `,`. A group of one has none. */
  readonly separator?: string | undefined;
  /** `?`, `*`, `+` or nothing. */
  readonly occurrence: string;
}

export interface ElementType extends Declared {
  /** `EMPTY`, `ANY` or a content model. */
  readonly content: string | ContentParticle;
}

export interface AttributeDefinition extends Declared {
  readonly element: string;
  /** The keyword. As in SAX, an enumeration has the type `NMTOKEN`. */
  readonly type: string;
  /** The values of an enumeration or the names of a `NOTATION` type. */
  readonly values: readonly string[] | undefined;
  /** `#REQUIRED`, `#IMPLIED`, `#FIXED` or nothing. */
  readonly presence: string;
  /** The default, normalized. */
  readonly value: string | undefined;
}

/** The attributes that all `ATTLIST` declarations define for one element type. */
export interface AttributeList {
  readonly definitions: Map<string, AttributeDefinition>;
  readonly defaults: [name: string, value: string][];
}

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId?: string;
}

export interface Entity extends Declared, ExternalId {
  /** The replacement text of an internal entity. */
  readonly text?: string;
  readonly notation?: string;
}

/** What the parser needs of a DTD. The first declaration of a name binds. */
export interface Dtd {
  /** General entities by name, and parameter entities by `%` and name. */
  readonly entities: Map<string, Entity>;
  readonly attributeLists: Map<string, AttributeList>;
  /** The address of an external subset that no resolver supplied. */
  unread?: string | undefined;
  /** Whether it has an external subset or refers to a parameter entity. */
  isComposite?: boolean;
}

/** Hears what a validator needs to know and events do not show. The parser itself checks no validity constraint. */
export interface DtdObserver {
  elementType(declaration: ElementType): void;
  notation(notation: Notation, location: Location): void;
  /** A construct ends in another entity than it starts in. */
  improperNesting(construct: 'declaration' | 'group' | 'section', location: Location): void;
  /** A reference to an entity that has no declaration, where that is no fatal error. */
  undeclaredEntity(name: string, location: Location): void;
  /** A reference in content, to a character (`#...`) or an entity. It comes before the text that holds it. */
  reference(name: string): void;
  /** An attribute of the next start tag, namespace declarations included, before its type has normalized it. */
  attribute(name: string, value: string, defaulted: boolean): void;
}

/** The part of attribute-value normalization (§3.3.3) that depends on the declared type. */
export function normalizeTokens(value: string, type: string): string {
  return type === 'CDATA' ? value : (value.match(/[^ ]+/g) ?? []).join(' ');
}
