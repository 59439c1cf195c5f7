import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import {
  type Column,
  type CompiledGrammar,
  ContentModel,
  ContentState,
  type ElementDeclaration,
  type Wildcard,
} from '@xml/grammar/internal';
import type { Content } from '../components/lower-content.js';

/** What a child is attributed to. */
export type Binding = ElementDeclaration | { readonly any: Wildcard };

export interface State {
  /** The same for states that accept the same continuations by the same particles. */
  readonly key: string;
  readonly complete: boolean;
  readonly configurations: ContentState['configurations'];
  readonly tally: readonly number[] | undefined;
  /** Whether open content in suffix mode has begun. */
  readonly closed: boolean;
}

/** The checker's automaton for a content model, with states that are values, so that they can be searched. */
export class Automaton {
  readonly model: ContentModel;
  readonly start: State;
  readonly #runner: ContentState;
  readonly #columns = new Map<ExpandedName, Column>();
  /** The state that the runner is in. */
  #loaded: State | undefined;

  constructor(grammar: CompiledGrammar, content: Content) {
    this.model = new ContentModel(grammar, { complexType: '', ...content });
    this.#runner = new ContentState(this.model);
    this.#runner.reset(this.model, false);
    this.start = this.#save();
  }

  column(name: ExpandedName): Column {
    const column = this.#columns.get(name) ?? this.model.column(splitExpandedName(name));
    this.#columns.set(name, column);
    return column;
  }

  step(state: State, name: ExpandedName): { readonly next: State; readonly binding: Binding } | undefined {
    const column = this.column(name);
    if (!state.closed && column.targets.size > 0) {
      this.#load(state);
      const target = this.#runner.step(column)?.target;
      const binding = target && (target.wildcard ? { any: target.wildcard } : column.targets.get(target)?.source);
      if (target) this.#loaded = undefined;
      if (binding && !('abstract' in binding)) return { next: this.#save(), binding };
      if (target) return undefined;
    }
    const open = this.model.openContent;
    if (!open || !column.open) return undefined;
    if (open.mode === 'interleave') return { next: state, binding: open };
    return state.complete ? { next: { ...state, key: 'closed', closed: true }, binding: open } : undefined;
  }

  #load(state: State): void {
    if (state === this.#loaded) return;
    this.#runner.configurations = state.configurations;
    this.#runner.tally = state.tally && [...state.tally];
    this.#loaded = state;
  }

  #save(): State {
    const { tally, complete } = this.#runner;
    const configurations = this.#runner.configurations.map(({ position, counters }) => ({
      position,
      counters: counters.slice(0, 2 * position.counters.length),
    }));
    const counts =
      tally &&
      this.model.tree.leaves.map(({ id, min, max }) => Math.min(tally[id] ?? 0, max < Infinity ? max : min || 1));
    const parts = counts ?? configurations.map(({ position, counters }) => `${position.id}:${counters}`).sort();
    return { key: parts.join(' '), complete, configurations, tally: tally && [...tally], closed: false };
  }
}
