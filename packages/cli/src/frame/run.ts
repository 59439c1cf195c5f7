import { readFileSync } from 'node:fs';
import { XmlError } from '@xml/core';
import { commands } from '../commands/index.js';
import { parseArguments, unknownWord } from './arguments.js';
import { BAD_CALL, type Command, FINE, type Installation, UsageError } from './command.js';
import { commandHelp, generalHelp } from './help.js';

const HELP = ['--help', '-h'];

/** Runs a command line and returns its exit status. */
export async function run([name, ...args]: readonly string[], installation: Installation): Promise<number> {
  const load = name !== undefined && Object.hasOwn(commands, name) ? commands[name]?.load : undefined;
  try {
    if (name === undefined || !load) return await runWithoutCommand(name, args, installation);
    const { command } = await load();
    const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
    if (options.some((argument) => HELP.includes(argument))) return print(commandHelp(name, command));
    const { operands, values } = parseArguments(command, args);
    // The values were made from this command's own options, and the operands counted.
    return await command.run(...([operands, values, installation] as unknown as Parameters<Command['run']>));
  } catch (error) {
    return reportFailure(error, load && name);
  }
}

/** Prints why a command failed, and returns the exit status. */
export async function reportFailure(error: unknown, command: string | undefined): Promise<number> {
  if (error instanceof XmlError) {
    const { printDiagnostics } = await import('../report/diagnostics.js');
    printDiagnostics(error.diagnostics);
  } else if (error instanceof UsageError) {
    process.stderr.write(`xmlkit: ${error.message}\nSee xmlkit ${command ? `${command} ` : ''}--help.\n`);
  } else if (error instanceof Error && 'code' in error && 'syscall' in error) {
    if (error.code === 'EPIPE') return FINE;
    process.stderr.write(`xmlkit: ${error.message}\n`);
  } else {
    process.stderr.write(`xmlkit: unexpected failure: ${error instanceof Error ? error.stack : error}\n`);
  }
  return BAD_CALL;
}

function runWithoutCommand(
  word: string | undefined,
  [topic]: readonly string[],
  installation: Installation,
): Promise<number> | number {
  const help = generalHelp(Object.entries(commands).map(([name, { summary }]) => [name, summary]));
  if (word === undefined) {
    process.stderr.write(help);
    return BAD_CALL;
  }
  if (word === 'help' || HELP.includes(word))
    return topic === undefined ? print(help) : run([topic, '--help'], installation);
  if (word === '--version' || word === '-V' || word === '-v') {
    return print(`${JSON.parse(readFileSync(installation.manifest, 'utf8')).version}\n`);
  }
  throw word.startsWith('-')
    ? unknownWord('option', word, ['--help', '--version'])
    : unknownWord('command', word, Object.keys(commands));
}

function print(text: string): number {
  process.stdout.write(text);
  return FINE;
}
