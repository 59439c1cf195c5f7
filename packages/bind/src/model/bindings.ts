import type { NamespaceDeclaration } from '@xml/core';
import type { ExpandedName } from '@xml/core/internal';
import type {
  AttributeDeclaration,
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Grammar,
  NamedSimpleType,
  Occurrence,
  Wildcard,
} from '@xml/grammar/internal';
import type { Attachments } from '../attachments/hooks.js';

// Generated modules hold these shapes as literals, and stored modules must keep working: add optional fields only.

/** A grammar whose nodes also say where their values stand in objects. `createContext` takes it. */
export interface Bindings extends Grammar {
  readonly elements?: readonly ElementBinding[];
  readonly attributes?: readonly AttributeDeclaration[];
  readonly types?: readonly (ComplexTypeBinding | SimpleTypeBinding)[];
  /** Bindings that a context takes in along with these: other modules, or code that was generated earlier. */
  readonly imports?: readonly Bindings[];
  /** Evaluates the assertions and type alternatives of XSD 1.1: `assertions` of `@xml/validation/assertions-v1`. */
  readonly engine?: object;
}

/** Converts between a value as the mapping gives it and one of your own. What it throws becomes a diagnostic. */
export interface Adapter<Mapped = unknown, Adapted = unknown> {
  unmarshal(value: Mapped, session?: AdapterSession): Adapted;
  marshal(value: Adapted, session?: AdapterSession): Mapped;
}

/** What an adapter may use of the options of the marshaller or unmarshaller at work. */
export interface AdapterSession {
  readonly attachments?: Attachments | undefined;
}

/** How the value of one element, attribute or text is converted. */
export interface Conversion {
  /** Gets each occurrence but a nil one. It takes the place of the type's adapter. */
  readonly adapter?: Adapter;
  /** Writes the text as a CDATA section. */
  readonly cdata?: boolean;
  /** The value is the ID by which references find the object that holds it. */
  readonly identifier?: boolean;
  /** An IDREF, or each item of an IDREFS, stands as the object that has that ID. */
  readonly reference?: boolean;
}

/** An element declaration. */
export interface ElementBinding extends ElementDeclaration, Conversion {
  /**
   * The namespaces that its start tag declares, unless they are in scope. As a root it then declares no others ahead
   * of their use. A DTD knows names as they are spelled, and allows a declaration only where it lists one.
   */
  readonly xmlns?: readonly NamespaceDeclaration[];
}

/** An attribute of a complex type, with its property. */
export interface AttributeBinding extends AttributeUse, Conversion {
  readonly property: string;
}

/** Where the elements that a particle matches go. Exactly one particle on the way down to each leaf has a property. */
export interface Placement {
  /** Leaves in different branches of a choice may share a property. */
  readonly property?: string;
  /** Whether the property is an array. Default: `true` for a group, and for a leaf whose own `max` is over 1. */
  readonly repeated?: boolean;
  /** Whether an element stands as `{ name, value }` and not as its bare value. Default: `true` for a group. */
  readonly tagged?: boolean;
  /** The elements whose `name` is the expanded name, because another member has the same local name. */
  readonly qualified?: readonly ExpandedName[];
}

/** A particle that matches one element at a time. */
export type LeafBinding = Occurrence &
  Placement &
  (ElementBinding | ({ readonly ref: ExpandedName } & Conversion) | { readonly any: Wildcard });

/** A particle of a content model. One object stands for one place: it is not shared within a type. */
export type ParticleBinding =
  | LeafBinding
  | (Occurrence &
      Placement &
      (
        | { readonly sequence: readonly ParticleBinding[] }
        | { readonly choice: readonly ParticleBinding[] }
        | { readonly all: readonly ParticleBinding[] }
      ));

/** A named simple type. Its adapter also serves its restrictions, and the items of lists of it. */
export type SimpleTypeBinding = NamedSimpleType & { readonly adapter?: Adapter };

/** A complex type, whose values are objects. */
export interface ComplexTypeBinding extends ComplexType {
  readonly attributes?: readonly AttributeBinding[];
  /** Its property is an array of the attributes that the wildcard admits. Default: `'otherAttributes'`. */
  readonly anyAttribute?: Wildcard & { readonly property?: string };
  readonly content?: ParticleBinding;
  /** Its property is an array of what follows the content. Default: `'openContent'`. */
  readonly openContent?: NonNullable<ComplexType['openContent']> & { readonly property?: string };
  /**
   * With `text`, the property of the text; default `'value'`. Otherwise one array that takes all children in order,
   * open content and text included, so that no particle has a property; default `'content'` with `mixed`.
   */
  readonly property?: string;
  /** As on a particle, for the array that `property` names. */
  readonly tagged?: boolean;
  /** As on a particle, for the array that `property` names. */
  readonly qualified?: readonly ExpandedName[];
  /** How the value of `text` is converted. */
  readonly textConversion?: Conversion;
  /** Whether `$type` is the expanded name, because a related type has the same local name. */
  readonly qualifiedType?: boolean;
  /** Converts the whole object, wherever an element is declared with this type. */
  readonly adapter?: Adapter;
  /** The element only wraps a list: its value is the array of its one property. */
  readonly wrapper?: boolean;
  /** Values are instances. The class stands in for `$type`, and fields that are not bound are left alone. */
  readonly class?: abstract new (
    ...parameters: never[]
  ) => object;
  /** Makes an instance. Default: `class` is constructed with no arguments. */
  readonly create?: () => object;
}
