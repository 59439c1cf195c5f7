import { runXmlkit } from '../harness/tools.js';

/** The commands and their flags, as `--help` lists them. */
export function describeCommandLine(): string {
  const commands = [...runXmlkit(['--help']).matchAll(/^ {2}([a-z][a-z-]+) {2,}/gm)].map(([, name = '']) => name);
  const sections = commands.map((command) => {
    const flags = runXmlkit([command, '--help']).matchAll(/^ +((?:-\w, )?--[\w-]+(?: \S+)?)(?: {2,}|$)/gm);
    return [`## xmlkit ${command}`, ...[...flags].map(([, flag]) => flag)].join('\n');
  });
  return `${sections.join('\n\n')}\n`;
}
