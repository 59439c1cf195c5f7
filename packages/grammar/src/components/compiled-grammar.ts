import { type ExpandedName, fatalError, remember, splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import {
  commonType,
  type Datatype,
  listOf,
  plainRestriction,
  plainUnionOf,
  type XsdVersion,
} from '@xml/datatypes/internal';
import type {
  AttributeDeclaration,
  ComplexType,
  ElementDeclaration,
  Grammar,
  NamedSimpleType,
  SimpleType,
  TypeReference,
} from '../model.js';
import type { Xsd11Rules } from '../version-1.1/rules.js';
import type { XPathEngine } from '../xpath-engine.js';
import { ANY_TYPE, CompiledAttribute, CompiledElement, CompiledType } from './components.js';

export interface CompiledGrammarOptions {
  /** A grammar needs them if it uses XSD 1.1, if values are read with it, or if no loader has checked it. */
  readonly rules?: Xsd11Rules | undefined;
  /** Runs assertions and type alternatives. A grammar that has any needs it. */
  readonly engine?: XPathEngine | undefined;
  /** Asked for further grammars when a global element, attribute or type is not found. See `byNamespace`. */
  readonly supply?: ((name: ExpandedName) => readonly Grammar[]) | undefined;
}

/** An index over grammars. Each component is prepared on first use, and the first definition of a name wins. */
export class CompiledGrammar {
  /** `'1.1'` if any of the grammars is. */
  version: XsdVersion = '1.0';
  readonly grammars: Grammar[] = [];
  readonly elements = new Map<ExpandedName, ElementDeclaration>();
  readonly attributes = new Map<ExpandedName, AttributeDeclaration>();
  readonly types = new Map<ExpandedName, ComplexType | NamedSimpleType>([[ANY_TYPE.complexType, ANY_TYPE]]);
  readonly options: CompiledGrammarOptions;

  readonly #compiledElements = new Map<ElementDeclaration, CompiledElement>();
  readonly #compiledAttributes = new Map<AttributeDeclaration, CompiledAttribute>();
  readonly #compiledTypes = new Map<ComplexType | Datatype, CompiledType>();
  readonly #datatypes = new Map<SimpleType, Datatype>();

  constructor(grammars: readonly Grammar[], options: CompiledGrammarOptions = {}) {
    this.options = options;
    for (const grammar of grammars) this.add(grammar);
  }

  add(grammar: Grammar): void {
    this.grammars.push(grammar);
    if (grammar.version === '1.1') this.version = '1.1';
    for (const element of grammar.elements ?? []) remember(this.elements, element.element, () => element);
    for (const attribute of grammar.attributes ?? []) remember(this.attributes, attribute.attribute, () => attribute);
    for (const type of grammar.types ?? []) {
      remember(this.types, 'complexType' in type ? type.complexType : type.simpleType, () => type);
    }
  }

  /** @internal */
  get rules(): Xsd11Rules['steps'] {
    return this.options.rules?.steps ?? unresolved('version', '1.1');
  }

  /** The global element of this name. */
  element(name: ExpandedName): CompiledElement | undefined {
    const source = this.#find(this.elements, name);
    return source && this.declaration(source);
  }

  /** Any element declaration, global or local. */
  declaration(source: ElementDeclaration): CompiledElement {
    return remember(this.#compiledElements, source, () => new CompiledElement(this, source));
  }

  /** The global attribute of this name. */
  attribute(name: ExpandedName): CompiledAttribute | undefined {
    const source = this.#find(this.attributes, name);
    return source && remember(this.#compiledAttributes, source, () => new CompiledAttribute(this, source, -1));
  }

  /** The type of this name, built in or defined. */
  findType(name: ExpandedName): CompiledType | undefined {
    const { namespace, local } = splitExpandedName(name);
    const builtin =
      namespace === XSD_NAMESPACE && (this.options.rules?.steps.findBuiltin ?? commonType)(local, this.version);
    if (builtin) return this.simpleType(builtin);
    const source = this.#find(this.types, name);
    if (!source || !('complexType' in source)) return source && this.simpleType(this.#define(source, name));
    return remember(this.#compiledTypes, source, () => {
      const datatype = source.text === undefined ? undefined : this.datatype(source.text);
      return new CompiledType(this, this.#compiledTypes.size, source, datatype);
    });
  }

  /** The type that a reference stands for, by default `anyType`. Throws `src-resolve` if there is none. */
  type(reference: TypeReference = ANY_TYPE.complexType): CompiledType {
    if (typeof reference !== 'string') return this.simpleType(this.#define(reference));
    return this.findType(reference) ?? unresolved('type', reference);
  }

  /** The simple type that a reference stands for, by default `anySimpleType`. Throws `src-resolve` if there is none. */
  datatype(reference: TypeReference = `{${XSD_NAMESPACE}}anySimpleType`): Datatype {
    return this.type(reference).datatype ?? unresolved('simple type', `${reference}`);
  }

  simpleType(datatype: Datatype): CompiledType {
    const types = this.#compiledTypes;
    return remember(types, datatype, () => new CompiledType(this, types.size, undefined, datatype));
  }

  #define(source: SimpleType, name?: ExpandedName): Datatype {
    return remember(this.#datatypes, source, () => {
      if ('list' in source) return listOf(this.datatype(source.list), name);
      if ('union' in source) {
        const members = source.union.map((member) => this.datatype(member));
        return (this.options.rules?.steps.unite ?? plainUnionOf)(members, name, this.version);
      }
      const base = this.datatype(source.restricts);
      return this.options.rules || source.assertions || source.explicitTimezone
        ? this.rules.restrictWithAssertions(this, base, source, name)
        : plainRestriction(base, source, name);
    });
  }

  #find<T>(index: Map<ExpandedName, T>, name: ExpandedName): T | undefined {
    if (!index.has(name)) for (const grammar of this.options.supply?.(name) ?? []) this.add(grammar);
    return index.get(name);
  }
}

/** A `supply` that asks once for each namespace. */
export function byNamespace(find: (namespace: string) => readonly Grammar[] | undefined) {
  const asked = new Set([XSD_NAMESPACE]);
  return (name: ExpandedName): readonly Grammar[] => {
    const { namespace } = splitExpandedName(name);
    if (asked.has(namespace)) return [];
    asked.add(namespace);
    return find(namespace) ?? [];
  };
}

function unresolved(kind: string, name: string): never {
  throw fatalError('src-resolve', `The grammar refers to the ${kind} ${name}, but does not define it.`);
}
