import {
  type AsyncInput,
  declarationsInScope,
  type Input,
  type Location,
  NamespaceContext,
  type NamespaceDeclaration,
  XmlError,
} from '@xml/core';
import { type ExpandedName, expandedName, fatalError, runResolving, XSI_NAMESPACE } from '@xml/core/internal';
import type { AttributeUse, Grammar } from '@xml/grammar/internal';
import type { AsyncParseOptions, ParseOptions } from '@xml/parser';
import type { Declarations } from './declarations.js';
import { type LoadedDtd, loadDtd, loadDtdAsync } from './load.js';
import { builtin, lowerAttribute, lowerElementTypes, type NamedElementType } from './lowering.js';
import { type AttributeDefinition, type ElementType, namesIn } from './markup.js';

export interface DtdGrammarOptions extends Pick<ParseOptions, 'resolver' | 'limits'> {
  /** The namespaces of prefixes that the DTD does not bind by a default. `''` is the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
}

export type AsyncDtdGrammarOptions = Omit<DtdGrammarOptions, 'resolver'> &
  Pick<AsyncParseOptions, 'resolver' | 'signal'>;

const CUSTOMARY_PREFIXES: readonly NamespaceDeclaration[] = [
  ['xsi', XSI_NAMESPACE],
  ['xlink', 'http://www.w3.org/1999/xlink'],
];

/**
 * The grammar to bind from, for a DTD file or the DOCTYPE of a document. Its names have the namespaces that the
 * defaults of `xmlns` attributes give them, and every element is global.
 *
 * @throws XmlError if the DTD is malformed or breaks a validity constraint, or uses a prefix that nothing binds.
 */
export function dtdGrammar(input: Input, options: DtdGrammarOptions = {}): Grammar {
  return grammarOf(runResolving(loadDtd(input, options), options.resolver), options.prefixes);
}

/** Like `dtdGrammar`, and it also reads streams. */
export async function dtdGrammarAsync(input: AsyncInput, options: AsyncDtdGrammarOptions = {}): Promise<Grammar> {
  return grammarOf(await loadDtdAsync(input, options), options.prefixes);
}

function grammarOf(
  { declarations, faults, rootNamespaces }: LoadedDtd,
  prefixes: DtdGrammarOptions['prefixes'],
): Grammar {
  if (faults.length > 0) throw new XmlError(faults);
  const types = [...declarations.elementTypes.values()];
  // A prefix that some element binds means the same where none of an element's ancestors does.
  const anywhere = types.flatMap(({ name }) => bindingsOf(name, declarations)).filter(([prefix]) => prefix !== '');
  const outermost = NamespaceContext.empty.declare([
    ...CUSTOMARY_PREFIXES,
    ...anywhere.reverse(),
    ...(rootNamespaces ? declarationsInScope(rootNamespaces) : []),
    ...Object.entries(prefixes ?? {}),
  ]);

  const naming = new Naming(declarations);
  const children = new Set(types.flatMap((type) => childrenOf(type).filter((child) => child !== type.name)));
  const bindsDefault = ({ name }: ElementType) => bindingsOf(name, declarations).some(([prefix]) => prefix === '');
  // From the likely roots down, since an element inherits its namespace.
  for (const type of [...types.filter(bindsDefault), ...types.filter(({ name }) => !children.has(name)), ...types]) {
    if (!naming.reached.has(type)) naming.descendFrom(type, outermost);
  }
  const order = new Map(types.map((type, index) => [type, index]));
  const position = ({ declaration }: NamedElementType) => order.get(declaration) ?? 0;
  const grammar = lowerElementTypes([...naming.named.values()].sort((a, b) => position(a) - position(b)));
  if ([...naming.xmlns.values()].every((declared) => declared.length === 0)) return grammar;
  // The marshaller reads `xmlns`, to spell names as the DTD does.
  const elements = grammar.elements?.map((element) => ({ ...element, xmlns: naming.xmlns.get(element.element) }));
  return { ...grammar, elements: elements ?? [] };
}

/** Gives element types their names. One that stands under two default namespaces becomes two elements. */
class Naming {
  readonly named = new Map<ExpandedName, NamedElementType>();
  /** The declarations that each element may have, and the one that its name needs. */
  readonly xmlns = new Map<ExpandedName, NamespaceDeclaration[]>();
  readonly reached = new Set<ElementType>();
  readonly #declarations: Declarations;

