import { XML_NAMESPACE } from './qname.js';

/** One `xmlns` declaration. The prefix `''` is the default namespace; the namespace `''` undeclares. */
export type NamespaceDeclaration = readonly [prefix: string, namespace: string];

/**
 * The prefixes in scope at an element. It is immutable, so a handler may keep it, and an element that
 * declares nothing shares its parent's. See also `prefixOf`, `declarationsInScope` and `declarationsWithin`.
 */
export class NamespaceContext {
  /** The context outside the root element: only `xml` is bound. */
  static readonly empty: NamespaceContext = new NamespaceContext(new Map());

  /** @internal */
  declare readonly outer: NamespaceContext | undefined;
  /** @internal */
  declare readonly declared: ReadonlyMap<string, string>;

  private constructor(declared: ReadonlyMap<string, string>, outer?: NamespaceContext) {
    this.outer = outer;
    this.declared = declared;
  }

  /** The context of a child element that makes these declarations. */
  declare(declarations: Iterable<NamespaceDeclaration>): NamespaceContext {
    const declared = new Map(declarations);
    return declared.size ? new NamespaceContext(declared, this) : this;
  }

  /** The namespace of a prefix, or `undefined` if it is unbound. For the prefix `''`, no default gives `''`. */
  namespaceOf(prefix: string): string | undefined {
    let namespace: string | undefined;
    for (let scope: NamespaceContext | undefined = this; scope && namespace === undefined; scope = scope.outer) {
      namespace = scope.declared.get(prefix);
    }
    return namespace || (prefix === 'xml' ? XML_NAMESPACE : prefix ? undefined : '');
  }
}
