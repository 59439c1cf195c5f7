import type { Diagnostic } from '@xml/core';
import { displayName } from '../files/inputs.js';
import { type Excerpt, excerptsFor } from './excerpts.js';
import { flagFor } from './flags.js';
import { paint, printable, type Style, widthOf } from './terminal.js';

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
  const flag = flagFor(code, message);
  if (flag) lines.push(`  ${flag}`);
  return `${lines.join('\n')}\n`;
}