  constructor(declarations: Declarations) {
    this.#declarations = declarations;
  }

  descendFrom(root: ElementType, outermost: NamespaceContext): void {
    const queue = [this.#place(root, outermost)];
    for (const { declaration, name, scope } of queue) {
      this.reached.add(declaration);
      const known = this.named.get(name)?.declaration;
      if (known === declaration) continue;
      if (known) {
        const message = `The element types "${known.name}" and "${declaration.name}" both have the name ${name}.`;
        throw fatalError('dtd-name-clash', message, declaration.location);
      }
      const childNames = new Map<string, ExpandedName>();
      for (const child of new Set(childrenOf(declaration))) {
        const type = this.#declarations.elementTypes.get(child);
        if (!type) continue;
        const placed = this.#place(type, scope);
        childNames.set(child, placed.name);
        queue.push(placed);
      }
      const definitions = [...this.#declarations.attributesOf(declaration.name).values()];
      const attributes = definitions.flatMap((definition) => attributeIn(scope, definition));
      const declared = definitions.flatMap((definition) => declaredPrefix(definition.name) ?? []);
      this.xmlns.set(name, declarationsOf([prefixIn(declaration.name), ...declared], scope));
      this.named.set(name, { name, declaration, attributes, childName: (child) => childNames.get(child) });
    }
  }

  #place(declaration: ElementType, outer: NamespaceContext) {
    const scope = outer.declare(bindingsOf(declaration.name, this.#declarations));
    return { declaration, scope, name: expand(declaration.name, scope, declaration.location) };
  }
}

function childrenOf({ content }: ElementType): string[] {
  return typeof content === 'string' ? [] : namesIn(content);
}

function declaredPrefix(attribute: string): string | undefined {
  return /^xmlns(:|$)/.test(attribute) ? attribute.slice('xmlns:'.length) : undefined;
}

function prefixIn(name: string): string {
  return name.slice(0, Math.max(name.indexOf(':'), 0));
}

function declarationsOf(prefixes: readonly string[], scope: NamespaceContext): NamespaceDeclaration[] {
  return [...new Set(prefixes)].flatMap((prefix) => {
    const namespace = scope.namespaceOf(prefix);
    return namespace ? [[prefix, namespace] as const] : [];
  });
}

function bindingsOf(element: string, declarations: Declarations): NamespaceDeclaration[] {
  return [...declarations.attributesOf(element).values()].flatMap(({ name, value, values }) => {
    const prefix = declaredPrefix(name);
    const namespace = value ?? (values?.length === 1 ? values[0] : undefined);
    return prefix === undefined || namespace === undefined ? [] : [[prefix, namespace] as const];
  });
}

function attributeIn(scope: NamespaceContext, definition: AttributeDefinition): AttributeUse | [] {
  const { name, type, value, location } = definition;
  if (declaredPrefix(name) !== undefined) return [];
  const expanded = name.includes(':') ? expand(name, scope, location) : name;
  // The checker knows these on every element.
  if (expanded.startsWith(`{${XSI_NAMESPACE}}`)) return [];
  const use = lowerAttribute(expanded, definition, value);
  // Bound objects have no DOCTYPE to declare entities in.
  if (type === 'ENTITY') return { ...use, type: builtin('NCName') };
  return type === 'ENTITIES' ? { ...use, type: builtin('NMTOKENS') } : use;
}

function expand(name: string, scope: NamespaceContext, location: Location | undefined): ExpandedName {
  const prefix = prefixIn(name);
  const namespace = scope.namespaceOf(prefix);
  if (namespace !== undefined) return expandedName(namespace, name.slice(name.indexOf(':') + 1));
  throw fatalError(
    'unbound-prefix',
    `The DTD does not say which namespace the prefix of "${name}" stands for. Give an element the attribute xmlns:${prefix} with a default, or use a document whose root declares it.`,
    location,
  );
}
