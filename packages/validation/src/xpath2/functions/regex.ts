import { quote } from '@xml/core/internal';
import { type Budget, ITEM_COST, raise } from '../errors.js';
import { compileRegex, type Instruction } from './regex-syntax.js';

/** The start and end of the match, then those of each group. */
export type Match = readonly (number | undefined)[];

const CACHED_EXPRESSIONS = 100;
const REMEMBERED_FORKS = 2_000_000;

/**
 * A backtracking matcher that pays for each step and never takes one fork twice at one position, which keeps it linear
 * unless there are back-references. JavaScript's own could not be stopped once it had begun to backtrack.
 */
export class Regex {
  readonly groups: number;
  readonly #program: readonly Instruction[];
  readonly #referenced: readonly number[];

  constructor(
    source: string,
    readonly flags: string,
  ) {
    if (/[^smix]/.test(flags)) raise('FORX0001', `The flags ${quote(flags)} are not among s, m, i and x.`);
    const { program, groups } = compileRegex(source, flags);
    this.groups = groups;
    this.#program = program;
    this.#referenced = [...new Set(program.flatMap((step) => (step.kind === 'reference' ? step.group : [])))];
  }

  /** The first match that starts at `from` or later. */
  find(text: string, from: number, budget: Budget): Match | undefined {
    const tried = new Set<number | string>();
    for (let start = from; start <= text.length; start += (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1) {
      const match = this.#matchAt(text, start, tried, budget);
      if (match) return match;
    }
    return undefined;
  }

  #matchAt(text: string, start: number, tried: Set<number | string>, budget: Budget): Match | undefined {
    const choices: [step: number, at: number, saved: Match][] = [];
    let [step, at, saved]: (typeof choices)[number] = [0, start, []];
    for (let instruction = this.#program[0]; instruction; instruction = this.#program[step]) {
      budget.spend(1);
      let next: number | undefined = at;
      if (instruction.kind === 'jump') {
        step += instruction.by;
      } else if (instruction.kind === 'fork') {
        const key = this.#keyOf(step, at, saved);
        if (tried.size > REMEMBERED_FORKS) tried.clear();
        if (tried.has(key)) next = undefined;
        else choices.push([step + instruction.second, at, saved]);
        tried.add(key);
        budget.spend(ITEM_COST / 2);
        step += instruction.first;
      } else if (instruction.kind === 'save') {
        budget.spend(saved.length);
        saved = Object.assign([...saved], { [instruction.slot]: at });
        step++;
      } else {
        next = this.#advance(instruction, text, at, saved, budget);
        step++;
      }
      if (next === undefined) {
        const choice = choices.pop();
        if (!choice) return undefined;
        [step, at, saved] = choice;
      } else {
        at = next;
      }
    }
    return [start, at, ...saved.slice(2)];
  }

  #keyOf(step: number, at: number, saved: Match): number | string {
    const place = at * this.#program.length + step;
    if (this.#referenced.length === 0) return place;
    return `${place} ${this.#referenced.map((group) => saved.slice(group * 2, group * 2 + 2))}`;
  }

  /** The position after an instruction that looks at the text, if it matches. */
  #advance(instruction: Instruction, text: string, at: number, saved: Match, budget: Budget): number | undefined {
    if (instruction.kind === 'character') {
      const code = text.codePointAt(at);
      return code !== undefined && instruction.set(code) ? at + (code > 0xffff ? 2 : 1) : undefined;
    }
    if (instruction.kind === 'reference') {
      const fold = (part: string) => (this.flags.includes('i') ? part.toLowerCase() : part);
      const group = text.slice(saved[instruction.group * 2] ?? 0, saved[instruction.group * 2 + 1] ?? 0);
      budget.spend(group.length);
      return fold(text.slice(at, at + group.length)) === fold(group) ? at + group.length : undefined;
    }
    const neighbour = text[instruction.kind === 'start' ? at - 1 : at];
    return neighbour === undefined || (neighbour === '\n' && this.flags.includes('m')) ? at : undefined;
  }
}

const compiled = new Map<string, Regex>();

export function regexFor(source: string, flags: string): Regex {
  const key = JSON.stringify([source, flags]);
  const regex = compiled.get(key) ?? new Regex(source, flags);
  if (compiled.size >= CACHED_EXPRESSIONS) compiled.clear();
  compiled.set(key, regex);
  return regex;
}
