import type { Attribute, QName } from '@xml/core';
import { type ExpandedName, splitExpandedName, XSD_NAMESPACE } from '@xml/core/internal';
import { type Datatype, type Literal, literalText, type SimpleValue } from '@xml/datatypes/internal';
import { ContentModel } from '../content-model/content-model.js';
import type { AttributeUse, ComplexType, ElementDeclaration } from '../model.js';
import type { CompiledGrammar } from './compiled-grammar.js';
import { NameTable } from './name-table.js';

export const ANY_TYPE: ComplexType = {
  complexType: `{${XSD_NAMESPACE}}anyType`,
  mixed: true,
  content: { any: { process: 'lax' }, min: 0, max: 'unbounded' },
  anyAttribute: { process: 'lax' },
};

const MOST_COMPARED = 16;

/** An element declaration, ready to run. */
export class CompiledElement {
  readonly source: ElementDeclaration;
  readonly name: QName;
  // Sources come in many shapes, so what every element needs is copied to fields of one shape.
  readonly abstract: ElementDeclaration['abstract'];
  readonly constraints: ElementDeclaration['constraints'];
  readonly alternatives: ElementDeclaration['alternatives'];
  readonly fixed: Literal | undefined;
  /** The fixed or default value. */
  readonly fallback: Literal | undefined;
  readonly #grammar: CompiledGrammar;
  #type: CompiledType | undefined;

  constructor(grammar: CompiledGrammar, source: ElementDeclaration) {
    this.#grammar = grammar;
    this.source = source;
    this.name = splitExpandedName(source.element);
    this.abstract = source.abstract;
    this.constraints = source.constraints;
    this.alternatives = source.alternatives;
    this.fixed = source.fixed;
    this.fallback = source.fixed ?? source.default;
  }

  get type(): CompiledType {
    this.#type ??= this.#grammar.type(this.source.type);
    return this.#type;
  }
}

/** An attribute use or a global attribute declaration, ready to run. */
export class CompiledAttribute {
  readonly source: AttributeUse;
  readonly name: QName;
  /** Its place among the attributes of its type; -1 for a global declaration. */
  readonly index: number;
  readonly required: boolean;
  readonly fixed: Literal | undefined;
  /** The fixed or default value. */
  readonly fallback: Literal | undefined;
  /** What stands in for the attribute when it is absent. */
  readonly defaulted: Attribute | undefined;
  /** The value of `fallback` once it has been checked, if documents can share it. @internal */
  defaultValue: SimpleValue | undefined;
  /** The name that last led to it. @internal */
  seenAs: QName | undefined;
  readonly #grammar: CompiledGrammar;
  #datatype: Datatype | undefined;

  constructor(grammar: CompiledGrammar, source: AttributeUse, index: number) {
    this.#grammar = grammar;
    this.source = source;
    this.name = splitExpandedName(source.attribute);
    this.index = index;
    this.required = source.required ?? false;
    this.fixed = source.fixed;
    this.fallback = source.fixed ?? source.default;
    this.defaulted =
      this.fallback === undefined ? undefined : { name: this.name, value: literalText(this.fallback), defaulted: true };
  }

  get datatype(): Datatype {
    this.#datatype ??= this.#grammar.datatype(this.source.type);
    return this.#datatype;
  }
}

/** A simple or complex type, ready to run. */
export class CompiledType {
  /** A dense number within its grammar, by which callers can index tables of their own. */
  readonly id: number;
  readonly name: ExpandedName | undefined;
  /** `undefined` for a simple type. */
  readonly source: ComplexType | undefined;
  /** The simple type itself, or the type of simple content. */
  readonly datatype: Datatype | undefined;
  readonly content: 'simple' | 'mixed' | 'element-only' | 'empty';
  readonly abstract: ComplexType['abstract'];
  readonly assertions: ComplexType['assertions'];
  readonly attributes: readonly CompiledAttribute[];
  /** The attributes whose absence matters: the required ones and those with a default. @internal */
  readonly expectedAttributes: readonly CompiledAttribute[];
  readonly #attributesByName = new NameTable<CompiledAttribute>();
  readonly #grammar: CompiledGrammar;
  #model: ContentModel | undefined;

  constructor(grammar: CompiledGrammar, id: number, source: ComplexType | undefined, datatype: Datatype | undefined) {
    this.#grammar = grammar;
    this.id = id;
    this.name = source ? source.complexType : datatype?.name;
    this.source = source;
    this.datatype = datatype;
    if (datatype) this.content = 'simple';
    else if (source?.mixed) this.content = 'mixed';
    else this.content = source?.content || source?.openContent ? 'element-only' : 'empty';
    this.abstract = source?.abstract;
    this.assertions = source?.assertions?.length ? source.assertions : undefined;
    this.attributes = source?.attributes?.map((use, index) => new CompiledAttribute(grammar, use, index)) ?? [];
    this.expectedAttributes = this.attributes.filter((use) => use.required || use.defaulted);
    for (const use of this.attributes) this.#attributesByName.set(use.name, use);
  }

  /** @internal */
  attributeNamed(name: QName): CompiledAttribute | undefined {
    // Producers give equal names as one object, and among a few, comparing is quicker than hashing.
    if (this.attributes.length <= MOST_COMPARED) for (const use of this.attributes) if (use.seenAs === name) return use;
    const use = this.#attributesByName.get(name);
    if (use) use.seenAs = name;
    return use;
  }

  /** `undefined` for `anyType` alone. */
  get base(): CompiledType | undefined {
    if (this.source === ANY_TYPE) return undefined;
    const simpleBase = this.source ? undefined : this.datatype?.base;
    return simpleBase ? this.#grammar.simpleType(simpleBase) : this.#grammar.type(this.source?.base);
  }

  get model(): ContentModel {
    this.#model ??= new ContentModel(this.#grammar, this.source);
    return this.#model;
  }
}
