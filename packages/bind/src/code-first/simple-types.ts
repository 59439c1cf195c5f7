import { NamespaceContext, type NamespaceDeclaration } from '@xml/core';
import { didYouMean, quote } from '@xml/core/internal';
import {
  builtinType,
  checkListItem,
  checkRestriction,
  type Datatype,
  type Facets,
  formatValue,
  Invalid,
  type Literal,
  listOf,
  restrict,
  unionOf,
} from '@xml/datatypes/internal';
import type { SimpleType, TypeReference } from '@xml/grammar/internal';
import { decimalAsNumber } from '../adapters/numbers.js';
import type { Adapter } from '../model/bindings.js';
import { xs } from '../model/names.js';
import { forEachItem } from './adapters.js';
import { holdsBigints } from './builtins.js';
import { type ComplexDefinition, Mistake, type SimpleDefinition, type TypeDefinition } from './definitions.js';
import { present } from './names.js';
import type { SimpleTypeOptions } from './options.js';

/** A type as its users in the bindings need it. */
export interface LoweredType {
  readonly type: TypeReference;
  /** Only a simple type has one. */
  readonly datatype?: Datatype;
  readonly complex?: ComplexDefinition;
  readonly adapter?: Adapter | undefined;
}

type LoweredSimpleType = LoweredType & { readonly datatype: Datatype };

/** Narrow facets make the binder give numbers, but the inferred type cannot depend on them. */
const NUMBER_AS_BIGINT: Adapter<number, bigint> = {
  unmarshal: (value) => BigInt(value),
  marshal(value) {
    if (typeof value === 'bigint') return Number(value);
    throw new TypeError('Expected a bigint such as 1n.');
  },
};

const OPTIONS: ReadonlySet<string> = /* @__PURE__ */ new Set<keyof SimpleTypeOptions>([
  'name',
  'namespace',
  'documentation',
  'length',
  'minLength',
  'maxLength',
  'pattern',
  'whiteSpace',
  'minInclusive',
  'minExclusive',
  'maxInclusive',
  'maxExclusive',
  'totalDigits',
  'fractionDigits',
]);

export function lowerSimpleType(
  definition: SimpleDefinition,
  lowerPart: (part: TypeDefinition) => LoweredType,
): LoweredSimpleType {
  const base = unrestricted(definition, (part) => requireSimple(lowerPart(part), 'a part of a list or union'));
  const facets = facetsOf(definition, base.datatype);
  if (Object.keys(facets).length === 0) return base;
  const [problem] = checkRestriction(base.datatype, facets);
  if (problem) throw new Mistake(problem.message);
  const datatype = restrict(base.datatype, facets);
  const isNarrowed = datatype.holdsNumbers && holdsBigints(datatype.builtin) && !('enumeration' in definition);
  const type: SimpleType = { restricts: base.type, ...facets };
  return { type, datatype, adapter: isNarrowed ? NUMBER_AS_BIGINT : base.adapter };
}

export function requireSimple(lowered: LoweredType, role: string): LoweredSimpleType {
  const { datatype } = lowered;
  if (datatype) return { ...lowered, datatype };
  throw new Mistake(`Found a complex type; ${role} needs a simple one.`);
}

function unrestricted(
  definition: SimpleDefinition,
  lowerPart: (part: TypeDefinition) => LoweredSimpleType,
): LoweredSimpleType {
  switch (definition.kind) {
    case 'builtin': {
      const datatype = builtinType(definition.builtin, '1.0');
      if (!datatype) throw new Mistake(`XSD has no built-in type ${quote(definition.builtin)}.`);
      return { type: xs(definition.builtin), datatype };
    }
    case 'list': {
      const { type, datatype, adapter } = lowerPart(definition.item);
      const [problem] = checkListItem(datatype);
      if (problem) throw new Mistake(problem.message);
      return { type: { list: type }, datatype: listOf(datatype), adapter: adapter && forEachItem(adapter) };
    }
    case 'union': {
      const members = definition.members.map(lowerPart);
      if (members.length === 0) throw new Mistake('A union needs a member.');
      if (members.some(({ adapter }) => adapter)) {
        throw new Mistake('A member of a union cannot have an adapter, or be a bigint type with narrow bounds.');
      }
      const datatype = unionOf(members.map((member) => member.datatype));
      if (datatype.space.keepsText && members.some((member) => member.datatype.space.kind !== 'string')) {
        throw new Mistake('A member of the union would claim texts of a later one. Reorder them, or use a string.');
      }
      return { type: { union: members.map(({ type }) => type) }, datatype };
    }
  }
}

function facetsOf(definition: SimpleDefinition, base: Datatype): Facets {
  const { length, minLength, maxLength, totalDigits, fractionDigits, whiteSpace, pattern, ...bounds } =
    definition.options;
  const unknown = Object.keys(definition.options).find((option) => !OPTIONS.has(option));
  if (unknown !== undefined) {
    throw new Mistake(`The option ${quote(unknown)} is unknown.${didYouMean(unknown, OPTIONS)}`);
  }
  const counts = present({ length, minLength, maxLength, totalDigits, fractionDigits });
  for (const [facet, count] of Object.entries(counts)) requireCount(facet, count);
  if (pattern !== undefined && typeof pattern !== 'string') {
    throw new Mistake("A pattern is a string in the syntax of XSD, such as '[A-Z]{3}', not a RegExp.");
  }
  const values = 'enumeration' in definition ? definition.enumeration : undefined;
  if (values?.length === 0) throw new Mistake('An enumeration needs a value.');
  return present({
    ...counts,
    whiteSpace,
    pattern: pattern === undefined ? pattern : [pattern],
    enumeration: values?.map((value) => literalOf({ type: '', datatype: base }, value)),
    minInclusive: boundText(bounds.minInclusive),
    minExclusive: boundText(bounds.minExclusive),
    maxInclusive: boundText(bounds.maxInclusive),
    maxExclusive: boundText(bounds.maxExclusive),
  });
}

/** JavaScript spells some numbers with an exponent, which a decimal cannot have, and infinity as a word. */
function boundText(bound: number | bigint | string | undefined): string | undefined {
  if (typeof bound !== 'number') return bound?.toString();
  return Number.isFinite(bound) ? decimalAsNumber.marshal(bound) : `${bound}`.replace('Infinity', 'INF');
}

export function requireCount(name: string, count: number): void {
  if (Number.isSafeInteger(count) && count >= 0) return;
  throw new Mistake(`Found ${count} for ${name}; expected a whole number that is not negative.`);
}

/** The text of a default, fixed or enumerated value. */
export function literalOf({ datatype, adapter }: LoweredSimpleType, value: unknown): Literal {
  const namespaces: NamespaceDeclaration[] = [];
  const text = formatValue(datatype, adapter ? adapter.marshal(value) : value, ({ namespace }) => {
    const prefix = namespace && `q${namespaces.length + 1}`;
    namespaces.push([prefix, namespace]);
    return prefix;
  });
  if (text instanceof Invalid) throw new Mistake(text.message);
  const read = datatype.parse(text, NamespaceContext.empty.declare(namespaces));
  if (read instanceof Invalid) throw new Mistake(read.message);
  return namespaces.length > 0 ? { text, namespaces } : text;
}
