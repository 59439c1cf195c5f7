import type { QName } from '@xml/core';
import {
  type ExpandedName,
  expandedName,
  nearestSpelling,
  quote,
  remember,
  splitExpandedName,
  XML_NAMESPACE,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from '@xml/core/internal';
import {
  type AttributeDeclaration,
  type AttributeUse,
  CompiledGrammar,
  type ComplexType,
  type ElementDeclaration,
  type IdentityConstraint,
  type NamedSimpleType,
  type Particle,
  type TypeReference,
} from '@xml/grammar/internal';
import type { Dialect } from '../dialect.js';
import type { Redefinitions } from '../documents/apply-redefinitions.js';
import type { MissingDocument } from '../documents/collect-documents.js';
import type { Definitions, SymbolSpace } from '../documents/define-components.js';
import { isBuiltIn } from '../documents/include-conditionally.js';
import { declaredName, expand, isGlobal, referencedName, type SchemaNode } from '../documents/schema-node.js';
import { limitError, MAX_DEPTH } from '../limits.js';
import { describeNamespace, type Problems, shortName } from '../problems.js';
import type { AttributeSet } from './lower-attributes.js';

const CIRCULARITY_RULES: Readonly<Record<string, string>> = {
  simpleType: 'st-props-correct.2',
  complexType: 'ct-props-correct.3',
  element: 'e-props-correct.6',
  group: 'mg-props-correct.2',
  attributeGroup: 'src-attribute_group.3',
};

/** Offered as spellings for a type that is not found. */
const COMMON_TYPES =
  /* @__PURE__ */ 'string token boolean decimal integer int long double float date dateTime time duration anyURI base64Binary positiveInteger nonNegativeInteger anyType'.split(
    ' ',
  );

const MAX_SUGGESTIONS = 20;

/** What the name of a type leads to: the name of a built-in type, a definition, or nothing. */
export type TypeTarget = ExpandedName | SchemaNode | undefined;

/** The height of a definition that is being built. */
const OPEN = 0;

/** The state that the passes share while they turn nodes into components. */
export class Lowering {
  readonly simpleTypes = new Map<SchemaNode, TypeReference>();
  readonly complexTypes = new Map<SchemaNode, ComplexType>();
  readonly elementDeclarations = new Map<SchemaNode, ElementDeclaration>();
  readonly attributeDeclarations = new Map<SchemaNode, AttributeDeclaration>();
  readonly uses = new Map<SchemaNode, AttributeUse | undefined>();
  readonly modelGroups = new Map<SchemaNode, Particle>();
  readonly attributeGroups = new Map<SchemaNode, AttributeSet>();
  readonly identityConstraints = new Map<ExpandedName, IdentityConstraint>();
  /** Every type that goes into the Grammar by name. */
  readonly namedTypes = new Map<ExpandedName, ComplexType | NamedSimpleType>();
  /** The node of each component, for the positions of errors. */
  readonly origins = new Map<object, SchemaNode>();
  /** Work that waits until no definition is half done, because it may lead back to one. */
  readonly later: (() => void)[] = [];
  /** Work that waits until every component is there. */
  readonly atTheEnd: (() => void)[] = [];
  /** Each global element with those that can stand in for it, from the first time that a rule asks. */
  substitutionGroups: Map<ExpandedName, ElementDeclaration[]> | undefined;
  /** The components lowered so far, as the checker sees them. */
  readonly compiled: CompiledGrammar;

  readonly #names = new Map<SchemaNode, ExpandedName>();
  readonly #uses = new Map<ExpandedName, number>();
  /** The length of the longest chain of definitions below each. It keeps the limit independent of their order. */
  readonly #heights = new Map<SchemaNode, number>();
  #height = 0;
  #depth = 0;
  #unresolved = 0;

  constructor(
    readonly dialect: Dialect,
    readonly problems: Problems,
    readonly definitions: Definitions,
    readonly redefinitions: Redefinitions,
    private readonly missingDocuments: readonly MissingDocument[],
  ) {
    this.compiled = new CompiledGrammar([{ version: dialect.version }], dialect.checking);
  }

  get isXsd11(): boolean {
    return this.dialect.version === '1.1';
  }

  /** Builds the component of a node once. It gives `undefined` if `user` closes a cycle of definitions. */
  once<T>(cache: Map<SchemaNode, T>, node: SchemaNode, user: SchemaNode, build: () => T): T | undefined {
    let height = this.#heights.get(node);
    if (height === OPEN) {
      this.problems.damage(
        user,
        CIRCULARITY_RULES[node.tagName] ?? 'src-resolve',
        `The ${node.tagName} ${shortName(declaredName(node))} is defined in terms of itself.`,
      );
      return undefined;
    }
    let component = height ? cache.get(node) : undefined;
    if (height === undefined) {
      const outer = this.#height;
      this.#height = 0;
      this.#heights.set(node, OPEN);
      if (++this.#depth <= MAX_DEPTH) component = build();
      if (component === undefined || this.#height >= MAX_DEPTH) {
        throw limitError('The depth of nested definitions', MAX_DEPTH, node.startTag);
      }
      this.#depth--;
      height = this.#height + 1;
      cache.set(node, component);
      this.#heights.set(node, height);
      this.#height = outer;
    }
    this.#height = Math.max(this.#height, height);
    this.problems.spreadDamage(node, user);
    return component;
  }

  isOpen(node: SchemaNode): boolean {
    return this.#heights.get(node) === OPEN;
  }

  /** Whether a type is incomplete for an error that has been reported. */
  isDamaged(type: TypeReference | undefined): boolean {
    const definition = typeof type === 'string' ? this.namedTypes.get(type) : type;
    const origin = definition && this.origins.get(definition);
    return !!origin && this.problems.isDamaged(origin);
  }

  withOrigin<T extends object>(node: SchemaNode, component: T): T {
    this.origins.set(component, node);
    return component;
  }

  addType(node: SchemaNode, type: ComplexType | NamedSimpleType): void {
    this.namedTypes.set(this.nameOf(node), this.withOrigin(node, type));
    this.compiled.add({ types: [type] });
  }

  /** The name of a type in the Grammar, made up from its place if it has none. */
  nameOf(node: SchemaNode): ExpandedName {
    if (isGlobal(node) && !this.redefinitions.replaced.has(node)) return declaredName(node);
    return remember(this.#names, node, () => {
      const name = expandedName(node.owner.ownNamespace, this.#pathOf(node));
      const uses = (this.#uses.get(name) ?? 0) + 1;
      this.#uses.set(name, uses);
      return uses > 1 ? `${name}~${uses}` : name;
    });
  }

  #pathOf(node: SchemaNode): string {
    const name = node.plainAttributes.get('name');
    if (isGlobal(node)) {
      const path = `${node.tagName === 'element' ? '/' : node.tagName === 'group' ? '#' : ''}${name}`;
      return this.redefinitions.replaced.has(node) ? `${path}/redefined` : path;
    }
    const outer = node.container ? this.#pathOf(node.container) : '';
    return node.tagName === 'element' || node.tagName === 'alternative' ? `${outer}/${name ?? node.tagName}` : outer;
  }

  resolveType(node: SchemaNode, text: string): TypeTarget {
    const name = referencedName(node, text);
    return isBuiltIn(name, this.dialect.version) ? expand(node, name) : this.resolveGlobal(node, 'type', text);
  }

  /** src-resolve (§3.15.3): the global definition that a QName refers to. */
  resolveGlobal(node: SchemaNode, space: SymbolSpace, text: string): SchemaNode | undefined {
    return this.redefinitions.originals.get(node) ?? this.lookUp(node, space, text, this.definitions.in(space));
  }

  lookUp<T>(node: SchemaNode, what: string, text: string, known: ReadonlyMap<ExpandedName, T>): T | undefined {
    const name = referencedName(node, text);
    const { namespace } = name;
    const visible =
      namespace === node.owner.ownNamespace ||
      node.owner.imports.has(namespace) ||
      [XSD_NAMESPACE, XML_NAMESPACE, XSI_NAMESPACE].includes(namespace);
    const found = known.get(expand(node, name));
    if (found && !visible) {
      this.problems.relaxable(
        node,
        'src-resolve.4',
        `${quote(text)} is in ${describeNamespace(namespace)}, which this document does not import.`,
      );
    }
    if (!found) this.#reportUnresolved(node, what, text, name, known);
    return found;
  }

  #reportUnresolved(
    node: SchemaNode,
    what: string,
    text: string,
    name: QName,
    known: ReadonlyMap<ExpandedName, unknown>,
  ): void {
    const { namespace, local } = name;
    const missing = this.missingDocuments.find((document) => document.namespace === namespace);
    if (missing?.needsXsd11 || (what === 'type' && isBuiltIn(name, '1.1'))) {
      this.problems.needsXsd11(node, `The ${what} ${quote(text)}`);
      return;
    }
    if (missing?.reported) {
      this.problems.abandon(node);
      return;
    }
    // Looking for a spelling is slow, and past the first errors nobody reads on.
    const candidates = this.#unresolved++ < MAX_SUGGESTIONS ? [...known.keys()] : [];
    const builtIns = what === 'type' ? COMMON_TYPES.map((local) => ({ namespace: XSD_NAMESPACE, local })) : [];
    const names = [...builtIns, ...candidates.map(splitExpandedName)];
    const elsewhere = names.find((name) => name.local === local);
    const siblings = names.filter((name) => name.namespace === namespace).map((name) => name.local);
    const nearest = nearestSpelling(local, siblings);
    if (missing && !siblings.length) missing.reported = true;
    const help = nearest
      ? ` Did you mean ${quote(nearest)}?`
      : elsewhere
        ? ` There is one in ${describeNamespace(elsewhere.namespace)}.`
        : '';
    this.problems.damage(
      node,
      'src-resolve',
      `There is no ${what} ${quote(local)} in ${describeNamespace(namespace)}.${help}${missing ? ` ${missing.explanation}` : ''}`,
    );
  }
}
