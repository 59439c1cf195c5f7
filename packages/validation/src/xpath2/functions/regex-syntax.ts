import { XmlError } from '@xml/core';
import { quote } from '@xml/core/internal';
import { type CharacterSet, parsePattern, withLaterBlocks } from '@xml/datatypes/internal';
import { LIMIT_CODE, raise } from '../errors.js';

/** One step of a match. Jumps are relative, so a piece of a program can be copied. */
export type Instruction =
  | { readonly kind: 'character'; readonly set: CharacterSet }
  | { readonly kind: 'fork'; readonly first: number; readonly second: number }
  | { readonly kind: 'jump'; readonly by: number }
  | { readonly kind: 'save'; readonly slot: number }
  | { readonly kind: 'reference'; readonly group: number }
  | { readonly kind: 'start' | 'end' };

const LONGEST_PROGRAM = 100_000;
const DEEPEST_NESTING = 100;

/** Brackets and escapes are kept whole. A class can hold another only at its end, as a subtraction. */
const TOKENS = /\[(?:\\.|[^\\\]])*\]*|\\[pP]\{[^}]*\}|\\.|\{[^}]*\}|./gsu;

function caseVariants(code: number): number[] {
  const character = String.fromCodePoint(code);
  return [character, character.toLowerCase(), character.toUpperCase()]
    .filter((variant) => [...variant].length === 1)
    .map((variant) => variant.codePointAt(0) ?? code);
}

/** A character, an escape or a class, all of which mean what they mean in XSD. */
function characterSet(token: string, ignoreCase: boolean): CharacterSet | undefined {
  const source = token.replace(/\\./gs, (escaped) => (escaped === '\\$' ? '$' : escaped));
  const { blocks } = withLaterBlocks({ pattern: [source] });
  const parsed = parsePattern(source, '1.1', blocks);
  const only = 'branches' in parsed ? parsed.branches[0]?.[0] : undefined;
  if (!only || !('set' in only)) return undefined;
  if (!ignoreCase || token.startsWith('\\')) return only.set;
  const negative = token.startsWith('[^');
  return (code) => caseVariants(code)[negative ? 'every' : 'some'](only.set);
}

/** Compiles a regular expression of Functions and Operators §7.6.1: XSD's, with anchors, groups and back-references. */
export function compileRegex(source: string, flags: string): { program: Instruction[]; groups: number } {
  const tokens = (source.match(TOKENS) ?? []).flatMap((token) =>
    flags.includes('x') && !token.startsWith('[') ? token.replace(/[ \t\n\r]/g, '') || [] : token,
  );
  const closed = new Set<number>();
  let groups = 0;
  let at = 0;

  const fail = (problem: string) => raise('FORX0002', `The regular expression ${quote(source)} has ${problem}.`);
  const take = (token: string) => tokens[at] === token && ++at > 0;

  function affordable(size: number, depth = 0): void {
    if (size > LONGEST_PROGRAM || depth > DEEPEST_NESTING) {
      raise(LIMIT_CODE, `The regular expression ${quote(source)} is too large.`);
    }
  }

  function alternatives(depth: number): Instruction[] {
    const branches: Instruction[][] = [];
    let size = 0;
    do {
      const branch: Instruction[] = [];
      while (!/^[|)]$/.test(tokens[at] ?? '|')) {
        const piece = quantified(atom(depth));
        for (const instruction of piece) branch.push(instruction);
        size += piece.length;
        affordable(size);
      }
      branches.push(branch);
      size += 2;
    } while (take('|'));
    if (take(')') !== depth > 0) fail('unbalanced parentheses');
    return branches.flatMap((branch, index): Instruction[] => {
      size -= branch.length + 2;
      if (index === branches.length - 1) return branch;
      return [{ kind: 'fork', first: 1, second: branch.length + 2 }, ...branch, { kind: 'jump', by: size - 1 }];
    });
  }

  function quantified(body: Instruction[]): Instruction[] {
    const short = { '?': '{0,1}', '*': '{0,}', '+': '{1,}' }[tokens[at] ?? ''];
    const [, least, comma, most] = /^\{(\d+)(,(\d*))?\}$/.exec(short ?? tokens[at] ?? '') ?? [];
    if (least === undefined) return body;
    at++;
    const reluctant = take('?');
    const fork = (skip: number): Instruction => ({
      kind: 'fork',
      first: reluctant ? skip : 1,
      second: reluctant ? 1 : skip,
    });
    const min = Number(least);
    const spare = comma ? (most ? Number(most) - min : undefined) : 0;
    if (spare !== undefined && spare < 0) fail('a descending quantifier');
    affordable((min + (spare ?? 1)) * (body.length + 1));
    const needed = Array.from({ length: min }, () => body).flat();
    if (spare === undefined) return [...needed, fork(body.length + 2), ...body, { kind: 'jump', by: -body.length - 1 }];
    const rounds = Array.from({ length: spare }, (_, round) => [fork((spare - round) * (body.length + 1)), ...body]);
    return [...needed, ...rounds.flat()];
  }

  function atom(depth: number): Instruction[] {
    const token = tokens[at++] ?? '';
    if (token === '^' || token === '$') return [{ kind: token === '^' ? 'start' : 'end' }];
    if (token === '.' && flags.includes('s')) return [{ kind: 'character', set: () => true }];
    if (token === '(') {
      affordable(0, depth + 1);
      const group = ++groups;
      const body = alternatives(depth + 1);
      closed.add(group);
      return [{ kind: 'save', slot: group * 2 }, ...body, { kind: 'save', slot: group * 2 + 1 }];
    }
    if (/^\\[1-9]$/.test(token)) {
      let group = Number(token[1]);
      while (/^\d$/.test(tokens[at] ?? '') && group * 10 + Number(tokens[at]) <= groups) {
        group = group * 10 + Number(tokens[at++]);
      }
      return closed.has(group) ? [{ kind: 'reference', group }] : fail(`a reference to no closed group, \\${group}`);
    }
    try {
      const set = characterSet(token, flags.includes('i'));
      if (set) return [{ kind: 'character', set }];
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
    }
    return fail(`a mistake at ${quote(token)}`);
  }

  const program = alternatives(0);
  return { program, groups };
}
