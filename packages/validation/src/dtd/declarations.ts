import type { Diagnostic, Location, Notation } from '@xml/core';
import type { AttributeDefinition, ContentParticle, Dtd, DtdObserver, ElementType } from '@xml/parser/internal';

const NO_ATTRIBUTES: ReadonlyMap<string, AttributeDefinition> = new Map();

const NESTING = {
  declaration: ['vc-proper-declaration-pe-nesting', 'The "<!" and the ">" of this declaration'],
  group: ['vc-proper-group-pe-nesting', 'The parentheses of this group'],
  section: ['vc-proper-conditional-section-pe-nesting', 'The "<![", "[" and "]]>" of this conditional section'],
} as const;

/** Gathers what the parser does not keep of a DTD, and the faults that show only while it is being read. */
export class Declarations implements DtdObserver {
  readonly elementTypes = new Map<string, ElementType>();
  readonly notations = new Set<string>();
  /** What the parser keeps. It is set once all of the DTD has been read. */
  dtd: Dtd | undefined;
  readonly #report: (diagnostic: Diagnostic) => void;

  constructor(report: (diagnostic: Diagnostic) => void) {
    this.#report = report;
  }

  attributesOf(element: string): ReadonlyMap<string, AttributeDefinition> {
    return this.dtd?.attributeLists.get(element)?.definitions ?? NO_ATTRIBUTES;
  }

  violate(code: string, message: string, location: Location | undefined): void {
    this.#report({ severity: 'error', code, message, ...(location && { location }) });
  }

  elementType(declaration: ElementType): void {
    const { name, location } = declaration;
    const first = this.elementTypes.get(name);
    if (first) {
      const message = `The element type "${name}" is declared a second time; the first is on line ${first.location.line}.`;
      this.violate('vc-unique-element-type-declaration', message, location);
    } else {
      this.elementTypes.set(name, declaration);
    }
  }

  notation({ name }: Notation, location: Location): void {
    if (this.notations.has(name)) {
      this.violate('vc-unique-notation-name', `The notation "${name}" is declared a second time.`, location);
    }
    this.notations.add(name);
  }

  improperNesting(construct: keyof typeof NESTING, location: Location): void {
    const [code, parts] = NESTING[construct];
    this.violate(code, `${parts} must stand in the same parameter entity.`, location);
  }

  undeclaredEntity(name: string, location: Location): void {
    this.violate('vc-entity-declared', `The entity "${name}" is not declared before it is used.`, location);
  }

  reference(_name: string): void {}

  attribute(_name: string, _value: string, _defaulted: boolean): void {}
}

/** The element types that mixed content (§3.2.2) lists, or `undefined` for other content. */
export function mixedNames({ content }: ElementType): string[] | undefined {
  const names = typeof content === 'string' ? [] : namesIn(content);
  return names[0] === '#PCDATA' ? names.slice(1) : undefined;
}

export function namesIn({ term }: ContentParticle): string[] {
  return typeof term === 'string' ? [term] : term.flatMap(namesIn);
}

/** Whether the type has element content (§3.2.1), where only literal white space may stand between the children. */
export function hasElementContent({ content }: ElementType): boolean {
  return typeof content !== 'string' && typeof content.term !== 'string' && content.term[0]?.term !== '#PCDATA';
}
