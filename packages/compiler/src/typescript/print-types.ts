import type { ComplexTypeBinding, LeafBinding, ParticleBinding } from '@xml/bind/internal';
import { isEmptiable, isGroup, repeats } from '../mapping/particles.js';
import {
  openContentProperty,
  otherAttributesProperty,
  propertiesOf,
  valueAttributesOf,
  wholeContentProperty,
} from '../mapping/properties.js';
import { ambiguousAmong } from '../mapping/substitution.js';
import { isAnonymous } from '../mapping/types.js';
import {
  declarationOf,
  elementValue,
  leafEntries,
  listEntries,
  nillableForms,
  substitutes,
  typeOrSubtypes,
  typeTag,
} from './element-values.js';
import { entryListsOf, ownerOf } from './entry-lists.js';
import { addedContent } from './inheritance.js';
import type { ModuleScope } from './module-scope.js';
import type { TypeKey } from './program.js';
import { type Alternatives, type Shape, type Slot, shapeOf } from './shapes.js';
import { convertedValue, describeFacets, describeValueConstraint, spellOut } from './simple-values.js';
import { arrayOf, declareAs, docComment, indent, propertyKey, type Union } from './text.js';

/** TypeScript takes a hundred types that extend each other for a cycle, so every so often one starts afresh. */
const LONGEST_CHAIN = 32;

/** The type declarations of a module. */
export function printTypes(scope: ModuleScope): string[] {
  const { bindings, typeNames } = scope.module;
  const alias = (key: TypeKey, doc: (string | undefined)[], union: () => Union) => {
    const name = typeNames.get(key);
    return name === undefined ? [] : [docComment(...doc) + declareAs(`export type ${name} =`, union())];
  };
  const types = (bindings.types ?? []).flatMap((type) => {
    if (!('complexType' in type)) {
      const doc = [type.documentation, describeFacets(type)];
      return alias(`type ${type.simpleType}`, doc, () => spellOut(scope, type.simpleType, type));
    }
    const name = scope.typeName(type.complexType);
    return [
      printObjectType(scope, type),
      ...entryListsOf(type).flatMap((list) => {
        const doc = [`An item of \`${name}.${list.property}\`.`];
        return alias(`entries ${type.complexType} ${list.property}`, doc, () => listEntries(scope, list));
      }),
      ...alias(`subtypes ${type.complexType}`, [`What may stand for \`${name}\`. \`$type\` tells which.`], () =>
        typeOrSubtypes(scope, type),
      ),
      ...alias(`nillable ${type.complexType}`, [`What may stand for \`${name}\` where it may be nil.`], () =>
        nillableForms(scope, type, scope.program.hierarchy.subtypesOf(type)),
      ),
    ];
  });
  const groups = (bindings.elements ?? []).flatMap(({ element }) =>
    alias(`substitutes ${element}`, ['The members of a substitution group. `name` tells which.'], () =>
      substitutes(scope, element, ambiguousAmong(scope.program.substitutions.membersOf(element))),
    ),
  );
  return [...types, ...groups];
}

function printObjectType(scope: ModuleScope, type: ComplexTypeBinding): string {
  const { base, content } = splitOffBase(scope, type);
  const shape = contentShape(scope, content);
  const inherited = new Set(base ? propertiesOf(base).map(({ name }) => name) : []);
  const members = [...tagMember(scope, type), ...propertyMembers(scope, type, shape, inherited)];
  const head = base ? `xml.Inherited<${scope.typeName(base.complexType)}>` : 'xml.ComplexValue';
  const name = scope.typeName(type.complexType);
  const doc = docComment(type.documentation);
  if (shape.choices.length === 0) return `${doc}export interface ${name} extends ${head} ${block(members)}`;
  const choices = shape.choices.map((choice) => printChoice(scope, type, choice));
  return `${doc}export type ${name} = ${[head, ...(members.length > 0 ? [block(members)] : []), ...choices].join(' & ')};`;
}

/** The base that a type can extend in TypeScript too, if there is one, and the content that is left to declare. */
function splitOffBase(
  scope: ModuleScope,
  type: ComplexTypeBinding,
): { base?: ComplexTypeBinding; content: ParticleBinding | undefined } {
  const base = scope.program.hierarchy.find(type.base);
  if (scope.program.hierarchy.lineageOf(type).length % LONGEST_CHAIN === 0) return { content: type.content };
  // An interface cannot extend a union.
  const canExtend =
    base && !scope.isFromEpisode(base.complexType) && contentShape(scope, base.content).choices.length === 0;
  const added = canExtend ? addedContent(type, base) : undefined;
  return base && added ? { base, content: added } : { content: type.content };
}

