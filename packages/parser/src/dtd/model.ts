import type { Locator } from '@xml/core';

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId?: string;
}

/** The text of an entity. An external one has an address, and its content starts after its text declaration. */
export type EntityText = readonly [text: string, start: number, systemId?: string | undefined];

export interface Entity {
  readonly location: Locator;
  /** Whether it is declared in the external subset or in a parameter entity (§2.9). */
  readonly external: boolean;
  /** Absent for an internal entity. */
  readonly id: ExternalId | undefined;
  readonly notation: string | undefined;
  /** The replacement text. An external entity has it once it has been read. */
  text: EntityText | undefined;
}

/** What the parser needs of the `ATTLIST` declarations for one element type, by the attributes' names. */
export interface AttributeList {
  /** The keywords. As in SAX, an enumeration has the type `NMTOKEN`. */
  readonly types: Map<string, string>;
  readonly defaults: Map<string, string>;
}

/** What stands in the markup of a declaration where a parameter entity starts and ends. XML allows neither. */
export const ENTITY_START = '\v';
export const ENTITY_END = '\f';

/** What the parser knows of a document's DTD, and where it stands. */
export interface DtdView extends Locator {
  readonly namespaces: boolean;
  readonly standalone?: boolean | undefined;
  /** General entities by name, and parameter entities by `%` and name. Absent without a DTD. */
  readonly entities?: ReadonlyMap<string, Entity>;
  readonly attributes?: ReadonlyMap<string, AttributeList>;
  /** The address of an external subset that no resolver supplied. */
  readonly unread?: string | undefined;
}

/** Hears what a validator needs to know and events do not show. The parser itself checks no validity constraint. */
export interface DtdObserver {
  /**
   * A well-formed declaration, or the start of a conditional section, with its parameter entities in place and a
   * `"` for each literal. The view stands at its start.
   */
  declaration(markup: string, external: boolean, view: DtdView): void;
  /** A reference to an entity that has no declaration, where that is no fatal error. */
  undeclared(name: string, view: DtdView): void;
  /** A reference in content, to a character (`#...`) or an entity. It comes before the text that holds it. */
  reference(name: string): void;
  /** An attribute of the next start tag, namespace declarations included, before its type has normalized it. */
  attribute(name: string, value: string, defaulted: boolean): void;
}

/** The part of attribute-value normalization (§3.3.3) that depends on the declared type. */
export function normalizeTokens(value: string, type?: string): string {
  return type === 'CDATA' ? value : (value.match(/[^ ]+/g) ?? []).join(' ');
}

/**
 * Turns white space and the edges of entities into spaces. Splitting takes a fraction of the memory that replacing
 * does, where there are millions of matches.
 */
export function spaced(text: string): string {
  return text.split(/[\t-\r]/).join(' ');
}
