import type { NamespaceDeclaration, XmlError } from '@xml/core';
import {
  type ExpandedName,
  expandedName,
  fatalError,
  splitExpandedName,
  XML_NAMESPACE,
  XSD_NAMESPACE,
} from '@xml/core/internal';
import type { CompiledGrammar } from '@xml/grammar/internal';
import { namespaceLabels } from '../naming/namespace-labels.js';
import { Scope } from '../naming/scope.js';
import type { SchemaNode } from './schema-node.js';

export function inexpressible(problem: string): XmlError {
  return fatalError('schemagen-inexpressible', `XSD cannot express this model: ${problem}`);
}

/**
 * The schema documents that are being built, one for each namespace. They all use the same prefixes. The functions
 * that build their nodes call the target namespace of the document at hand `home`.
 */
export class SchemaSet {
  readonly grammar: CompiledGrammar;
  /** The keys of what needs a name because it is used more than once. */
  readonly repeats: ReadonlySet<string>;
  /** The identity constraints written so far. */
  readonly constraints = new Set<ExpandedName>();
  /** The keys of the global elements that the schema needs though the grammar does not have them. */
  readonly addedElements = new Map<ExpandedName, string>();
  readonly documents = new Map<string, SchemaNode[]>();
  /** By namespace. */
  readonly prefixes = new Map([[XML_NAMESPACE, 'xml']]);
  readonly #borrowed: readonly NamespaceDeclaration[];
  readonly #names: Scope;
  readonly #hoisted = new Map<string, ExpandedName>();

  constructor(grammar: CompiledGrammar, repeats: ReadonlySet<string>) {
    this.grammar = grammar;
    this.repeats = repeats;
    this.#borrowed = grammar.grammars.flatMap(declarationsIn);
    this.#names = new Scope(grammar.types.keys());
  }

  add(namespace: string, component?: SchemaNode): void {
    const document = this.documents.get(namespace) ?? [];
    if (component) document.push(component);
    this.documents.set(namespace, document);
  }

  /** A prefix that no default value, enumeration or test binds to anything else. */
  prefixOf(namespace: string): string {
    const known = this.prefixes.get(namespace);
    if (known !== undefined) return known;
    const others = this.#borrowed.filter(([, bound]) => bound !== namespace);
    const taken = new Scope(['vc', ...this.prefixes.values(), ...others.map(([prefix]) => prefix)]);
    const preferred = this.grammar.grammars
      .flatMap(({ prefixes = [] }) => prefixes)
      .find(([, bound]) => bound === namespace);
    const label = namespace === XSD_NAMESPACE ? 'xs' : preferred?.[0] || namespaceLabels(namespace)[0];
    const prefix = taken.claim(/^(?:\d|xml)/.test(label) ? `ns-${label}` : label);
    this.prefixes.set(namespace, prefix);
    return prefix;
  }

  qname(name: ExpandedName): string {
    const { namespace, local } = splitExpandedName(name);
    return namespace === '' ? local : `${this.prefixOf(namespace)}:${local}`;
  }

  /** Makes a top-level component of what cannot stand in place, once for each `key`, and gives its QName. */
  hoist(key: string, namespace: string, preferred: string, build: (name: string) => SchemaNode): string {
    let name = this.#hoisted.get(key);
    if (name === undefined) {
      name = this.#names.claim(expandedName(namespace, preferred));
      this.#hoisted.set(key, name);
      this.add(namespace, build(splitExpandedName(name).local));
    }
    return this.qname(name);
  }
}

/** The prefixes that literals and tests bring along. */
function declarationsIn(data: unknown): NamespaceDeclaration[] {
  if (typeof data !== 'object' || data === null) return [];
  return Object.entries(data).flatMap(([key, value]) => {
    if (key === 'namespaces' && ('text' in data || 'test' in data)) return value;
    return key === 'imports' || key === 'engine' || key === 'adapter' ? [] : declarationsIn(value);
  });
}
