import { runXmlkit } from '../harness/tools.js';

/** The commands with their operands and flags, and the exit statuses, as `--help` lists them. */
export function describeCommandLine(): string {
  const general = runXmlkit(['--help']);
  const commands = [...general.matchAll(/^ {2}([a-z][a-z-]+) {2,}/gm)].map(([, name = '']) => name);
  const sections = [general, ...commands.map((command) => runXmlkit([command, '--help']))].map(describeHelp);
  return `${sections.join('\n\n')}\n`;
}

function describeHelp(help: string): string {
  // An option's text may go on over several lines, which are indented further.
  const rows = help.replace(/\n {3,}/g, ' ').matchAll(/^ {2}(-\S+(?: \S+)*) {2,}(.*)/gm);
  const flags = [...rows].map(([, flag, text = '']) => [flag, ...(text.match(/Repeats\.|Also -.*/g) ?? [])].join('  '));
  return [`## ${help.match(/^Usage: (.*)/)?.[1]}`, ...flags, ...(help.match(/^Exit status.*/m) ?? [])].join('\n');
}
