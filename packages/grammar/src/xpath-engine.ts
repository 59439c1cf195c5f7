import type { Attribute, NamespaceContext, QName } from '@xml/core';
import type { AssertionFacetCompiler, Datatype, Invalid, XPathTest } from '@xml/datatypes/internal';

/** What XSD 1.1's assertions and type alternatives need. It is passed in, so that other grammars do not bundle it. */
export interface XPathEngine {
  /** Whether a type alternative's test holds for an element with these attributes. An error counts as false. */
  holds(
    test: XPathTest,
    name: QName,
    attributes: readonly Attribute[],
    namespaces: NamespaceContext,
    systemId?: string,
  ): boolean;
  /** Called at the outermost element whose type has assertions. The subtree is dropped at that element's end. */
  createSubtree(systemId?: string): Subtree;
  readonly compileAssertion: AssertionFacetCompiler;
}

/** Records the elements that assertions can see, with their types. */
export interface Subtree {
  startElement(name: QName, namespaces: NamespaceContext): void;
  /** `type` is `undefined` for an attribute that is invalid or has no declaration. */
  attribute(name: QName, text: string, type: Datatype | undefined): void;
  /** All text but the ignorable white space of element-only content. */
  text(text: string): void;
  /** `type` is that of valid or nilled simple content. Returns the assertions that fail. */
  endElement(
    type: Datatype | undefined,
    nil: boolean,
    assertions: readonly XPathTest[] | undefined,
    content?: 'empty' | 'element-only',
  ): readonly Invalid[];
}
