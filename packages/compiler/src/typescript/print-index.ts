import type { GeneratedFile } from '../generated-file.js';
import { complexTypesOf } from '../mapping/types.js';
import { camelCase, suffixFrom } from '../naming/identifiers.js';
import { Scope } from '../naming/scope.js';
import { printFrom, renamed } from './module-scope.js';
import { MODULE_WORDS } from './name-exports.js';
import { ELEMENTS_DOC, sourceFile, TYPES_DOC } from './print-module.js';
import type { Module, Program } from './program.js';
import { bracketed, propertyKey, stringLiteral, WIDTH } from './text.js';

/** A name that a module exports, with the one that it has in the index. */
interface Export {
  readonly module: Module;
  readonly name: string;
  readonly alias: string;
  /** Whether another module exports the same name. */
  readonly contested: boolean;
}

/** `index.ts`: all modules in one. Where two export one name, the later gets its module's name as a suffix. */
export function printIndex(program: Program): GeneratedFile {
  const all = [...program.modules.values()];
  const own = all.filter(({ isEpisode }) => !isEpisode);
  const scope = new Scope(MODULE_WORDS);
  const variables = new Map(all.map((module) => [module, scope.claim(camelCase(module.name), ['Module'])]));
  const typeExports = merge(own, ({ typeNames }) => typeNames.values());
  const elementExports = merge(own, ({ elementNames }) => elementNames.values());

  const reexports = own.flatMap((module) => {
    const contested = typeExports.filter((one) => one.module === module && one.contested);
    const names = contested.map(({ name, alias }) => renamed(name, alias)).sort();
    const whole = `export type * from ${stringLiteral(module.specifier)};`;
    return names.length === 0 ? [whole] : [whole, printFrom('export type', names, module.specifier)];
  });
  const handles = (table: 'elements' | 'types', exports: readonly Export[]) => {
    const tables = own
      .filter((module) => exports.some((one) => one.module === module))
      .map((module) => `${variables.get(module)}.${table}`);
    const settled = exports
      .filter(({ contested }) => contested)
      .map(({ module, name, alias }) => `${propertyKey(alias)}: ${variables.get(module)}.${table}.${name}`);
    const lists = [
      bracketed('[', tables, ']', WIDTH - 42),
      ...(settled.length > 0 ? [bracketed('{', settled.sort(), '}')] : []),
    ];
    return `export const ${table} = ${tables.length > 1 ? `xml.joinHandles(${lists.join(', ')})` : (tables[0] ?? '{}')};`;
  };
  const complexNames = new Map(own.map((module) => [module, complexTypeNames(module)]));
  const complexExports = typeExports.filter(({ module, name }) => complexNames.get(module)?.has(name));
  // In the order of `bindingsFromSchema`.
  const parts = all
    .toSorted((a, b) => (a.namespace < b.namespace ? -1 : 1))
    .map((one) => `${variables.get(one)}.bindings`);
  const bindings = bracketed('{', [`imports: ${bracketed('[', parts, ']', WIDTH - 12)}`], '}', WIDTH - 39);
  const imports = [
    `import * as xml from ${stringLiteral(`${program.customizations.importPrefix}bind/codegen-v1`)};`,
    ...all.map((module) => `import * as ${variables.get(module)} from ${stringLiteral(module.specifier)};`),
  ];
  return sourceFile('index.ts', 'The bindings, elements and types of all namespaces.', [
    imports.join('\n'),
    reexports.join('\n'),
    `/** What \`createContext\` takes. */\nexport const bindings: xml.Bindings = ${bindings};`,
    `${ELEMENTS_DOC}\n${handles('elements', elementExports)}`,
    `${TYPES_DOC}\n${handles('types', complexExports)}`,
  ]);
}

function complexTypeNames({ bindings, typeNames }: Module): Set<string | undefined> {
  return new Set(complexTypesOf(bindings).map(({ complexType }) => typeNames.get(`type ${complexType}`)));
}

function merge(modules: readonly Module[], namesOf: (module: Module) => Iterable<string>): Export[] {
  const exports = modules.flatMap((module) => [...namesOf(module)].map((name) => ({ module, name })));
  const aliases = new Scope().claimAll(
    exports.map((key) => ({ key, preferred: key.name, rank: 0, suffixes: [suffixFrom(key.module.name)] })),
  );
  const contested = new Set(exports.filter((one) => aliases.get(one) !== one.name).map(({ name }) => name));
  return exports.map((one) => ({ ...one, alias: aliases.get(one) ?? one.name, contested: contested.has(one.name) }));
}
