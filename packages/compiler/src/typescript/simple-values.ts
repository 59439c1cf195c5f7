import { xs } from '@xml/bind/codegen-v1';
import { splitExpandedName } from '@xml/core/internal';
import { literalText, type ValueType, valueTypeOf } from '@xml/datatypes/internal';
import type { SimpleType, TypeReference, ValueConstraint } from '@xml/grammar/internal';
import type { AdapterUse } from '../customization/attach-adapters.js';
import { SINGLE_FACETS } from '../mapping/types.js';
import type { ModuleScope } from './module-scope.js';
import { arrayOf, stringLiteral, type Union } from './text.js';

/** The TypeScript type of the values of a simple type, by its name if it has one. */
export function simpleValue(scope: ModuleScope, reference: TypeReference = xs('anySimpleType')): Union {
  const { grammar, adapters } = scope.program;
  // An episode's own name for a type may stand for values with no adapter, or with another.
  const hasName =
    typeof reference === 'string' &&
    !(scope.isFromEpisode(reference) && adapters.ofDatatype(grammar.datatype(reference)));
  const name = hasName ? scope.findType(`type ${reference}`, reference) : undefined;
  return name === undefined ? spellOut(scope, reference, reference) : [name];
}

/** The same, by the definition. The datatype says what its values are, so types and values cannot drift apart. */
export function spellOut(scope: ModuleScope, reference: TypeReference, definition: TypeReference): Union {
  const { grammar, adapters } = scope.program;
  const datatype = grammar.datatype(reference);
  const adapter = adapters.ofDatatype(datatype);
  if (adapter) return adaptedValue(scope, adapter);
  const valueType = valueTypeOf(datatype);
  const has = (part: TypeReference, expected: ValueType) =>
    !adapters.ofDatatype(grammar.datatype(part)) &&
    printValueType(scope, valueTypeOf(grammar.datatype(part))).join() === printValueType(scope, expected).join();
  if (typeof definition === 'object') {
    if ('restricts' in definition && has(definition.restricts, valueType))
      return simpleValue(scope, definition.restricts);
    if ('list' in definition && valueType.kind === 'list' && has(definition.list, valueType.item)) {
      return arrayOf(simpleValue(scope, definition.list));
    }
  }
  return printValueType(scope, valueType);
}

export function adaptedValue(scope: ModuleScope, { reference, perItem }: AdapterUse): Union {
  const value = [`xml.Adapted<typeof ${scope.adapterName(reference)}>`];
  return perItem ? arrayOf(value) : value;
}

/** The type of an attribute, a text or a simple element, whose property may have an adapter of its own. */
export function convertedValue(
  scope: ModuleScope,
  reference: TypeReference | undefined,
  adapter: AdapterUse | undefined,
): Union {
  const { grammar, adapters } = scope.program;
  const datatype = grammar.datatype(reference);
  const ofType = adapters.ofDatatype(datatype);
  // The type's adapter does not reach this place: a type alternative, or an element of an episode.
  if (ofType && !adapter) return printValueType(scope, valueTypeOf(datatype));
  const isOwn = adapter && (adapter.reference !== ofType?.reference || adapter.perItem !== ofType.perItem);
  return isOwn ? adaptedValue(scope, adapter) : simpleValue(scope, reference);
}

function printValueType(scope: ModuleScope, type: ValueType): Union {
  switch (type.kind) {
    case 'bytes':
      return [scope.bytes];
    case 'qname':
      return ['xml.QName'];
    case 'literals':
      return type.values.map(literalType);
    case 'list':
      return arrayOf(printValueType(scope, type.item));
    case 'union':
      return type.members.flatMap((member) => printValueType(scope, member));
    default:
      return [type.kind];
  }
}

function literalType(value: string | number | bigint | boolean): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'number' && !Number.isFinite(value) ? 'number' : String(value);
}

/** What TypeScript cannot say about a simple type, for its TSDoc: "`decimal`, minInclusive 0." */
export function describeFacets(type: SimpleType): string | undefined {
  if (!('restricts' in type) || type.enumeration) return undefined;
  const facts = [
    ...(typeof type.restricts === 'string' ? [`\`${splitExpandedName(type.restricts).local}\``] : []),
    ...SINGLE_FACETS.flatMap((facet) => (type[facet] === undefined ? [] : [`${facet} ${type[facet]}`])),
    ...(type.pattern ? [`pattern \`${type.pattern.join('|')}\``] : []),
  ];
  return facts.length === 0 ? undefined : `${facts.join(', ')}.`;
}

/** A default or fixed value, for TSDoc. */
export function describeValueConstraint(declaration: ValueConstraint): string | undefined {
  const value = declaration.fixed ?? declaration.default;
  if (value === undefined) return undefined;
  return `${declaration.fixed === undefined ? 'Default' : 'Fixed'}: \`${literalText(value)}\`.`;
}
