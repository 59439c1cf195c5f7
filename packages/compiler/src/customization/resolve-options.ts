import { type Bindings, xs } from '@xml/bind/codegen-v1';
import type { ExpandedName } from '@xml/core/internal';
import { builtinType } from '@xml/datatypes/internal';
import { propertiesOf } from '../mapping/properties.js';
import { splitNamespaces } from '../mapping/split-namespaces.js';
import { complexTypesOf, lineages, nameOfType } from '../mapping/types.js';
import { invalidOption } from './check-options.js';
import { readEpisodeRecord, withEpisode } from './episodes.js';
import type { Customization, GenerateOptions } from './options.js';
import { customizationsIn, matches, select, unmatched } from './select.js';

/** A component that is kept with all that it needs. */
type Root = { readonly element: ExpandedName } | { readonly type: ExpandedName };

/** The options with every key matched to the schema. */
export interface Customizations {
  readonly modules: ReadonlyMap<string, string>;
  readonly episodes: ReadonlyMap<string, string>;
  /** By namespace: the `types` that an episode was generated with, where that is known. */
  readonly episodeTypes: ReadonlyMap<string, Customizations['types']>;
  readonly types: ReadonlyMap<ExpandedName, Customization>;
  /** By the type that declares the property, then by its default name. */
  readonly properties: ReadonlyMap<ExpandedName, ReadonlyMap<string, Customization>>;
  readonly elements: ReadonlyMap<ExpandedName, string>;
  readonly roots: readonly Root[] | undefined;
  readonly importPrefix: string;
}

export function resolveOptions(bindings: Bindings, options: GenerateOptions): Customizations {
  const namespaces = [...splitNamespaces(bindings).keys()];
  const byNamespace = (record: Readonly<Record<string, string>> = {}) => {
    const unknown = Object.keys(record).find((key) => !namespaces.includes(key));
    if (unknown !== undefined) throw unmatched(unknown, 'namespace', namespaces);
    return new Map(Object.entries(record));
  };
  const elements = (bindings.elements ?? []).map(({ element }) => element);
  const selectElement = (key: string) => select(key, elements, 'global element');
  const resolveChanges = (given: GenerateOptions) => ({
    types: resolveTypes(bindings, given),
    properties: resolveProperties(bindings, given),
  });
  const episodes = byNamespace(options.episodes);
  const episodeTypes = new Map<string, Customizations['types']>();
  const typeNames = new Set((bindings.types ?? []).map(nameOfType));
  const selectRoot = (key: string): Root =>
    matches(key, elements).length === 0 && matches(key, [...typeNames]).length > 0
      ? { type: select(key, [...typeNames], 'type') }
      : { element: selectElement(key) };
  let changes = resolveChanges(options);
  for (const [namespace, specifier] of episodes) {
    const record = readEpisodeRecord(specifier, options.readEpisode?.(specifier) ?? '');
    if (!record) continue;
    // The earlier compilation may have had schemas that this one has not.
    const types = Object.entries(record.types).filter(([key]) => key.startsWith('xs:') || typeNames.has(key));
    const properties = Object.entries(record.properties).filter(([key]) => typeNames.has(key.replace(/\.[^.]*$/, '')));
    const earlier = resolveChanges({ types: Object.fromEntries(types), properties: Object.fromEntries(properties) });
    episodeTypes.set(namespace, earlier.types);
    changes = withEpisode(changes, earlier, namespace);
  }
  return {
    modules: byNamespace(options.modules),
    episodes,
    episodeTypes,
    ...changes,
    elements: new Map(Object.entries(options.elements ?? {}).map(([key, name]) => [selectElement(key), name])),
    roots: options.roots?.map(selectRoot),
    importPrefix: options.importPrefix ?? '@xml/',
  };
}

function resolveTypes(bindings: Bindings, options: GenerateOptions): Customizations['types'] {
  const names = (bindings.types ?? []).map(nameOfType);
  return new Map(
    customizationsIn(options.types).map(([key, customization]) => {
      if (!key.startsWith('xs:')) return [select(key, names, 'type'), customization];
      const local = key.slice('xs:'.length);
      if (!builtinType(local, '1.1')) throw unmatched(key, 'built-in simple type', []);
      if (customization.name !== undefined) throw invalidOption(key, 'a built-in type takes an adapter, but no name.');
      return [xs(local), customization];
    }),
  );
}

function resolveProperties(bindings: Bindings, options: GenerateOptions): Customizations['properties'] {
  const types = complexTypesOf(bindings);
  const names = types.map(nameOfType);
  const lineageOf = lineages(bindings);
  const resolved = new Map<ExpandedName, Map<string, Customization>>();
  for (const [key, customization] of customizationsIn(options.properties)) {
    const dot = key.lastIndexOf('.');
    if (dot < 0) throw invalidOption(key, 'a property is named as Type.property.');
    const [typeKey, property] = [key.slice(0, dot), key.slice(dot + 1)];
    const name = select(typeKey, names, 'complex type');
    const lineage = types.filter((type) => type.complexType === name).flatMap(lineageOf);
    const own = lineage.slice(0, 1).flatMap(propertiesOf);
    const found = own.find((candidate) => candidate.name === property);
    if (!found) {
      const candidates = own.map((candidate) => `${typeKey}.${candidate.name}`);
      throw unmatched(key, 'property', candidates);
    }
    const owner = lineage.findLast((type) => propertiesOf(type).some((candidate) => candidate.name === property));
    if (owner && owner.complexType !== name) {
      throw invalidOption(key, `the property is inherited, so change it as ${owner.complexType}.${property}.`);
    }
    if (customization.adapter && !found.adaptable) {
      throw invalidOption(key, 'an adapter needs a property that holds one kind of element, attribute or text.');
    }
    resolved.set(name, (resolved.get(name) ?? new Map()).set(property, customization));
  }
  return resolved;
}
