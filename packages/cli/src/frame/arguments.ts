import { nearestSpelling } from '@xml/core/internal';
import { type Command, type Option, type Options, UsageError } from './command.js';

type Value = boolean | string | readonly string[] | undefined;

/** Splits a command's arguments. Node's `parseArgs` knows neither aliases nor options with two values. */
export function parseArguments(command: Command, args: readonly string[]) {
  const byFlag = flagsOf(command.options);
  const given = new Map<string, string[]>();
  const operands: string[] = [];
  const rest = args.toReversed();
  for (let argument = rest.pop(); argument !== undefined; argument = rest.pop()) {
    if (argument === '--') break;
    if (!/^-[-a-z]/i.test(argument)) {
      operands.push(argument);
      continue;
    }
    const [flag = argument, attached] = argument.split(/=(.*)/s);
    const known = byFlag.get(flag);
    if (!known) throw unknownWord('option', flag, [...byFlag.keys(), '--help']);
    const [name, option] = known;
    const values = given.get(name) ?? [];
    if (option.value && !option.repeats && values.length > 0) throw new UsageError(`${flag} is given twice.`);
    values.push(takeValue(flag, option, attached, rest));
    given.set(name, values);
  }
  const all = operands.concat(rest.reverse());
  checkOperands(command.operands, all);
  const values = Object.entries(command.options).map(([name, { repeats, value }]): [string, Value] => [
    name,
    repeats ? (given.get(name) ?? []) : value ? given.get(name)?.[0] : given.has(name),
  ]);
  return { operands: all, values: Object.fromEntries(values) };
}

export function unknownWord(kind: string, word: string, known: readonly string[]): UsageError {
  const begun = known.filter((candidate) => word.length > 3 && candidate.startsWith(word));
  const meant = nearestSpelling(word, known) ?? begun[0];
  return new UsageError(`There is no ${kind} ${word}.${meant ? ` Did you mean ${meant}?` : ''}`);
}

function flagsOf(options: Options): Map<string, [string, Option]> {
  const flags = new Map<string, [string, Option]>();
  for (const [name, option] of Object.entries(options)) {
    for (const long of [name, ...(option.aliases ?? [])]) flags.set(`--${long}`, [name, option]);
    if (option.short) flags.set(`-${option.short}`, [name, option]);
  }
  return flags;
}

function takeValue(flag: string, option: Option, attached: string | undefined, rest: string[]): string {
  if (!option.value) {
    if (attached !== undefined) throw new UsageError(`${flag} takes no value.`);
    return '';
  }
  const value = attached ?? (rest.at(-1)?.startsWith('--') ? undefined : rest.pop());
  if (value === undefined) throw new UsageError(`${flag} needs a value: ${flag} ${option.value}.`);
  if (option.choices && !option.choices.includes(value)) {
    throw new UsageError(`${flag} takes ${option.choices.join(' or ')}, not "${value}".`);
  }
  if (!option.pair || value.replace(/^\{[^}]*\}/, '').includes('=')) return value;
  // Only xsltproc's spelling takes two arguments; elsewhere the second would more likely be a file.
  const second = option.value.includes(' ') ? rest.pop() : undefined;
  if (second === undefined) throw new UsageError(`${flag} takes ${option.value}, not "${value}".`);
  return `${value}=${second}`;
}

function checkOperands(names: readonly string[], operands: readonly string[]): void {
  const missing = names[operands.length];
  if (missing && !missing.startsWith('[')) {
    const hint = missing.startsWith('FILE') ? ' Use - for standard input.' : '';
    throw new UsageError(`${missing.replace('...', '')} is missing.${hint}`);
  }
  if (operands.length > names.length && !names.at(-1)?.includes('...')) {
    throw new UsageError(`Expected ${names.join(' ')}, and found "${operands[names.length]}" as well.`);
  }
}
