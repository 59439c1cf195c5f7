import type { Bindings, ComplexTypeBinding } from '@xml/bind/internal';
import { type ExpandedName, remember } from '@xml/core/internal';
import { type CompiledGrammar, derives } from '@xml/grammar/internal';
import { declaredTypesOf } from '../mapping/references.js';
import { complexTypesOf, declarationsOf, isAnonymous, lineages } from '../mapping/types.js';

/** How the complex types derive from each other, and which of them elements are declared with. */
export class Hierarchy {
  /** A type, then its complex ancestors. */
  readonly lineageOf: (type: ComplexTypeBinding) => ComplexTypeBinding[];
  readonly #grammar: CompiledGrammar;
  readonly #types = new Map<unknown, ComplexTypeBinding>();
  readonly #descendants = new Map<ComplexTypeBinding, ComplexTypeBinding[]>();
  readonly #declared: ReadonlySet<ExpandedName>;
  readonly #nillable: ReadonlySet<ExpandedName>;
  readonly #subtypes = new Map<string, readonly ComplexTypeBinding[]>();

  constructor(bindings: Bindings, grammar: CompiledGrammar) {
    this.#grammar = grammar;
    this.lineageOf = lineages(bindings);
    const declarations = declarationsOf(bindings);
    this.#declared = new Set(declarations.flatMap(declaredTypesOf));
    this.#nillable = new Set(declarations.filter(({ nillable }) => nillable).flatMap(declaredTypesOf));
    for (const type of complexTypesOf(bindings)) {
      this.#types.set(type.complexType, type);
      if (type.abstract || isAnonymous(type.complexType)) continue;
      for (const ancestor of this.lineageOf(type).slice(1)) {
        const descendants = this.#descendants.get(ancestor) ?? [];
        descendants.push(type);
        this.#descendants.set(ancestor, descendants);
      }
    }
  }

  /** The complex type that a reference names, if it names one. */
  find(reference: unknown): ComplexTypeBinding | undefined {
    return this.#types.get(reference);
  }

  #isDeclared(type: ComplexTypeBinding): boolean {
    return this.#declared.has(type.complexType);
  }

  /** Whether a nillable element is declared with this type. */
  mayBeNil(type: ComplexTypeBinding): boolean {
    return this.#nillable.has(type.complexType);
  }

  /** The other types that `xsi:type` may name where this one is declared. */
  subtypesOf(type: ComplexTypeBinding, blockedByElement: readonly string[] = []): readonly ComplexTypeBinding[] {
    const blocked = [...blockedByElement, ...(type.block ?? [])];
    return remember(this.#subtypes, `${blocked} ${type.complexType}`, () => {
      const base = this.#grammar.type(type.complexType);
      const descendants = this.#descendants.get(type) ?? [];
      return descendants.filter(({ complexType }) => derives(this.#grammar.type(complexType), base, blocked));
    });
  }

  /** Whether a type only ever appears through `xsi:type`, so that its values must have `$type`. */
  isOnlySubtype(type: ComplexTypeBinding): boolean {
    if (type.abstract || isAnonymous(type.complexType) || this.#isDeclared(type)) return false;
    return this.lineageOf(type).some((ancestor) => this.#isDeclared(ancestor));
  }
}
