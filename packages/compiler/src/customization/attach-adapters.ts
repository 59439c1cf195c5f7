import type { Bindings } from '@xml/bind/internal';
import { splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import type { Datatype, ValueType } from '@xml/datatypes/internal';
import type { CompiledGrammar, TypeReference } from '@xml/grammar/internal';
import { leavesIn } from '../mapping/particles.js';
import { wholeContentProperty } from '../mapping/properties.js';
import { complexTypesOf, lineages } from '../mapping/types.js';
import type { AdapterReference } from './options.js';
import type { Customizations } from './resolve-options.js';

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
  const ofDatatype = (datatype: Datatype) => adapterOf(datatype, customizations);
  const ofSimple = (reference: TypeReference | undefined) => {
    const { source, datatype } = grammar.type(reference);
    return !source && datatype ? ofDatatype(datatype) : undefined;
  };
  const attach = (map: Map<object, AdapterUse>, node: object, use: AdapterUse | undefined) => {
    if (use) map.set(node, use);
  };

  for (const element of bindings.elements ?? []) attach(ofNode, element, ofSimple(element.type));
  const lineageOf = lineages(bindings);
  for (const type of complexTypesOf(bindings)) {
    const byProperty = new Map<string | undefined, AdapterUse>();
    for (const { complexType } of lineageOf(type)) {
      for (const [property, { name = property, adapter }] of customizations.properties.get(complexType) ?? []) {
        if (adapter) byProperty.set(name, { reference: adapter });
      }
    }
    const reference = customizations.types.get(type.complexType)?.adapter;
    attach(ofNode, type, reference && { reference });
    if (type.text) attach(ofText, type, byProperty.get(wholeContentProperty(type)) ?? ofSimple(type.text));
    for (const use of type.attributes ?? []) {
      attach(ofNode, use, byProperty.get(use.property) ?? ofDatatype(grammar.datatype(use.type)));
    }
    for (const leaf of leavesIn(type.content)) {
      attach(ofNode, leaf, byProperty.get(leaf.property) ?? ('element' in leaf ? ofSimple(leaf.type) : undefined));
    }
  }
  return { ofNode, ofText, ofDatatype };
}

function javaScriptType(type: ValueType): string {
  return type.kind === 'literals' ? typeof type.values[0] : type.kind;
}

/**
 * The adapter of the nearest type that has one. The search ends at a built-in type, so that one for `xs:decimal` leaves
 * `xs:int` alone, and where facets have turned a `bigint` into a `number`, which the adapter would not expect.
 */
function adapterOf(datatype: Datatype, customizations: Customizations): AdapterUse | undefined {
  const kind = javaScriptType(datatype.valueType);
  for (let step: Datatype | undefined = datatype; step && javaScriptType(step.valueType) === kind; step = step.base) {
    const reference = step.name === undefined ? undefined : customizations.types.get(step.name)?.adapter;
    if (reference) return { reference };
    if (step.name !== undefined && splitExpandedName(step.name).namespace === XSD_NAMESPACE) break;
  }
  const item = datatype.itemType && adapterOf(datatype.itemType, customizations);
  return item && { reference: item.reference, perItem: true };
}
