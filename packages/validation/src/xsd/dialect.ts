import type { Facets, XPathTest, XsdVersion } from '@xml/datatypes/internal';
import type { ElementDeclaration, XPathEngine } from '@xml/grammar/internal';
import type { Content } from './components/lower-content.js';
import type { Lowering } from './components/lowering.js';
import type { Visit } from './documents/define-components.js';
import type { SchemaNode } from './documents/schema-node.js';
import type { Problems } from './problems.js';

/** The points at which XSD 1.1 plugs into the loader, so that its code stays out of a bundle for XSD 1.0. */
export interface Dialect {
  readonly version: XsdVersion;
  readonly engine?: XPathEngine;
  /** Why the content of `type` is no restriction of that of `base`, if it is not. */
  restrictsContent(lowering: Lowering, node: SchemaNode, type: Content, base: Content): Violation | undefined;
  /** The replacements in force in the target of an `xs:override`. */
  overridesOf?(directive: SchemaNode, outer: Visit['overrides'], problems: Problems): Visit['overrides'];
  lowerAssertions?(lowering: Lowering, nodes: readonly SchemaNode[]): XPathTest[];
  completeFacets?(facets: Facets): Facets;
  lowerAlternatives?(lowering: Lowering, node: SchemaNode): ElementDeclaration['alternatives'];
  /** Adds what `xs:openContent` or the document's default says to the content that `body` gives. */
  addOpenContent?(lowering: Lowering, body: SchemaNode, content: Content): Content;
  /** Passes that run after those for both versions. */
  readonly furtherChecks?: readonly ((lowering: Lowering) => void)[];
}

/** A broken rule, for the caller to report. */
export interface Violation {
  readonly code: string;
  readonly message: string;
  /** The component at fault, if it is not the whole. */
  readonly culprit?: object | undefined;
}
