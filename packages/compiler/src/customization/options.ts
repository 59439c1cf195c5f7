/**
 * An adapter: the name of one in `@xml/bind/adapters`, or a named export of your own module. `from` is written into
 * the generated code as it stands, so a relative one starts from the output folder.
 */
export type AdapterReference =
  | 'dateAdapter'
  | 'dateTimeAdapter'
  | 'decimalAsNumber'
  | 'integerAsNumber'
  | { readonly import: string; readonly from: string };

/** What to change about a type or a property. */
export interface Customization {
  /** Its name in TypeScript. */
  readonly name?: string;
  readonly adapter?: AdapterReference;
}

/**
 * Changes to generated code. A type or an element is named as `{namespace}local`, or by its local name if that is
 * unique; a built-in type as `xs:date`; an anonymous type by the path to it, as in `/orders/order`. A name that
 * matches nothing is an error.
 */
export interface GenerateOptions {
  /** The name of a namespace's module, without `.ts`. Default: from the last telling part of the namespace. */
  readonly modules?: Readonly<Record<string, string>>;
  /** By type. A string is its new name. The adapter of a simple type also serves its restrictions and lists. */
  readonly types?: Readonly<Record<string, string | Customization>>;
  /** By `Type.property`, the property being named as it is by default. A string is its new name. */
  readonly properties?: Readonly<Record<string, string | Customization>>;
  /** The name of a global element's handle in `elements`. */
  readonly elements?: Readonly<Record<string, string>>;
  /** The global elements to keep, with all that they can contain, and types that only `xsi:type` names. Default: all. */
  readonly roots?: readonly string[];
  /** Namespaces that were generated earlier, each with the specifier of its module as seen from the output folder. */
  readonly episodes?: Readonly<Record<string, string>>;
  /**
   * Gives the text of an episode's module, whose header tells its renames and adapters. `xmlkit generate` supplies one
   * that reads the file. Without the text, these options have to repeat them.
   */
  readonly readEpisode?: (specifier: string) => string | undefined;
  /** What stands before `bind/codegen-v1` in imports. Default: `'@xml/'`. */
  readonly importPrefix?: string;
}

/** The default export of a config file for `xmlkit generate`. Paths start from the file's folder. */
export interface Config extends GenerateOptions {
  /** XSD and WSDL files, or one DTD. */
  readonly schemas?: readonly string[];
  /** The output folder. */
  readonly out?: string;
  /** An OASIS XML catalog. */
  readonly catalog?: string;
}

/** Gives a config file its type. */
export function defineConfig(config: Config): Config {
  return config;
}
