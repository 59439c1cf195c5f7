import { xs } from '@xml/bind/codegen-v1';
import type { ComplexTypeBinding, ElementBinding, LeafBinding } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import type { TypeReference } from '@xml/grammar/internal';
import type { AdapterUse } from '../customization/attach-adapters.js';
import { hasAttributes, propertiesOf } from '../mapping/properties.js';
import { ambiguousAmong } from '../mapping/substitution.js';
import { isAnonymous } from '../mapping/types.js';
import type { EntryList } from './entry-lists.js';
import type { ModuleScope } from './module-scope.js';
import { adaptedValue, convertedValue } from './simple-values.js';
import { inline, stringLiteral, type Union } from './text.js';

/** The declaration that a leaf is or refers to. A DTD may refer to an element that it does not declare. */
export function declarationOf({ program }: ModuleScope, leaf: LeafBinding): ElementBinding | undefined {
  return 'element' in leaf ? leaf : 'ref' in leaf ? program.grammar.elements.get(leaf.ref) : undefined;
}

/** The type of an element's value. `place` is the node that may carry an adapter for it. */
export function elementValue(scope: ModuleScope, element: ElementBinding, place: object = element): Union {
  const { adapters, hierarchy } = scope.program;
  const own = adapters.ofNode.get(place) ?? adapters.ofNode.get(element);
  return possibleTypes(scope, element).flatMap((reference): Union => {
    const nil = element.nillable ? ['null'] : [];
    if (reference === xs('error')) return [];
    if (reference === xs('anyType')) return [...(own ? adaptedValue(scope, own) : ['xml.AnyValue']), ...nil];
    const type = hierarchy.find(reference);
    if (!type) return [...convertedValue(scope, reference, own), ...nil];
    const adapter = own ?? adapters.ofNode.get(hierarchy.find(element.type) ?? type);
    return complexValue(scope, type, element, adapter);
  });
}

/** The declared type, or those of the alternatives. A simple declared type gives the value whatever is selected. */
function possibleTypes({ program }: ModuleScope, element: ElementBinding): TypeReference[] {
  const { type = xs('anyType'), alternatives = [] } = element;
  if (type !== xs('anyType') && !program.hierarchy.find(type)) return [type];
  const isExhaustive = alternatives.some(({ when }) => !when);
  return [...alternatives.map((alternative) => alternative.type), ...(isExhaustive ? [] : [type])];
}

function complexValue(
  scope: ModuleScope,
  type: ComplexTypeBinding,
  element: ElementBinding,
  adapter: AdapterUse | undefined,
): Union {
  const { hierarchy } = scope.program;
  const subtypes = hierarchy.subtypesOf(type, element.block);
  const actual = type.abstract ? subtypes : [type, ...subtypes];
  const print = (one: ComplexTypeBinding) => standingFor(scope, type, one);
  const withAttributes = element.nillable ? actual.filter(hasAttributes) : [];
  const nil = element.nillable && withAttributes.length < actual.length ? ['null'] : [];
  if (adapter) {
    const nils = withAttributes.map((one) => `xml.Nil<${print(one)}${contentKeys(one)}>`);
    return [...adaptedValue(scope, adapter), ...nils, ...nil];
  }
  // Its subtypes must come from other bindings.
  if (actual.length === 0) return [`(xml.Inherited<${scope.typeName(type.complexType)}> & { $type: string })`];
  const isWhole = subtypes.length === hierarchy.subtypesOf(type).length;
  const kind = withAttributes.length > 0 ? 'nillable' : 'subtypes';
  const named = isWhole ? scope.findType(`${kind} ${type.complexType}`, type.complexType) : undefined;
  if (kind === 'nillable') return named === undefined ? nillableForms(scope, type, subtypes) : [named];
  return [...(named === undefined ? actual.map(print) : [named]), ...nil];
}

