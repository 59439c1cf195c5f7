const PATH = 'Allow a folder with --path DIR.';
const CATALOG = 'Map a web address with --catalog FILE.';
const HUGE = 'Lift the limit with --huge.';
const ENCODING = 'Name the encoding with --input-encoding NAME.';

const BY_CODE: ReadonlyMap<string, string> = new Map([
  ['dtd-missing', 'Name a DTD with --dtdvalid FILE.'],
  ['encoding-mismatch', ENCODING],
  ['file-outside-roots', PATH],
  ['invalid-bytes', ENCODING],
  ['unbound-prefix', 'validate and format take --no-namespaces.'],
  ['unresolved-entity', `What a document points to is read only under --loaddtd or --dtd. ${CATALOG}`],
  ['write-late-text', 'Raise --lookahead, or use --indent 0.'],
  ['xsd-1.1-required', 'Use --xsd-version 1.1.'],
  ['xslt-unresolved', `A location that the document gives is followed only under --loaddtd. ${CATALOG}`],
]);

const UNREAD_SCHEMA = ['schema-not-read', 'src-resolve', 'src-redefine.1'];

/** The library's messages name its options. This names the flag that does the same. */
export function flagFor(code: string, message: string): string | undefined {
  // These codes have several causes, and the library's closing words tell which.
  if (code === 'limit-exceeded') return /limits\.(?!entityExpansion)\w+: \d+\.$/.test(message) ? HUGE : undefined;
  const option = /Raise `(max\w+)` if that is meant\.$/.exec(message)?.[1];
  if (option) return option === 'maxDepth' ? 'Raise it with --maxdepth N.' : HUGE;
  if (message.includes('needs the option `resultFor`')) return 'Name a folder for further documents with -o DIR/.';
  if (message.endsWith('The option "relaxed" accepts this.')) return 'Relax the check with --relaxed.';
  if (!UNREAD_SCHEMA.includes(code)) return BY_CODE.get(code);
  if (message.endsWith('with a catalog.')) return 'Pass a catalog with --catalog FILE.';
  return message.includes('Add its folder to the roots') ? PATH : undefined;
}
