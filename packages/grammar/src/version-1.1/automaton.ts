import { type ExpandedName, splitExpandedName } from '@xml/core/internal';
import type { CompiledGrammar } from '../components/compiled-grammar.js';
import { type Column, ContentModel } from '../content-model/content-model.js';
import { ContentState } from '../content-model/content-state.js';
import type { ComplexType, ElementDeclaration, Wildcard } from '../model.js';

/** What a child is attributed to. */
export type Attribution = ElementDeclaration | { readonly any: Wildcard };

export interface AutomatonState {
  /** The same for states that accept the same continuations by the same particles. */
  readonly key: string;
  readonly complete: boolean;
  /** @internal */
  readonly configurations: ContentState['configurations'];
  /** @internal */
  readonly tally: readonly number[] | undefined;
  /** Whether open content in suffix mode has begun. */
  readonly closed: boolean;
}

/** The checker's automaton for a content model, with states that are values, so that they can be searched. */
export class Automaton {
  readonly model: ContentModel;
  readonly start: AutomatonState;
  readonly #runner: ContentState;
  readonly #columns = new Map<ExpandedName, Column>();
  /** The state that the runner is in. */
  #loaded: AutomatonState | undefined;

  constructor(grammar: CompiledGrammar, content: Pick<ComplexType, 'content' | 'openContent'>) {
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

  step(
    state: AutomatonState,
    name: ExpandedName,
  ): { readonly next: AutomatonState; readonly binding: Attribution } | undefined {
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

  #load(state: AutomatonState): void {
    if (state === this.#loaded) return;
    this.#runner.configurations = state.configurations;
    this.#runner.tally = state.tally && [...state.tally];
    this.#loaded = state;
  }

  #save(): AutomatonState {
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
