import type { Attribute, Diagnostic, NamespaceContext, QName } from '@xml/core';
import type { SimpleValue } from '@xml/datatypes/internal';
import type { CompiledAttribute, CompiledElement, CompiledType } from '../components/components.js';
import type { AttributeUse, ElementDeclaration, Leaf, TypeReference } from '../model.js';

/** What the checker found out about an element. One object serves all elements of a depth: read it, never keep it. */
export interface CheckedElement {
  readonly name: QName;
  readonly attributes: readonly Attribute[];
  readonly namespaces: NamespaceContext;
  /** 0 for the root. */
  readonly depth: number;
  /**
   * How it got its place: as the root or by an element particle, by a wildcard or open content, not at all (which has
   * been reported), or inside an element that is not checked.
   */
  readonly match: 'declared' | 'wildcard' | 'unknown' | 'inside';
  /** Its own declaration, which may be a member of the substitution group that the leaf names. */
  readonly declaration: CompiledElement | undefined;
  /** The leaf that it matched in its parent's actual type. */
  readonly leaf: Leaf | undefined;
  /** The place of that leaf among the type's leaves in document order, or -1. */
  readonly leafIndex: number;
  /** Its actual type, or `undefined` if its attributes and content are not checked. */
  readonly type: CompiledType | undefined;
  /** Whether `xsi:type` gave the type. */
  readonly xsiType: boolean;
  readonly nil: boolean;
  /** At the end: the simple content as written, or the default. */
  readonly text: string;
  /** At the end: whether the element was empty and got its default. */
  readonly defaulted: boolean;
}

/** Why an attribute is there. Those of an element that is not checked count as `'wildcard'`. */
export type AttributeKind = 'declared' | 'wildcard' | 'xsi' | 'unknown';

/** Receives the document as the checker understood it. A value is `undefined` where there is none or it is invalid. */
export interface Listener {
  startElement(element: CheckedElement): void;
  /** Comes after `startElement`: first the attributes in the document, then the defaults. */
  attribute(
    attribute: Attribute,
    use: CompiledAttribute | undefined,
    value: SimpleValue | undefined,
    kind: AttributeKind,
  ): void;
  /** A piece of mixed or unchecked content. */
  text(text: string): void;
  endElement(element: CheckedElement, value: SimpleValue | undefined): void;
}

/** What a caller needs to say where a problem is in terms of its own. */
export interface ProblemDetail<Mark> {
  /** What `mark` returned at the event that the problem belongs to. */
  readonly mark?: Mark | undefined;
  readonly attribute?: QName | undefined;
  /** What is required and absent. */
  readonly missing?: readonly (Leaf | AttributeUse)[] | undefined;
}

export interface CheckerOptions<Mark = unknown> {
  /** Gets each problem at once. Throw to stop. */
  report(diagnostic: Diagnostic, detail: ProblemDetail<Mark>): void;
  readonly listener?: Listener | undefined;
  /** The caller's own position, which comes back in `report`, even for a reference that is found dangling later. */
  mark?(): Mark;
  /** The root must be this element or substitute for it. Default: any global element, or any name with `xsi:type`. */
  readonly element?: ElementDeclaration | CompiledElement | undefined;
  /** The root may have any name, and has this type. */
  readonly type?: TypeReference | undefined;
  /** The root is part of a larger document, so references may point outside it. */
  readonly fragment?: boolean | undefined;
  /** Unknown elements and attributes and a wrong order are warnings. */
  readonly lenient?: boolean | undefined;
  /** `xsi:nil` is honoured on elements that are not nillable. */
  readonly nilAnywhere?: boolean | undefined;
  /** Whether the listener hears of absent attributes that have a default. Default: `true`. */
  readonly attributeDefaults?: boolean | undefined;
  /** The path of the root in diagnostics. Default: a slash and its name. */
  readonly rootPath?: string | undefined;
}
