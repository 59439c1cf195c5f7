import type { checkRestriction, Facets, XPathTest, XsdVersion } from '@xml/datatypes/internal';
import type {
  AttributeUse,
  CompiledGrammarOptions,
  ElementDeclaration,
  IdentityConstraint,
  Particle,
  TypeReference,
} from '@xml/grammar/internal';
import type { Content } from './components/lower-content.js';
import type { Lowering } from './components/lowering.js';
import type { WildcardRules } from './components/wildcard.js';
import type { checkAttributeValue } from './documents/check-attribute-value.js';
import type { Documents } from './documents/collect-documents.js';
import type { Overriding } from './documents/define-components.js';
import type { SchemaNode } from './documents/schema-node.js';
import type { SyntaxTable } from './documents/syntax-rules.js';
import type { Problems } from './problems.js';

/** The points at which XSD 1.1 plugs into the loader, so that its code stays out of a bundle for XSD 1.0. */
export interface Dialect {
  readonly version: XsdVersion;
  /** What the checker needs for a grammar of this version. */
  readonly checking?: CompiledGrammarOptions;
  /** The syntax of the elements that this version adds. */
  readonly syntax?: SyntaxTable;
  readonly checkValue: typeof checkAttributeValue;
  /** Reports malformed `vc:` attributes. */
  checkConditions?(node: SchemaNode, problems: Problems): void;
  readonly wildcards: WildcardRules;
  /** Why the content of `type` is no restriction of that of `base`, if it is not. */
  restrictsContent(lowering: Lowering, node: SchemaNode, type: Content, base: Content): Violation | undefined;
  /** Why a declaration is no restriction of another by this version's own clauses of rcase-NameAndTypeOK. */
  restrictsDeclaration(
    element: ElementDeclaration,
    base: ElementDeclaration,
  ): readonly [clause: number, reason: string] | undefined;
  restrictsUse?(use: AttributeUse, original: AttributeUse, subject: string): Violation | undefined;
  /** cos-all-limited.2, for a member of an `all` group. */
  checkAllMember?(problems: Problems, node: SchemaNode, particle: Particle): void;
  /** Follows `xs:override`. */
  overriding?(documents: Documents, problems: Problems): Overriding;
  /** The rules that this version adds on how an attribute use or a complex type is written. */
  checkRepresentation?(lowering: Lowering, node: SchemaNode): void;
  /** Whether the declarations of one name differ in more than their type. */
  differ?(a: ElementDeclaration, b: ElementDeclaration): boolean;
  /** Reports simple content that this version does not let a type restrict, and says whether it has. */
  refusesRestriction?(problems: Problems, body: SchemaNode, text: TypeReference): boolean;
  checkUnion?(lowering: Lowering, node: SchemaNode, members: readonly TypeReference[]): void;
  checkDocument?(lowering: Lowering, root: SchemaNode): void;
  /** The namespace that a local declaration names for itself. */
  localNamespace?(lowering: Lowering, node: SchemaNode): string | undefined;
  /** The attribute group that the document gives to a type. */
  defaultGroupOf?(lowering: Lowering, node: SchemaNode): SchemaNode | undefined;
  /** The namespace of element names without a prefix in the path of a selector or a field. */
  pathNamespace?(node: SchemaNode): string;
  /** Adds an identity constraint that is given by reference. */
  referToConstraint?(lowering: Lowering, node: SchemaNode, constraints: IdentityConstraint[]): void;
  extendAll?(lowering: Lowering, body: SchemaNode, base: Particle, own: Particle): Particle;
  /** The inherited assertions and those among the children of `parent`, if there are any. */
  lowerAssertions?(
    lowering: Lowering,
    parent: SchemaNode,
    inherited: readonly XPathTest[] | undefined,
    kind?: 'assertion',
  ): readonly XPathTest[] | undefined;
  completeFacets?(facets: Facets): Facets;
  /** Stands in for the check that does not know `explicitTimezone`. */
  readonly facetProblems?: typeof checkRestriction;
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
