import type { Command } from './command.js';

const WIDTH = 100;

export function generalHelp(summaries: readonly (readonly [string, string])[]): string {
  return `Usage: xmlkit COMMAND [OPTION]... [FILE]...

Commands:
${table(summaries)}

Options:
${table([
  ['-h, --help', 'Show this help or, after a command, its options and examples.'],
  ['-V, --version', 'Show the version. Also -v.'],
])}

A FILE of - is standard input. Results go to standard output, diagnostics to standard error.
Exit status: 0 fine, 1 an invalid or malformed document, 2 a wrong call, a missing file or a bad schema.

Examples:
  xmlkit validate invoice.xml --schema invoice.xsd
  xmlkit format --help
`;
}

export function commandHelp(name: string, { operands, description, options, examples }: Command): string {
  const rows = Object.entries(options).map(([long, { short, aliases = [], value, help, repeats }]) => {
    const flags = [...(short ? [`-${short}`] : []), `--${long}`].join(', ');
    const others = aliases.length > 0 ? ` Also ${aliases.map((alias) => `--${alias}`).join(', ')}.` : '';
    return [value ? `${flags} ${value}` : flags, `${help}${repeats ? ' Repeats.' : ''}${others}`] as const;
  });
  return `Usage: xmlkit ${name} ${operands.join(' ')} [OPTION]...

${wrap(description, 0)}

Options:
${table([...rows, ['-h, --help', 'Show this help.']])}

Examples:
${examples.map((example) => `  xmlkit ${name} ${example}`).join('\n')}
`;
}

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, text]) => `  ${term.padEnd(width)}  ${wrap(text, width + 4)}`).join('\n');
}

function wrap(text: string, margin: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - margin - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(margin)}`);
}
