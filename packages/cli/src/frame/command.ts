/** The exit statuses. */
export const FINE = 0;
export const BAD_DOCUMENT = 1;
export const BAD_CALL = 2;

/** A wrong call. It is shown with a pointer to the help, and the status is 2. */
export class UsageError extends Error {}

export interface Option {
  readonly help: string;
  /** What its value is called in the help, such as `FILE`. An option without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  /** Other names, such as xmllint's. */
  readonly aliases?: readonly string[];
  readonly repeats?: true;
  readonly choices?: readonly string[];
  /** The value is `NAME=VALUE`, which may also be given as two arguments. */
  readonly pair?: true;
}

export type Options = Readonly<Record<string, Option>>;

type ValueOf<O extends Option> = O extends { readonly repeats: true }
  ? readonly string[]
  : O extends { readonly choices: readonly (infer Choice)[] }
    ? Choice | undefined
    : O extends { readonly value: string }
      ? string | undefined
      : boolean;

export type Values<O extends Options> = { readonly [Name in keyof O]: ValueOf<O[Name]> };

/** How xmlkit is installed. */
export interface Installation {
  /** What stands before `bind/codegen-v1` in generated imports: `@xml/`, or `xmlkit/` for the whole stack. */
  readonly importPrefix: string;
  /** The `package.json` that gives the version. */
  readonly manifest: URL;
}

export interface Command<O extends Options = Options> {
  /** The operands by name. The last may end in `...` for one or more, and stand in brackets if it is optional. */
  readonly operands: readonly string[];
  readonly description: string;
  readonly options: O;
  /** Command lines, without the leading `xmlkit NAME`. */
  readonly examples: readonly string[];
  /** Returns the exit status. An `XmlError` that it throws is printed, and the status is 2. */
  run(
    operands: readonly [string, ...string[]],
    values: Values<O>,
    installation: Installation,
  ): Promise<number> | number;
}

export function defineCommand<const O extends Options>(command: Command<O>): Command<O> {
  return command;
}

/** The value of an option that counts something. */
export function countOf(option: string, text: string | undefined, least = 1): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new UsageError(`--${option} takes a whole number from ${least}, not "${text}".`);
}

/** The values of `pair` options by name. */
export function pairsOf(pairs: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      // The name may be {namespace}local, and a namespace may hold an equals sign.
      const equals = pair.indexOf('=', pair.startsWith('{') ? pair.indexOf('}') : 0);
      return [pair.slice(0, equals), pair.slice(equals + 1)];
    }),
  );
}
