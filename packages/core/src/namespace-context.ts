import { XML_NAMESPACE } from './qname.js';

/** One `xmlns` declaration. The prefix `''` is the default namespace; the namespace `''` undeclares. */
export type NamespaceDeclaration = readonly [prefix: string, namespace: string];

const NONE: readonly NamespaceDeclaration[] = [];

/**
 * The prefixes in scope at an element. It is immutable, so a handler may keep it, and an element that
 * declares nothing shares its parent's.
 */
export class NamespaceContext {
  /** The context outside the root element: only `xml` is bound. */
  static readonly empty: NamespaceContext = new NamespaceContext(undefined, new Map());

  readonly #outer: NamespaceContext | undefined;
  readonly #declared: ReadonlyMap<string, string>;
  #prefixes: Map<string, string[]> | undefined;

  private constructor(outer: NamespaceContext | undefined, declared: ReadonlyMap<string, string>) {
    this.#outer = outer;
    this.#declared = declared;
  }

  /** The context of a child element that makes these declarations. */
  declare(declarations: Iterable<NamespaceDeclaration>): NamespaceContext {
    const declared = new Map(declarations);
    return declared.size === 0 ? this : new NamespaceContext(this, declared);
  }

  /** The namespace of a prefix, or `undefined` if it is unbound. For the prefix `''`, no default gives `''`. */
  namespaceOf(prefix: string): string | undefined {
    for (let scope: NamespaceContext | undefined = this; scope; scope = scope.#outer) {
      const namespace = scope.#declared.get(prefix);
      if (namespace !== undefined) return namespace === '' && prefix !== '' ? undefined : namespace;
    }
    if (prefix === '') return '';
    return prefix === 'xml' ? XML_NAMESPACE : undefined;
  }

  /**
   * The innermost prefix of a namespace, or `undefined` if it has none. The default namespace does not
   * apply to attributes: pass `allowDefault: false` for them.
   */
  prefixOf(namespace: string, allowDefault = true): string | undefined {
    if (namespace === XML_NAMESPACE) return 'xml';
    if (namespace === '') return allowDefault && this.namespaceOf('') === '' ? '' : undefined;
    for (let scope: NamespaceContext | undefined = this; scope; scope = scope.#outer) {
      for (const prefix of scope.#prefixesOf(namespace) ?? []) {
        if ((allowDefault || prefix !== '') && this.namespaceOf(prefix) === namespace) return prefix;
      }
    }
    return undefined;
  }

  /** Every binding in scope but that of `xml`, outermost first. */
  inScope(): NamespaceDeclaration[] {
    const scopes: NamespaceContext[] = [];
    for (let scope: NamespaceContext | undefined = this; scope; scope = scope.#outer) scopes.push(scope);
    const bindings = new Map(scopes.reverse().flatMap((scope) => [...scope.#declared]));
    return [...bindings].filter(([prefix, namespace]) => namespace !== '' && prefix !== 'xml');
  }

  /**
   * What an element with this context declares when its parent has the context `outer`. If this context was
   * not made from `outer`, as at the root of a fragment, these are the bindings that differ.
   */
  declarationsWithin(outer: NamespaceContext): readonly NamespaceDeclaration[] {
    if (this === outer) return NONE;
    if (this.#outer === outer) return [...this.#declared];
    const changed = this.inScope().filter(([prefix, namespace]) => outer.namespaceOf(prefix) !== namespace);
    if (this.namespaceOf('') === '' && outer.namespaceOf('') !== '') changed.unshift(['', '']);
    return changed;
  }

  #prefixesOf(namespace: string): readonly string[] | undefined {
    if (!this.#prefixes) {
      this.#prefixes = new Map();
      for (const [prefix, declared] of this.#declared) {
        const known = this.#prefixes.get(declared);
        if (known) known.push(prefix);
        else this.#prefixes.set(declared, [prefix]);
      }
    }
    return this.#prefixes.get(namespace);
  }
}
