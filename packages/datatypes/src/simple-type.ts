import { NamespaceContext } from '@xml/core';

import { type Atom, type Check, type Datatype, type Facets, Invalid } from './datatype.js';
import { Automaton } from './pattern/automaton.js';
import { isSafeInteger, parserFor } from './reading.js';
import { collapse, NORMALIZERS } from './white-space.js';

/** What sets a type apart. The rest of a `Datatype` follows from it. */
export type Definition = Pick<Datatype, 'version' | 'variety' | 'builtin' | 'space' | 'effective'> &
  Partial<
    Pick<Datatype, 'name' | 'base' | 'primitive' | 'itemType' | 'memberTypes' | 'facets' | 'patterns' | 'assertions'>
  >;

/** The member of a union that accepts a text. */
export function memberFor(
  members: readonly Datatype[] | undefined,
  text: string,
  namespaces: NamespaceContext,
): Datatype | undefined {
  return members?.find((member) => !(member.parse(text, namespaces) instanceof Invalid));
}

/** A union normalizes as the member that accepts the text does, unless the result would go to another member. */
function normalizeForUnion(members: readonly Datatype[], raw: string, namespaces = NamespaceContext.empty): string {
  const member = collapse(raw) === raw ? undefined : memberFor(members, raw, namespaces);
  const text = member?.normalize(raw, namespaces) ?? raw;
  return text === raw || memberFor(members, text, namespaces) === member ? text : raw;
}

class SimpleType implements Datatype {
  readonly name;
  readonly base;
  readonly version;
  readonly variety;
  readonly builtin;
  readonly primitive;
  readonly itemType;
  readonly memberTypes;
  readonly facets;
  readonly effective;
  readonly patterns;
  readonly assertions;
  readonly space;
  readonly whiteSpace;
  readonly leaves: readonly Datatype[];
  readonly hasReferences;
  readonly usesNamespaces;
  readonly holdsNumbers;
  readonly normalize: Datatype['normalize'];
  readonly parse;

  constructor(definition: Definition) {
    const { itemType, memberTypes, effective } = definition;
    this.name = definition.name;
    this.base = definition.base;
    this.version = definition.version;
    this.variety = definition.variety;
    this.builtin = definition.builtin;
    this.primitive = definition.primitive;
    this.itemType = itemType;
    this.memberTypes = memberTypes;
    this.facets = definition.facets;
    this.effective = effective;
    this.patterns = definition.patterns ?? [];
    this.assertions = definition.assertions ?? [];
    this.space = definition.space;
    this.whiteSpace = effective.whiteSpace ?? 'preserve';
    this.leaves = itemType?.leaves ?? memberTypes?.flatMap((member) => member.leaves) ?? [this];
    this.hasReferences = this.leaves.some((leaf) => /^(ID|IDREF|ENTITY|NOTATION)$/.test(leaf.builtin));
    this.usesNamespaces = this.leaves.some((leaf) => /^(QName|NOTATION)$/.test(leaf.builtin));
    this.holdsNumbers = isSafeInteger(this);
    this.normalize = memberTypes
      ? (text, namespaces) => normalizeForUnion(memberTypes, text, namespaces)
      : NORMALIZERS[this.whiteSpace];
    this.parse = parserFor(this);
  }

  atoms(raw: string, namespaces: NamespaceContext): readonly Atom[] {
    const { itemType, memberTypes } = this;
    if (memberTypes) return memberFor(memberTypes, raw, namespaces)?.atoms(raw, namespaces) ?? [];
    const text = this.normalize(raw);
    if (!itemType) return [{ type: this, text }];
    return text ? text.split(' ').flatMap((item) => itemType.atoms(item, namespaces)) : [];
  }

  key(text: string, namespaces: NamespaceContext): string {
    return this.space.key(this.memberTypes ? text : this.normalize(text), namespaces);
  }
}

export function defineType(definition: Definition): Datatype {
  return new SimpleType(definition);
}

/** Derives a type by facets that `checkFacets` has passed. `checks` stand for those that XSD 1.1 adds. */
export function plainRestriction(
  base: Datatype,
  facets: Facets,
  name?: string,
  checks: readonly Check[] = [],
): Datatype {
  const { pattern } = facets;
  return defineType({
    ...base,
    name,
    base,
    facets,
    effective: { ...base.effective, ...facets },
    patterns: pattern?.length ? [...base.patterns, new Automaton(pattern, base.version, facets.blocks)] : base.patterns,
    assertions: [...base.assertions, ...checks],
  });
}
