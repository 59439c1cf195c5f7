import type { Bindings, ElementBinding } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import {
  allowsName,
  CompiledGrammar,
  subtypesOf,
  type Wildcard,
  type XPathEngine,
  XSD_11_RULES,
} from '@xml/grammar/internal';
import { leavesIn } from '../mapping/particles.js';
import { declaredTypesOf, elementsUsedBy, typeNamesIn, typesUsedBy } from '../mapping/references.js';
import { Substitutions } from '../mapping/substitution.js';
import { localElementsOf, nameOfType, type TypeBinding } from '../mapping/types.js';
import type { Customizations } from './resolve-options.js';

/** Drops what no document of the chosen roots needs. Subtypes, substitutes and what a strict wildcard admits stay. */
export function keepRoots(bindings: Bindings, { roots }: Customizations, engine: XPathEngine | undefined): Bindings {
  if (!roots) return bindings;
  const { elements = [], attributes = [], types = [] } = bindings;
  const grammar = new CompiledGrammar([bindings], { engine, rules: XSD_11_RULES });
  const substitutions = new Substitutions(grammar);
  const elementsByName = new Map(elements.map((element) => [element.element, element]));
  const typesByName = new Map(types.map((type) => [nameOfType(type), type]));

  const kept = new Set<ElementBinding | TypeBinding | undefined>();
  const keepElement = (name: ExpandedName) => kept.add(elementsByName.get(name));
  const keepType = (name: ExpandedName) => kept.add(typesByName.get(name));
  const declared = new Set<ExpandedName>();
  const keepWithSubtypes = (name: ExpandedName) => {
    keepType(name);
    if (declared.has(name) || splitExpandedName(name).namespace === XSD_NAMESPACE) return;
    declared.add(name);
    for (const type of [grammar.type(name), ...subtypesOf(grammar, grammar.type(name))]) keepType(type.name ?? name);
  };
  const keepDeclaredTypes = (element: ElementBinding) => declaredTypesOf(element).forEach(keepWithSubtypes);
  const keepAdmitted = (wildcard: Wildcard | undefined) => {
    if (!wildcard || (wildcard.process ?? 'strict') !== 'strict') return;
    for (const { element } of elements) if (allowsName(wildcard, splitExpandedName(element))) keepElement(element);
  };

  for (const root of roots) {
    if ('element' in root) keepElement(root.element);
    else keepWithSubtypes(root.type);
  }
  attributes.flatMap(({ type }) => typeNamesIn(type)).forEach(keepType);
  // A set is iterated through what is added to it meanwhile.
  for (const component of kept) {
    if (!component) continue;
    if ('element' in component) {
      keepDeclaredTypes(component);
      component.substitutes?.forEach(keepElement);
      continue;
    }
    typesUsedBy(component).forEach(keepType);
    for (const head of elementsUsedBy(component)) [head, ...substitutions.membersOf(head)].forEach(keepElement);
    if (!('complexType' in component)) continue;
    localElementsOf(component).forEach(keepDeclaredTypes);
    for (const leaf of leavesIn(component.content)) if ('any' in leaf) keepAdmitted(leaf.any);
    keepAdmitted(component.openContent?.any);
  }
  return {
    ...bindings,
    elements: elements.filter((one) => kept.has(one)),
    types: types.filter((one) => kept.has(one)),
  };
}
