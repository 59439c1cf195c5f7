import type { Attribute, NamespaceContext, NamespaceDeclaration, QName } from '@xml/core';
import { declarationsWithin, prefixOf } from '@xml/core';
import { expandedName, fatalError, prefixedName, quote, XML_NAMESPACE, XMLNS_NAMESPACE } from '@xml/core/internal';

/** The namespaces at an element: as its producer gave them, and as they are written. */
export interface Scopes {
  /** @internal */
  readonly given: NamespaceContext;
  /** @internal */
  readonly written: NamespaceContext;
}

/** A start tag in which every name has a prefix that is bound to its namespace. */
export interface RepairedTag<Name = QName> {
  readonly name: Name;
  readonly attributes: readonly { readonly name: Name; readonly value: string }[];
  readonly declarations: readonly NamespaceDeclaration[];
  readonly written: NamespaceContext;
}

/** How the names of a start tag get their prefixes and declarations. */
export interface Naming {
  /** Without it there are no namespaces, and names are written as they are. @internal */
  repair?(
    name: QName,
    attributes: readonly Attribute[],
    given: NamespaceContext,
    outer: Scopes,
    isRoot: boolean,
  ): RepairedTag;
  /** Refuses two attributes with one name. @internal */
  checkDistinct?(element: QName, attributes: readonly Attribute[]): void;
}

/** For a producer that has bound every prefix itself, and that repeats no attribute. */
export const AS_GIVEN: Naming = {
  repair: (name, attributes, given, outer) => tagOf(name, attributes, declarationsOf(given, outer), outer),
};

/** For events from a parser with namespaces turned off. Two different names can then have one spelling. */
export const WITHOUT_NAMESPACES: Naming = {
  checkDistinct(element, attributes) {
    const spelled = (name: QName) => ({ namespace: '', local: prefixedName(name) });
    checkDistinct(
      spelled(element),
      attributes.map(({ name, value }) => ({ name: spelled(name), value })),
    );
  },
};

function declarationsOf(given: NamespaceContext, outer: Scopes): NamespaceDeclaration[] {
  // Only XML 1.1 can undeclare a prefix, and leaving it bound changes no name.
  const declarations = declarationsWithin(given, outer.given).filter(
    ([prefix, namespace]) => namespace !== '' || prefix === '',
  );
  for (const [prefix, namespace] of declarations) checkDeclaration(prefix, namespace);
  return declarations;
}

function tagOf<Name>(
  name: Name,
  attributes: RepairedTag<Name>['attributes'],
  declared: readonly NamespaceDeclaration[],
  { written }: Scopes,
): RepairedTag<Name> {
  const declarations = declared.filter(([prefix, namespace]) => written.namespaceOf(prefix) !== namespace);
  return { name, attributes, declarations, written: written.declare(declarations) };
}

/**
 * Chooses prefixes and declarations. The bindings that the producer gives are kept wherever they can be, since
 * text and attribute values may hold names that rely on them.
 */
export class NamespaceRepair implements Naming {
  readonly checkDistinct = checkDistinct;
  readonly #chosen: readonly NamespaceDeclaration[];
  readonly #chosenByNamespace: ReadonlyMap<string, string>;
  readonly #generated = new Map<string, string>();
  #counter = 0;

  constructor(prefixes: Readonly<Record<string, string>> = {}) {
    this.#chosen = Object.entries(prefixes);
    this.#chosenByNamespace = new Map(this.#chosen.map(([prefix, namespace]) => [namespace, prefix]));
    for (const [prefix, namespace] of this.#chosen) checkDeclaration(prefix, namespace);
  }

  repair(
    name: QName,
    attributes: readonly Attribute[],
    given: NamespaceContext,
    outer: Scopes,
    isRoot: boolean,
  ): RepairedTag<Required<QName>> {
    const declared = new Map(isRoot ? this.#chosen : undefined);
    for (const [prefix, namespace] of declarationsOf(given, outer)) declared.set(prefix, namespace);
    if (name.namespace === '') declared.set('', '');
    const bindingOf = (prefix: string) => declared.get(prefix) ?? outer.written.namespaceOf(prefix);
    const used = new Set<string>();

    const choose = ({ namespace, prefix: wish = '' }: QName, isElement: boolean): string => {
      if (namespace === '') return '';
      if (namespace === XML_NAMESPACE) return 'xml';
      const fits = (prefix: string | undefined): prefix is string =>
        prefix !== undefined && (isElement || prefix !== '') && bindingOf(prefix) === namespace;
      const isFree = (prefix: string) =>
        !declared.has(prefix) && !used.has(prefix) && (given.namespaceOf(prefix) || namespace) === namespace;
      const declare = (prefix: string) => {
        checkDeclaration(prefix, namespace);
        declared.set(prefix, namespace);
        return prefix;
      };

      const chosen = this.#chosenByNamespace.get(namespace);
      if (fits(chosen)) return chosen;
      if (fits(wish)) return wish;
      const asked: string = wish;
      if (asked !== '' && asked !== 'xmlns' && isFree(asked)) return declare(asked);
      const known = [prefixOf(given, namespace, isElement), prefixOf(outer.written, namespace, isElement)].find(fits);
      if (known !== undefined) return known;
      for (const [prefix, bound] of declared) if (bound === namespace && (isElement || prefix !== '')) return prefix;
      if (isElement && isFree('')) return declare('');
      let generated = this.#generated.get(namespace);
      while (generated === undefined || bindingOf(generated) !== undefined) generated = `ns${++this.#counter}`;
      this.#generated.set(namespace, generated);
      return declare(generated);
    };

    const qualify = (original: QName, isElement: boolean): Required<QName> => {
      const prefix = choose(original, isElement);
      used.add(prefix);
      return { namespace: original.namespace, local: original.local, prefix };
    };

    const elementName = qualify(name, true);
    const qualified = attributes.map(({ name, value }) => ({ name: qualify(name, false), value }));
    return tagOf(elementName, qualified, [...declared], outer);
  }
}

// Namespaces in XML 1.0 §3: Reserved Prefixes and Namespace Names, No Prefix Undeclaring
function checkDeclaration(prefix: string, namespace: string): void {
  const reserved = prefix === 'xmlns' || namespace === XMLNS_NAMESPACE;
  if (reserved || (prefix === 'xml') !== (namespace === XML_NAMESPACE) || (prefix !== '' && namespace === '')) {
    throw fatalError('write-invalid-namespace', `The prefix ${quote(prefix)} cannot be bound to ${quote(namespace)}.`);
  }
}

const COMPARED_IN_PAIRS = 8;

/** Refuses two attributes with one name. */
export function checkDistinct(element: QName, attributes: readonly Attribute[]): void {
  const seen = attributes.length > COMPARED_IN_PAIRS ? new Set<string>() : undefined;
  let count = 0;
  for (const { name } of attributes) {
    let repeated = seen?.add(expandedName(name.namespace, name.local)).size === count;
    for (let index = 0; !seen && index < count; index++) {
      const earlier = attributes[index]?.name;
      repeated ||= earlier?.local === name.local && earlier.namespace === name.namespace;
    }
    if (repeated) {
      const message = `The element ${quote(element.local)} has the attribute ${quote(name.local)} twice.`;
      throw fatalError('write-duplicate-attribute', message);
    }
    count++;
  }
}
