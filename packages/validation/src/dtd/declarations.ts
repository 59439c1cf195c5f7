import type { Diagnostic, Location } from '@xml/core';
import { locate } from '@xml/core/internal';
import { DECLARATION, type DtdObserver, type DtdView, shapeOf } from '@xml/parser/internal';
import { type AttributeDefinition, type ElementType, improperlyNested, readAttributes, readContent } from './markup.js';

const NO_ATTRIBUTES: ReadonlyMap<string, AttributeDefinition> = new Map();

const NESTING = {
  declaration: ['vc-proper-declaration-pe-nesting', 'The "<!" and the ">" of this declaration'],
  group: ['vc-proper-group-pe-nesting', 'The parentheses of each group in this declaration'],
  section: ['vc-proper-conditional-section-pe-nesting', 'The "<![", "[" and "]]>" of this conditional section'],
} as const;

export interface UnparsedEntity {
  readonly name: string;
  readonly notation: string;
  readonly location: Location | undefined;
}

/** Gathers the declarations of a DTD while the parser reads it, and reports the faults that show only then. */
export class Declarations implements DtdObserver {
  readonly elementTypes = new Map<string, ElementType>();
  readonly attributeLists = new Map<string, Map<string, AttributeDefinition>>();
  readonly notations = new Set<string>();
  readonly #report: (diagnostic: Diagnostic) => void;
  #view: DtdView | undefined;

  constructor(report: (diagnostic: Diagnostic) => void) {
    this.#report = report;
  }

  attributesOf(element: string): ReadonlyMap<string, AttributeDefinition> {
    return this.attributeLists.get(element) ?? NO_ATTRIBUTES;
  }

  unparsedEntities(): UnparsedEntity[] {
    return [...(this.#view?.entities ?? [])].flatMap(([name, { notation, location }]) =>
      notation ? { name, notation, location: locate(location) } : [],
    );
  }

  violate(code: string, message: string, location: Location | undefined): void {
    this.#report({ severity: 'error', code, message, ...(location && { location }) });
  }

  declaration(markup: string, external: boolean, view: DtdView): void {
    this.#view = view;
    const location = locate(view);
    const misnested = improperlyNested(markup);
    if (misnested) {
      const [code, parts] = NESTING[markup.startsWith('<![') ? 'section' : misnested];
      this.violate(code, `${parts} must stand in the same parameter entity.`, location);
    }
    const [, keyword, , name = '', definition = ''] = DECLARATION.exec(shapeOf(markup)) ?? [];
    if (keyword === 'ELEMENT') {
      if (!this.elementTypes.has(name))
        this.elementTypes.set(name, { name, location, external, content: readContent(definition) });
      else
        this.violate('vc-unique-element-type-declaration', `The element type "${name}" is declared twice.`, location);
    } else if (keyword === 'NOTATION') {
      if (!this.notations.has(name)) this.notations.add(name);
      else this.violate('vc-unique-notation-name', `The notation "${name}" is declared twice.`, location);
    } else if (keyword === 'ATTLIST') {
      const list = this.attributeLists.get(name) ?? new Map();
      this.attributeLists.set(name, list);
      for (const attribute of readAttributes(definition)) {
        const value = view.attributes?.get(name)?.defaults.get(attribute.name);
        if (!list.has(attribute.name))
          list.set(attribute.name, { ...attribute, element: name, location, external, value });
      }
    }
  }

  undeclared(name: string, view: DtdView): void {
    this.violate('vc-entity-declared', `The entity "${name}" is not declared before it is used.`, locate(view));
  }

  reference(_name: string): void {}

  attribute(_name: string, _value: string, _defaulted: boolean): void {}
}
