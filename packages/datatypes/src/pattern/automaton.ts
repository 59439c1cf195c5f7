import type { Blocks, XsdVersion } from '../datatype.js';
import { type CharacterSet, type Expression, parsePattern } from './syntax.js';

/**
 * A place in the pattern, with two numbers for each repeat around it: the rounds that it still needs, and those that
 * it still allows. Repeats are counted, never unrolled, so `a{1,999999}` is as small as `a+`.
 */
type Position = readonly [place: Place, needed: readonly number[], allowed: readonly number[]];

/** A position as a shared object, so that what follows it is worked out once. */
interface Thread {
  readonly id: number;
  readonly place: Place;
  readonly needed: readonly number[];
  readonly allowed: readonly number[];
  /** The same for threads that differ only in what they allow. */
  readonly group: string;
  followers?: readonly Thread[] | undefined;
}

interface Place {
  readonly id: number;
  /** The character that it waits for, if any. The end of the pattern has neither this nor a way on. */
  readonly set?: CharacterSet | undefined;
  readonly follow: (needed: readonly number[], allowed: readonly number[]) => readonly Position[];
}

/** A state of the deterministic automaton. One without threads is dead. */
export interface State {
  readonly key: string;
  /** @internal */
  readonly threads: readonly Thread[];
  /** @internal */
  readonly accepts: boolean;
  /** By character class. */
  next: (State | undefined)[];
}

const CACHED_THREADS = 30_000;
const CACHED_CHARACTERS = 20_000;

function isNullable(expression: Expression): boolean {
  if ('set' in expression) return false;
  if ('repeat' in expression) return expression.min === 0 || isNullable(expression.repeat);
  return expression.branches.some((pieces) => pieces.every(isNullable));
}

function covers(a: Thread, b: Thread): boolean {
  return a.allowed.every((allow, index) => allow >= (b.allowed[index] ?? 0));
}

/** Matches any of some patterns in linear time: a deterministic automaton whose states are made as they are reached. */
export class Automaton {
  readonly #sets = new Set<CharacterSet>();
  readonly #states = new Map<string, State>();
  /** Characters that are in the same sets form a class. Classes count from 1. */
  readonly #classes = new Map<string, number>();
  readonly #asciiClasses: number[] = [];
  readonly #otherClasses = new Map<number, number>();
  readonly #threads = new Map<string, Thread>();
  #ids = 0;
  #cached = 0;
  #start: State | undefined;

  constructor(
    readonly sources: readonly string[],
    readonly version: XsdVersion,
    readonly blocks?: Blocks,
  ) {}

  get start(): State {
    if (!this.#start) {
      for (let code = 0; code < 128; code++) this.#asciiClasses[code] = 0;
      const branches = this.sources.map((source) => [parsePattern(source, this.version, this.blocks)]);
      this.#start = this.#close([this.#thread([this.#compile({ branches }, { id: 0, follow: () => [] }), [], []])]);
    }
    return this.#start;
  }

  /** The state after reading a text. */
  run(text: string, from = this.start): State {
    const ascii = this.#asciiClasses;
    let state = from;
    for (let index = 0; index < text.length; index++) {
      let code = text.charCodeAt(index);
      if (code >= 0xd800) {
        code = text.codePointAt(index) ?? code;
        if (code > 0xffff) index++;
      }
      const kind = (code < 128 ? ascii[code] : this.#otherClasses.get(code)) || this.#classify(code);
      state = state.next[kind] ?? this.#step(state, kind, code);
    }
    return state;
  }

  #place(follow: Place['follow'], set?: CharacterSet): Place {
    if (set) this.#sets.add(set);
    return { id: ++this.#ids, set, follow };
  }

  #compile(expression: Expression, next: Place): Place {
    if ('set' in expression) return this.#place((needed, allowed) => [[next, needed, allowed]], expression.set);
    if ('branches' in expression) {
      const starts = expression.branches.map((pieces) =>
        pieces.reduceRight((rest, piece) => this.#compile(piece, rest), next),
      );
      return this.#place((needed, allowed) => starts.map((start) => [start, needed, allowed]));
    }
    const loop = this.#place(([need = 0, ...needed], [allow = 0, ...allowed]) => {
      const threads: Position[] = need > 0 ? [] : [[next, needed, allowed]];
      if (allow > 0) threads.push([body, [need && need - 1, ...needed], [allow - 1, ...allowed]]);
      return threads;
    });
    const body = this.#compile(expression.repeat, loop);
    const min = isNullable(expression.repeat) ? 0 : expression.min;
    return this.#place((needed, allowed) => [[loop, [min, ...needed], [expression.max, ...allowed]]]);
  }

  #classify(code: number): number {
    let signature = '';
    for (const set of this.#sets) signature += Number(set(code));
    const kind = this.#classes.get(signature) ?? this.#classes.size + 1;
    this.#classes.set(signature, kind);
    if (this.#otherClasses.size > CACHED_CHARACTERS) this.#otherClasses.clear();
    if (code < 128) this.#asciiClasses[code] = kind;
    else this.#otherClasses.set(code, kind);
    return kind;
  }

  #thread([place, needed, allowed]: Position): Thread {
    const group = `${place.id} ${needed}`;
    const key = `${group} ${allowed}`;
    const thread = this.#threads.get(key) ?? { id: ++this.#ids, place, needed, allowed, group, followers: undefined };
    this.#threads.set(key, thread);
    return thread;
  }

  #follow(thread: Thread, pending: Thread[]): void {
    thread.followers ??= thread.place.follow(thread.needed, thread.allowed).map((next) => this.#thread(next));
    for (const follower of thread.followers) pending.push(follower);
  }

  #step(state: State, kind: number, code: number): State {
    if (this.#cached + this.#threads.size > CACHED_THREADS) {
      for (const old of [this.start, ...this.#states.values()]) old.next = [];
      for (const old of [...this.start.threads, ...this.#threads.values()]) old.followers = undefined;
      this.#states.clear();
      this.#threads.clear();
      this.#cached = 0;
    }
    const moved: Thread[] = [];
    for (const thread of state.threads) if (thread.place.set?.(code)) this.#follow(thread, moved);
    const next = this.#close(moved);
    state.next[kind] = next;
    return next;
  }

  /** Follows threads up to the next character, and drops each that another covers by allowing as many rounds or more. */
  #close(pending: Thread[]): State {
    const reached = new Map<string, Thread[]>();
    for (const thread of pending) {
      const rivals = reached.get(thread.group);
      if (rivals?.some((rival) => covers(rival, thread))) continue;
      reached.set(thread.group, rivals ? [thread, ...rivals.filter((rival) => !covers(thread, rival))] : [thread]);
      if (!thread.place.set) this.#follow(thread, pending);
    }
    const threads: Thread[] = [];
    for (const rivals of reached.values()) {
      for (const thread of rivals) if (thread.place.set || !thread.place.id) threads.push(thread);
    }
    const key = threads.map(({ id }) => id).join();
    let state = this.#states.get(key);
    if (!state) {
      state = { key, threads, accepts: reached.has('0 '), next: [] };
      this.#states.set(key, state);
      this.#cached += threads.length;
    }
    return state;
  }
}