function contentShape(scope: ModuleScope, content: ParticleBinding | undefined): Shape {
  return shapeOf(content, (leaf) => {
    const element = declarationOf(scope, leaf);
    return !isArray(leaf) && !leaf.tagged && (element?.fixed ?? element?.default) !== undefined;
  });
}

function tagMember(scope: ModuleScope, type: ComplexTypeBinding): string[] {
  if (isAnonymous(type.complexType)) return [];
  return [member('$type', !scope.program.hierarchy.isOnlySubtype(type), [typeTag(type)])];
}

function propertyMembers(
  scope: ModuleScope,
  type: ComplexTypeBinding,
  shape: Shape,
  inherited: ReadonlySet<string>,
): string[] {
  const { adapters } = scope.program;
  const ifOwn = (property: string | undefined, print: (property: string) => string) =>
    property === undefined || inherited.has(property) ? [] : [print(property)];
  return [
    ...ifOwn(wholeContentProperty(type), (property) =>
      type.text === undefined
        ? member(property, !type.content || isEmptiable(type.content), arrayOf(entriesOf(scope, type, property)))
        : member(property, false, convertedValue(scope, type.text, adapters.ofText.get(type))),
    ),
    ...slotMembers(scope, type, shape.slots),
    ...ifOwn(openContentProperty(type), (property) => member(property, true, ['xml.AnyElement[]'])),
    ...valueAttributesOf(type).flatMap((use) =>
      ifOwn(use.property, (property) => {
        const optional = !use.required || (use.fixed ?? use.default) !== undefined;
        const doc = docComment(use.documentation, describeValueConstraint(use));
        return doc + member(property, optional, convertedValue(scope, use.type, adapters.ofNode.get(use)));
      }),
    ),
    ...ifOwn(otherAttributesProperty(type), (property) => member(property, true, ['xml.AnyAttribute[]'])),
  ];
}

function slotMembers(scope: ModuleScope, type: ComplexTypeBinding, slots: readonly Slot[]): string[] {
  // The branches of a loosened choice may share a property.
  const values = new Map<string, { slot: Slot; union: string[] }>();
  for (const slot of slots) {
    const { property, particle } = slot;
    const known = values.get(property) ?? { slot, union: [] };
    known.union.push(...(isGroup(particle) ? entriesOf(scope, type, property) : leafValue(scope, particle)));
    values.set(property, known);
  }
  return [...values.values()].map(({ slot: { property, particle, optional }, union }) => {
    const element = isGroup(particle) ? undefined : declarationOf(scope, particle);
    const doc = docComment(particle.documentation ?? element?.documentation, describeValueConstraint(element ?? {}));
    return doc + member(property, optional, isArray(particle) ? arrayOf(union) : union);
  });
}

function isArray(particle: ParticleBinding): boolean {
  return particle.repeated ?? (isGroup(particle) || repeats(particle));
}

function leafValue(scope: ModuleScope, leaf: LeafBinding): Union {
  if (leaf.tagged || 'any' in leaf) {
    const entries = leafEntries(scope, leaf, leaf.qualified ?? []);
    // The members of this group must come from other bindings.
    return entries.length > 0 ? entries : ['xml.Entry'];
  }
  const element = declarationOf(scope, leaf);
  return element ? elementValue(scope, element, leaf) : [];
}

function entriesOf(scope: ModuleScope, type: ComplexTypeBinding, property: string): Union {
  return entryListsOf(type)
    .filter((list) => list.property === property)
    .flatMap((list) => {
      const { complexType } = ownerOf(list, type, scope.program);
      return scope.findType(`entries ${complexType} ${property}`, complexType) ?? listEntries(scope, list);
    });
}

function printChoice(scope: ModuleScope, type: ComplexTypeBinding, { branches, optional }: Alternatives): string {
  const printed = branches.map(({ slots, choices }) => {
    const members = slotMembers(scope, type, slots);
    const own = members.length > 0 ? [block(members, true)] : [];
    return [...own, ...choices.map((choice) => printChoice(scope, type, choice))].join(' & ');
  });
  const helper = optional ? 'xml.OptionalChoice' : 'xml.Choice';
  if (printed.length === 1) return `${helper}<${printed[0]}>`;
  return `${helper}<\n${indent(printed.map((branch) => `| ${indent(branch).trimStart()}`).join('\n'))}\n>`;
}

function member(property: string, optional: boolean, union: Union): string {
  return declareAs(`${propertyKey(property)}${optional ? '?' : ''}:`, union);
}

function block(members: readonly string[], compact = false): string {
  if (members.length === 0) return '{}';
  const line = `{ ${members.join(' ').slice(0, -1)} }`;
  return compact && line.length <= 100 && !line.includes('\n') ? line : `{\n${indent(members.join('\n'))}\n}`;
}
