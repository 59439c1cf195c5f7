/** A position in a document. Lines and columns count from 1. */
export interface Location {
  systemId?: string;
  line: number;
  column: number;
}

/** One problem found in a document, a schema, a stylesheet or an object. */
export interface Diagnostic {
  severity: 'warning' | 'error' | 'fatal';
  /** Stable across releases; the spec's own name where it has one, such as `cvc-maxLength-valid`. */
  code: string;
  /** Says what was found and what was expected. */
  message: string;
  location?: Location;
  /** `/orders/order[3]/line[1]/@sku` in a document, `order[2].line[0].sku` in an object. */
  path?: string;
}

const LISTED_IN_MESSAGE = 10;

/** The error that every xmlkit package throws. Its message lists the first diagnostics with their positions. */
export class XmlError extends Error {
  override name = 'XmlError';
  /** The code of the first diagnostic that is not a warning. */
  declare readonly code: string;
  /** The position of that diagnostic, if it has one. */
  declare readonly location?: Location;
  /** Every problem found, in order. */
  declare readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[], options?: { cause?: unknown }) {
    const lines = diagnostics.slice(0, LISTED_IN_MESSAGE).map(describe);
    if (diagnostics.length > LISTED_IN_MESSAGE) lines.push(`and ${diagnostics.length - LISTED_IN_MESSAGE} more`);
    super(lines.join('\n'), options);
    const first = diagnostics.find((diagnostic) => diagnostic.severity !== 'warning') ?? diagnostics[0];
    this.code = first?.code ?? 'unknown';
    if (first?.location) this.location = first.location;
    this.diagnostics = diagnostics;
  }
}

function describe({ location, path, message }: Diagnostic): string {
  const position = location && [location.systemId, location.line, location.column].filter(Boolean).join(':');
  return [position, path, message].filter(Boolean).join(': ');
}

/** The error for a single problem that ends the work. */
export function fatalError(code: string, message: string, location?: Location, cause?: unknown): XmlError {
  return new XmlError(
    [{ severity: 'fatal', code, message, ...(location && { location }) }],
    cause === undefined ? undefined : { cause },
  );
}

/** Users' text for a message: quoted, with invisible characters escaped, and cut if it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 77)}...` : text).replace(
    /[^\S ]|[\xad\u200b-\u200f]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
