import { type ExpandedName, remember, splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import type { AdapterUse } from '../customization/attach-adapters.js';
import type { AdapterReference } from '../customization/options.js';
import { camelCase, suffixFrom } from '../naming/identifiers.js';
import { namespaceLabels } from '../naming/namespace-labels.js';
import { Scope } from '../naming/scope.js';
import { MODULE_WORDS } from './name-exports.js';
import type { Module, Program, TypeKey } from './program.js';
import { bracketed, stringLiteral, WIDTH } from './text.js';

/** The names in one generated module. Asking for something from elsewhere imports it, so no import is unused. */
export class ModuleScope {
  readonly program: Program;
  readonly module: Module;
  readonly #names: Scope;
  /** By specifier: the local name of each export. */
  readonly #valueImports = new Map<string, Map<string, string>>();
  readonly #typeImports = new Map<string, Map<string, string>>();
  /** By namespace: the function that makes its expanded names. */
  readonly #namespaces = new Map<string, string>();
  /** The global type of binary values, which a type of the schema may hide. */
  readonly bytes: string;

  constructor(program: Program, module: Module) {
    this.program = program;
    this.module = module;
    this.#names = new Scope([...MODULE_WORDS, ...module.typeNames.values()]);
    this.bytes = this.#names.has('Uint8Array') ? 'globalThis.Uint8Array' : this.#names.claim('Uint8Array');
  }

  /** A free name for a constant. */
  claim(preferred: string): string {
    return this.#names.claim(preferred);
  }

  /** The local name of an exported type of the module that has `owner`, if it exports one under this key. */
  findType(key: TypeKey, owner: ExpandedName): string | undefined {
    const home = this.program.modules.get(splitExpandedName(owner).namespace);
    const name = home?.typeNames.get(key);
    if (!home || name === undefined || home === this.module) return name;
    return this.#import(this.#typeImports, home.specifier, name, [suffixFrom(home.name)]);
  }

  typeName(name: ExpandedName): string {
    return this.findType(`type ${name}`, name) ?? 'unknown';
  }

  isFromEpisode(name: ExpandedName): boolean {
    return this.program.customizations.episodes.has(splitExpandedName(name).namespace);
  }

  /** The expression for an expanded name. */
  expandedName(name: ExpandedName): string {
    const { namespace, local } = splitExpandedName(name);
    return namespace === '' ? stringLiteral(name) : `${this.#makerOf(namespace)}(${stringLiteral(local)})`;
  }

  /** The expression for the handle of an element or a type whose values have this TypeScript type. */
  handle(kind: 'element' | 'type', name: ExpandedName, value: string): string {
    const { namespace, local } = splitExpandedName(name);
    if (namespace === '' || namespace === XSD_NAMESPACE) return `xml.${kind}<${value}>(${this.expandedName(name)})`;
    return `${this.#makerOf(namespace)}.${kind}<${value}>(${stringLiteral(local)})`;
  }

  /** The expression for an adapter. */
  adapter({ reference, perItem }: AdapterUse): string {
    const adapter = this.adapterName(reference);
    return perItem ? `${this.#importFromLibrary('bind/adapters', 'listAdapter')}(${adapter})` : adapter;
  }

  adapterName(reference: AdapterReference): string {
    if (typeof reference === 'string') return this.#importFromLibrary('bind/adapters', reference);
    return this.#import(this.#valueImports, reference.from, reference.import, ['Adapter']);
  }

  engine(): string {
    const specifier = `${this.program.customizations.importPrefix}validation/assertions-v1`;
    this.#valueImports.set(specifier, new Map([['assertions', 'assertions']]));
    return 'assertions';
  }

  /** The imports and the name-making constants, once all else has been printed. */
  preamble(): string[] {
    const imports = [
      `import * as xml from ${stringLiteral(`${this.program.customizations.importPrefix}bind/codegen-v1`)};`,
      ...printImports('import', this.#valueImports),
      ...printImports('import type', this.#typeImports),
    ];
    const makers = [...this.#namespaces].map(([namespace, maker]) =>
      maker === 'xs' ? 'const { xs } = xml;' : `const ${maker} = xml.namespace(${stringLiteral(namespace)});`,
    );
    return [imports.join('\n'), makers.sort().join('\n')];
  }

  #makerOf(namespace: string): string {
    return remember(this.#namespaces, namespace, () => this.#nameNamespace(namespace));
  }

  #nameNamespace(namespace: string): string {
    if (namespace === XSD_NAMESPACE) return 'xs';
    if (namespace === this.module.namespace) return 'ns';
    const home = this.program.modules.get(namespace);
    const label = home?.bindings.prefixes?.[0]?.[0] ?? home?.name ?? namespaceLabels(namespace)[0];
    return this.#names.claim(camelCase(label), ['Namespace']);
  }

  #importFromLibrary(path: string, name: string): string {
    return this.#import(this.#valueImports, this.program.customizations.importPrefix + path, name, []);
  }

  #import(imports: Map<string, Map<string, string>>, specifier: string, name: string, suffixes: string[]): string {
    const names = imports.get(specifier) ?? new Map<string, string>();
    const local = names.get(name) ?? this.#names.claim(name, suffixes);
    imports.set(specifier, names.set(name, local));
    return local;
  }
}

function printImports(keyword: string, imports: ReadonlyMap<string, ReadonlyMap<string, string>>): string[] {
  return [...imports.keys()].sort().map((specifier) => {
    const names = [...(imports.get(specifier) ?? [])].map(([name, local]) => renamed(name, local));
    return printFrom(keyword, names.sort(), specifier);
  });
}

export function renamed(name: string, alias: string): string {
  return name === alias ? name : `${name} as ${alias}`;
}

/** An import or export of names. */
export function printFrom(keyword: string, names: readonly string[], specifier: string): string {
  const from = ` from ${stringLiteral(specifier)};`;
  return `${keyword} ${bracketed('{', names, '}', WIDTH - keyword.length - from.length - 1)}${from}`;
}
