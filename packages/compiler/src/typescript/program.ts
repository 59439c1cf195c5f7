import type { Bindings } from '@xml/bind/internal';
import type { ExpandedName } from '@xml/core/internal';
import type { CompiledGrammar } from '@xml/grammar/internal';
import type { Adapters } from '../customization/attach-adapters.js';
import type { Customizations } from '../customization/resolve-options.js';
import type { Substitutions } from '../mapping/substitution.js';
import type { Hierarchy } from './hierarchy.js';

/** What the passes have found out about a schema. */
export interface Analysis {
  readonly bindings: Bindings;
  readonly grammar: CompiledGrammar;
  readonly customizations: Customizations;
  readonly adapters: Adapters;
  readonly substitutions: Substitutions;
  readonly hierarchy: Hierarchy;
}

/** What an exported type stands for. */
export type TypeKey =
  | `type ${ExpandedName}`
  // A declared type or any of its subtypes.
  | `subtypes ${ExpandedName}`
  // The same, each with its nil form.
  | `nillable ${ExpandedName}`
  // The members of a substitution group.
  | `substitutes ${ExpandedName}`
  // The entries of a type's property.
  | `entries ${ExpandedName} ${string}`;

/** The module of one namespace, with the names that it exports. */
export interface Module {
  readonly namespace: string;
  readonly bindings: Bindings;
  /** The file's name without its extension. */
  readonly name: string;
  /** How the other modules import it. */
  readonly specifier: string;
  /** Whether it was generated earlier. */
  readonly isEpisode: boolean;
  readonly typeNames: ReadonlyMap<TypeKey, string>;
  readonly elementNames: ReadonlyMap<ExpandedName, string>;
}

/** All that the printers need. */
export interface Program extends Analysis {
  /** By namespace, in the order in which they get plain names in `index.ts`. */
  readonly modules: ReadonlyMap<string, Module>;
}
