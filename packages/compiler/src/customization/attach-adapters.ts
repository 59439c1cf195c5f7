import type { Bindings } from '@xml/bind/internal';
import { splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import type { Datatype } from '@xml/datatypes/internal';
import type { CompiledGrammar, TypeReference } from '@xml/grammar/internal';
import { leavesIn } from '../mapping/particles.js';
import { wholeContentProperty } from '../mapping/properties.js';
import { complexTypesOf, lineages } from '../mapping/types.js';
import { invalidOption } from './check-options.js';
import type { AdapterReference } from './options.js';
import type { Customizations } from './resolve-options.js';
import { javaScriptType, SHIPPED_ADAPTERS } from './shipped-adapters.js';

/** An adapter at work on a value, or on each item of a list. */
export interface AdapterUse {
  readonly reference: AdapterReference;
  readonly perItem?: boolean;
}

/** Where adapters apply. They are imports, not data, so they stand beside the bindings until these are printed. */
export interface Adapters {
  /** By element declaration, reference, attribute or complex type. */
  readonly ofNode: ReadonlyMap<object, AdapterUse>;
  /** By the complex type whose text it converts. */
  readonly ofText: ReadonlyMap<object, AdapterUse>;
  ofDatatype(datatype: Datatype): AdapterUse | undefined;
}

/** Resolves the adapters of types and properties to each place where a value is read or written. */
export function attachAdapters(bindings: Bindings, grammar: CompiledGrammar, customizations: Customizations): Adapters {
  const ofNode = new Map<object, AdapterUse>();
  const ofText = new Map<object, AdapterUse>();
  const ofDatatype = (datatype: Datatype | undefined, types = customizations.types) =>
    datatype && adapterOf(datatype, types);
  const simpleType = (reference: TypeReference | undefined) => {
    const { source, datatype } = grammar.type(reference);
    return source ? undefined : datatype;
  };
  const attach = (map: Map<object, AdapterUse>, node: object, use: AdapterUse | undefined) => {
    if (use) map.set(node, use);
  };

  for (const element of bindings.elements ?? []) {
    // An episode's elements are read by the earlier bindings, with the adapters that those have.
    const earlier = customizations.episodeTypes.get(splitExpandedName(element.element).namespace);
    attach(ofNode, element, ofDatatype(simpleType(element.type), earlier));
  }
  const lineageOf = lineages(bindings);
  for (const type of complexTypesOf(bindings)) {
    const references = new Map<string | undefined, AdapterReference>();
    for (const { complexType } of lineageOf(type)) {
      for (const [property, { name = property, adapter }] of customizations.properties.get(complexType) ?? []) {
        if (adapter) references.set(name, adapter);
      }
    }
    const ofProperty = (property: string | undefined, datatype: Datatype | undefined) => {
      const reference = references.get(property);
      return reference ? fit(reference, datatype, `${type.complexType}.${property}`) : ofDatatype(datatype);
    };

    const whole = customizations.types.get(type.complexType)?.adapter;
    attach(ofNode, type, whole && fit(whole, undefined, type.complexType));
    if (type.text) attach(ofText, type, ofProperty(wholeContentProperty(type), simpleType(type.text)));
    for (const use of type.attributes ?? []) attach(ofNode, use, ofProperty(use.property, grammar.datatype(use.type)));
    for (const leaf of leavesIn(type.content)) {
      // A reference gets the adapter of its type from the global element.
      const element =
        'element' in leaf ? leaf : 'ref' in leaf && references.has(leaf.property) && grammar.elements.get(leaf.ref);
      if (element) attach(ofNode, leaf, ofProperty(leaf.property, simpleType(element.type)));
    }
  }
  return { ofNode, ofText, ofDatatype };
}

/** What a shipped adapter converts is known: on a list of that it takes the items, and on anything else it is refused. */
function fit(reference: AdapterReference, datatype: Datatype | undefined, place: string): AdapterUse {
  if (typeof reference !== 'string') return { reference };
  const { fits, converts } = SHIPPED_ADAPTERS[reference];
  if (datatype && fits(datatype)) return { reference };
  if (datatype?.itemType && fits(datatype.itemType)) return { reference, perItem: true };
  throw invalidOption(place, `${reference} converts ${converts}, which its values are not.`);
}

/**
 * The adapter of the nearest type that has one. The search ends at a built-in type, so that one for `xs:decimal` leaves
 * `xs:int` alone, and where facets have turned a `bigint` into a `number`, which the adapter would not expect.
 */
function adapterOf(datatype: Datatype, types: Customizations['types']): AdapterUse | undefined {
  if (types.size === 0) return undefined;
  const kind = javaScriptType(datatype);
  for (let step: Datatype | undefined = datatype; step && javaScriptType(step) === kind; step = step.base) {
    const reference = step.name === undefined ? undefined : types.get(step.name)?.adapter;
    if (reference) return fit(reference, step, step.name ?? '');
    if (step.name !== undefined && splitExpandedName(step.name).namespace === XSD_NAMESPACE) break;
  }
  const item = datatype.itemType && adapterOf(datatype.itemType, types);
  return item && { reference: item.reference, perItem: true };
}
