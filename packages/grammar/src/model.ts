import type { ExpandedName } from '@xml/core/internal';
import type { Facets, Literal, XPathTest, XsdVersion } from '@xml/datatypes/internal';

// Generated modules hold these shapes as literals, and stored modules must keep working: add optional fields only.
// Components refer to each other by name, so the data has no cycles. Whatever is left out has XSD's default.

/** A description of XML documents as plain data. The built-in types of XSD are implied. */
export interface Grammar {
  /** Whose rules apply. Default: `'1.0'`. */
  readonly version?: XsdVersion;
  readonly elements?: readonly ElementDeclaration[];
  readonly attributes?: readonly AttributeDeclaration[];
  /** Every named type, and every complex type: an anonymous one stands here under a made-up name. */
  readonly types?: readonly (ComplexType | NamedSimpleType)[];
  readonly notations?: readonly ExpandedName[];
  /** The prefixes to prefer when writing, as prefix and namespace. */
  readonly prefixes?: readonly (readonly [prefix: string, namespace: string])[];
}

interface Documented {
  readonly documentation?: string;
}

/** The name of a type, or an anonymous simple type in place. */
export type TypeReference = ExpandedName | SimpleType;

export type SimpleType = Documented &
  (
    | ({ readonly restricts: TypeReference } & Facets)
    | { readonly list: TypeReference }
    | { readonly union: readonly TypeReference[] }
  );

export type NamedSimpleType = SimpleType & { readonly simpleType: ExpandedName };

export type Derivation = 'extension' | 'restriction';

/** A complex type with all that it inherits: its attributes and content are the effective ones. */
export interface ComplexType extends Documented {
  /** An anonymous type is named by the path to it, as in `{ns}/orders/order`, which `xsi:type` cannot spell. */
  readonly complexType: ExpandedName;
  /** Default: `anyType`. */
  readonly base?: ExpandedName;
  /** Default: `'restriction'`. */
  readonly derivation?: Derivation;
  readonly abstract?: boolean;
  readonly block?: readonly Derivation[];
  readonly attributes?: readonly AttributeUse[];
  readonly anyAttribute?: Wildcard;
  /** The type of simple content. It excludes `content` and `mixed`. */
  readonly text?: TypeReference;
  /** The content model. Without it, `text`, `mixed` and `openContent`, the element must be empty. */
  readonly content?: Particle;
  readonly mixed?: boolean;
  readonly openContent?: { readonly mode: 'interleave' | 'suffix'; readonly any: Wildcard };
  readonly assertions?: readonly XPathTest[];
}

export interface ValueConstraint {
  readonly default?: Literal;
  readonly fixed?: Literal;
}

export interface AttributeDeclaration extends Documented, ValueConstraint {
  readonly attribute: ExpandedName;
  /** Default: `anySimpleType`. */
  readonly type?: TypeReference;
  readonly inheritable?: boolean;
}

/** An attribute of a complex type. A reference to a global attribute is resolved into a copy. */
export interface AttributeUse extends AttributeDeclaration {
  readonly required?: boolean;
}

export interface ElementDeclaration extends Documented, ValueConstraint {
  readonly element: ExpandedName;
  /** Default: `anyType`. */
  readonly type?: TypeReference;
  readonly nillable?: boolean;
  readonly abstract?: boolean;
  /** The heads of the substitution groups that it belongs to directly. */
  readonly substitutes?: readonly ExpandedName[];
  readonly block?: readonly (Derivation | 'substitution')[];
  readonly constraints?: readonly IdentityConstraint[];
  readonly alternatives?: readonly TypeAlternative[];
}

/** XSD 1.1: the first alternative whose test holds gives the type. One without a test always holds. */
export interface TypeAlternative {
  readonly when?: XPathTest;
  readonly type: TypeReference;
}

export interface IdentityConstraint {
  readonly kind: 'unique' | 'key' | 'keyref';
  readonly name: ExpandedName;
  /** The key that a keyref points at. */
  readonly refer?: ExpandedName;
  readonly selector: readonly ConstraintPath[];
  readonly fields: readonly (readonly ConstraintPath[])[];
}

/** One branch of a selector or field. A name test is an expanded name, `*` for any name or `{ns}*` (`{}*`: none). */
export interface ConstraintPath {
  /** Whether it starts with `.//`. */
  readonly descendant?: boolean;
  readonly steps: readonly string[];
  readonly attribute?: string;
}

export interface Wildcard {
  /** The namespaces allowed, `''` standing for none. Default: all. */
  readonly namespaces?: readonly string[];
  readonly notNamespaces?: readonly string[];
  /** XSD 1.1: excluded names, which may include `##defined` and `##definedSibling`. */
  readonly notNames?: readonly ExpandedName[];
  /** Default: `'strict'`. */
  readonly process?: 'strict' | 'lax' | 'skip';
}

export interface Occurrence extends Documented {
  /** Default: 1. */
  readonly min?: number;
  /** Default: 1. Never 0: such a particle is left out. */
  readonly max?: number | 'unbounded';
}

/** A particle that matches one element at a time. */
export type Leaf = Occurrence & (ElementDeclaration | { readonly ref: ExpandedName } | { readonly any: Wildcard });

/** Named groups are resolved, so one particle object may stand in several places. */
export type Particle =
  | Leaf
  | (Occurrence &
      (
        | { readonly sequence: readonly Particle[] }
        | { readonly choice: readonly Particle[] }
        | { readonly all: readonly Particle[] }
      ));
