import type { Bindings } from '@xml/bind/internal';
import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import { nameClash } from '../customization/select.js';
import { hasAttributes } from '../mapping/properties.js';
import { elementsUsedBy } from '../mapping/references.js';
import { splitNamespaces } from '../mapping/split-namespaces.js';
import { complexTypesOf, isAnonymous, nameOfType } from '../mapping/types.js';
import { camelCase, pascalCase, RESERVED_WORDS, suffixFrom } from '../naming/identifiers.js';
import { nameFiles } from '../naming/name-files.js';
import { type NameRequest, Scope } from '../naming/scope.js';
import { deservesName, entryListsOf, ownerOf } from './entry-lists.js';
import { orderNamespaces } from './order-namespaces.js';
import type { Analysis, Module, Program, TypeKey } from './program.js';

/** Words that generated modules use themselves, and that TypeScript does not take as the name of a type. */
export const MODULE_WORDS: readonly string[] = [
  ...RESERVED_WORDS,
  ...'xml xs ns bindings elements types assertions globalThis'.split(' '),
  ...'any unknown never string number bigint boolean symbol object undefined keyof readonly infer unique type as'.split(
    ' ',
  ),
];

/** Names each module, and within it the types and elements. What other namespaces hold has no say in these names. */
export function nameExports(analysis: Analysis): Program {
  const { bindings, customizations } = analysis;
  const parts = splitNamespaces(bindings);
  const namespaces = orderNamespaces(parts);
  const fileNames = nameFiles(namespaces, customizations.modules);
  const referenced = new Set((bindings.types ?? []).flatMap(elementsUsedBy));
  const modules = namespaces.map((namespace): [string, Module] => {
    const part = parts.get(namespace) ?? {};
    const name = fileNames.get(namespace) ?? namespace;
    const episode = customizations.episodes.get(namespace);
    const scope = new Scope(MODULE_WORDS);
    const typeNames = nameTypes(part, scope, analysis);
    const unionNames = episode === undefined ? nameUnions(part, scope, typeNames, referenced, analysis) : [];
    const module: Module = {
      namespace,
      bindings: part,
      name,
      specifier: episode ?? `./${name}.js`,
      isEpisode: episode !== undefined,
      typeNames: new Map([...typeNames, ...unionNames]),
      elementNames: nameElements(part, analysis),
    };
    return [namespace, module];
  });
  return { ...analysis, modules: new Map(modules) };
}

/** Names that the config chose come first; the others make way for them. */
function claimWithChosen<Key>(
  scope: Scope,
  requests: readonly (NameRequest<Key> & { readonly chosen: string | undefined })[],
): Map<Key, string> {
  const chosenNames = requests.flatMap(({ key, chosen }): [Key, string][] => {
    if (chosen === undefined) return [];
    if (scope.has(chosen)) throw nameClash(chosen, 'in its module');
    return [[key, scope.claim(chosen)]];
  });
  return new Map([...chosenNames, ...scope.claimAll(requests.filter(({ chosen }) => chosen === undefined))]);
}

function nameTypes(part: Bindings, scope: Scope, { customizations }: Analysis): Map<TypeKey, string> {
  const requests = (part.types ?? []).map(nameOfType).map((name) => {
    const { local } = splitExpandedName(name);
    const steps = local.replace(/~\d+/g, '').split('/');
    const preferred = pascalCase(steps.map(suffixFrom).join(''));
    const key: TypeKey = `type ${name}`;
    const chosen = customizations.types.get(name)?.name;
    if (!isAnonymous(name)) return { key, chosen, preferred, rank: preferred === local ? 0 : 1, suffixes: ['Type'] };
    return { key, chosen, preferred, rank: steps.length + (steps[0] === '' ? 0 : 1), suffixes: ['Element'] };
  });
  return claimWithChosen(scope, requests);
}

function nameUnions(
  part: Bindings,
  scope: Scope,
  typeNames: ReadonlyMap<TypeKey, string>,
  referenced: ReadonlySet<ExpandedName>,
  analysis: Analysis,
): Map<TypeKey, string> {
  const { hierarchy, substitutions } = analysis;
  const requests: NameRequest<TypeKey>[] = [];
  const request = (key: TypeKey, preferred: string, suffix: string) =>
    requests.push({ key, preferred, rank: 0, suffixes: [suffix] });
  for (const type of complexTypesOf(part)) {
    const name = typeNames.get(`type ${type.complexType}`);
    const subtypes = hierarchy.subtypesOf(type);
    if (subtypes.length > 0) {
      request(`subtypes ${type.complexType}`, `Any${name}`, 'Subtype');
      if (hierarchy.mayBeNil(type) && [type, ...subtypes].some(hasAttributes)) {
        request(`nillable ${type.complexType}`, `Nillable${name}`, 'Subtype');
      }
    }
    for (const list of entryListsOf(type)) {
      if (!deservesName(list) || ownerOf(list, type, analysis) !== type) continue;
      request(`entries ${type.complexType} ${list.property}`, name + suffixFrom(list.property), 'Entry');
    }
  }
  for (const { element } of part.elements ?? []) {
    if (!referenced.has(element) || substitutions.membersOf(element).length < 2) continue;
    request(`substitutes ${element}`, `${pascalCase(splitExpandedName(element).local)}Group`, 'Member');
  }
  return scope.claimAll(requests);
}

function nameElements(part: Bindings, { customizations }: Analysis): Map<ExpandedName, string> {
  const requests = (part.elements ?? []).map(({ element }) => {
    const { local } = splitExpandedName(element);
    const preferred = camelCase(local);
    const chosen = customizations.elements.get(element);
    return { key: element, chosen, preferred, rank: preferred === local ? 0 : 1, suffixes: ['Element'] };
  });
  return claimWithChosen(new Scope(), requests);
}