/** A declared type and these subtypes, with what each is when it is nil. */
export function nillableForms(
  scope: ModuleScope,
  type: ComplexTypeBinding,
  subtypes: readonly ComplexTypeBinding[],
): Union {
  const actual = type.abstract ? subtypes : [type, ...subtypes];
  const forms = actual.map((one) => {
    const name = standingFor(scope, type, one);
    return hasAttributes(one) ? `xml.Nillable<${name}${contentKeys(one)}>` : name;
  });
  return actual.every(hasAttributes) ? forms : [...forms, 'null'];
}

function standingFor(scope: ModuleScope, declared: ComplexTypeBinding, actual: ComplexTypeBinding): string {
  return actual === declared ? asDeclared(scope, actual) : asSubtype(scope, actual);
}

function contentKeys(type: ComplexTypeBinding): string {
  const keys = propertiesOf(type).flatMap(({ name, isContent }) => (isContent ? [stringLiteral(name)] : []));
  return keys.length === 0 ? '' : `, ${inline(keys)}`;
}

/** The `$type` of a named type, as a literal. */
export function typeTag({ complexType, qualifiedType }: ComplexTypeBinding): string {
  return stringLiteral(qualifiedType ? complexType : splitExpandedName(complexType).local);
}

/** A type where `$type` may be left out. */
function asDeclared(scope: ModuleScope, type: ComplexTypeBinding): string {
  const { hierarchy } = scope.program;
  const name = scope.typeName(type.complexType);
  const mayRequireTag = scope.isFromEpisode(type.complexType)
    ? !isAnonymous(type.complexType) && hierarchy.find(type.base) !== undefined
    : hierarchy.isOnlySubtype(type);
  return mayRequireTag ? `xml.Declared<${name}>` : name;
}

function asSubtype(scope: ModuleScope, type: ComplexTypeBinding): string {
  const name = scope.typeName(type.complexType);
  const requiresTag = !scope.isFromEpisode(type.complexType) && scope.program.hierarchy.isOnlySubtype(type);
  return requiresTag ? name : `(${name} & { $type: ${typeTag(type)} })`;
}

/** A declared type and the subtypes that may stand for it. */
export function typeOrSubtypes(scope: ModuleScope, type: ComplexTypeBinding): Union {
  const subtypes = scope.program.hierarchy.subtypesOf(type).map((subtype) => asSubtype(scope, subtype));
  return type.abstract ? subtypes : [asDeclared(scope, type), ...subtypes];
}

function entry(scope: ModuleScope, element: ElementBinding, qualified: readonly ExpandedName[]): string {
  const name = qualified.includes(element.element) ? element.element : splitExpandedName(element.element).local;
  return `xml.Entry<${stringLiteral(name)}, ${inline(elementValue(scope, element))}>`;
}

/** An entry for each element that may stand for a head. */
export function substitutes(scope: ModuleScope, head: ExpandedName, qualified: readonly ExpandedName[]): Union {
  const { substitutions, grammar } = scope.program;
  const members = substitutions.membersOf(head).flatMap((member) => grammar.elements.get(member) ?? []);
  return members.map((member) => entry(scope, member, qualified));
}

/** The entries that a leaf can give. */
export function leafEntries(scope: ModuleScope, leaf: LeafBinding, qualified: readonly ExpandedName[]): Union {
  if ('any' in leaf) return ['xml.AnyElement'];
  if ('element' in leaf) return [entry(scope, leaf, qualified)];
  const members = scope.program.substitutions.membersOf(leaf.ref);
  // The group's own type fits unless a neighbour of the group makes more names qualified.
  const fits = members.filter((member) => qualified.includes(member)).length === ambiguousAmong(members).length;
  const named = fits ? scope.findType(`substitutes ${leaf.ref}`, leaf.ref) : undefined;
  return named === undefined ? substitutes(scope, leaf.ref, qualified) : [named];
}

export function listEntries(scope: ModuleScope, { leaves, qualified, hasText }: EntryList): Union {
  return [...(hasText ? ['string'] : []), ...leaves.flatMap((leaf) => leafEntries(scope, leaf, qualified))];
}
