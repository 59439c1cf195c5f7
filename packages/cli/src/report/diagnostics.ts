import type { Diagnostic } from '@xml/core';
import { displayName } from '../files/inputs.js';
import { type Excerpt, excerptsFor } from './excerpts.js';
import { paint, printable, type Style, widthOf } from './terminal.js';

/** The library's messages name its options; these name the flags that do the same. */
const FLAGS: readonly (readonly [RegExp, string])[] = [
  [/Add its folder to the roots/, 'Allow a folder with --path DIR.'],
  [
    /Pass a resolver|The resolver has no document/,
    'What a document points to is read only under --loaddtd or --dtd. Map a web address with --catalog FILE.',
  ],
  [/with a catalog/, 'Pass a catalog with --catalog FILE.'],
  [/namespaces: false/, 'validate and format take --no-namespaces.'],
  [/give the DTD separately/, 'Name a DTD with --dtdvalid FILE.'],
  [/indentLookahead/, 'Raise --lookahead, or use --indent 0.'],
  [/limits\.(?!entityExpansion)/, 'Lift the limit with --huge.'],
  [/option .?encoding|.encoding. option/, 'Name the encoding with --input-encoding NAME.'],
  [/option .?relaxed/, 'Relax the check with --relaxed.'],
  [/validation\/xsd11/, 'Use --xsd-version 1.1.'],
];

/** Prints diagnostics on standard error, each with its source line and a caret. */
export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const excerpts = excerptsFor(diagnostics.flatMap(({ location }) => location ?? []));
  for (const diagnostic of diagnostics) {
    process.stderr.write(render(diagnostic, diagnostic.location && excerpts.get(diagnostic.location)));
  }
}

function render({ severity, code, message, location, path }: Diagnostic, excerpt: Excerpt | undefined): string {
  const style = (name: Style, text: string) => paint(process.stderr, name, printable(text));
  const colour = severity === 'warning' ? 'yellow' : 'red';
  const file = location?.systemId === undefined ? '' : `${displayName(location.systemId)}:`;
  const position = location ? `${file}${location.line}:${location.column}:` : 'xmlkit:';
  const label = style(colour, severity === 'warning' ? 'warning:' : 'error:');
  const lines = [`${style('bold', position)} ${label} ${printable(message)} ${style('dim', `[${code}]`)}`];
  if (location && excerpt) {
    const number = String(location.line).padStart(4);
    const before = printable(excerpt.before);
    lines.push(`${style('dim', `${number} |`)} ${before}${printable(excerpt.after)}`);
    lines.push(`${style('dim', `${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${style(colour, '^')}`);
  }
  if (path) lines.push(`  at ${printable(path)}`);
  const flag = FLAGS.find(([pattern]) => pattern.test(message));
  if (flag) lines.push(`  ${flag[1]}`);
  return `${lines.join('\n')}\n`;
}
