import type { Column, ContentModel } from './content-model.js';
import { advance, type Configuration, merge, permits } from './counters.js';
import type { Move } from './moves.js';
import type { ParticleNode } from './particle-tree.js';

/** Where the children of one element have got to in its content model. It is reused from element to element. */
export class ContentState {
  model: ContentModel;
  /** Once a child has been out of place: what may have come early or may come late, and needs no second report. @internal */
  excuses: { readonly early: Set<ParticleNode>; readonly late: Set<ParticleNode> } | undefined;
  /** How many children each node has matched. Kept only where order does not count: in `all`, and if lenient. */
  tally: number[] | undefined;
  #only: Configuration;
  /** Stands in for `#only` while the children can be read in several ways. */
  #several: Configuration[] | undefined;

  constructor(model: ContentModel) {
    this.model = model;
    this.#only = { position: model.tree.start, counters: [] };
    model.specimen ??= this;
  }

  reset(model: ContentModel, lenient: boolean): void {
    this.model = model;
    this.#only.position = model.tree.start;
    this.#several = this.excuses = undefined;
    this.tally = lenient || model.tree.unordered ? [] : undefined;
  }

  get configurations(): readonly Configuration[] {
    return this.#several ?? [this.#only];
  }

  set configurations(configurations: readonly Configuration[]) {
    const merged = merge(configurations);
    this.#only = merged[0] ?? this.#only;
    this.#several = merged.length > 1 ? merged : undefined;
  }

  /** Takes a child and returns the move that it made. If the model has no place for it here, nothing changes. */
  step(column: Column): Move | undefined {
    const move = this.tally ? this.#stepCounting(column) : this.#follow(column);
    if (move) this.excuses?.early.delete(move.target);
    return move;
  }

  /** Whether the content may end here. */
  get complete(): boolean {
    const { ending, tree } = this.model;
    if (tree.unordered || (this.tally && this.excuses)) return this.lacking(tree.content).length === 0;
    if (!this.#several) return ends(this.#only, ending);
    return this.#several.some((configuration) => ends(configuration, ending));
  }

  /** Whether a leaf can match once more, in whatever order. @internal */
  hasRoom(leaf: ParticleNode): boolean {
    for (let node = leaf; node.parent; node = node.parent) {
      const exclusive = node.parent.kind === 'choice' && node.parent.total === 1;
      if (exclusive && this.#count(node) < this.#count(node.parent)) return false;
    }
    return this.#count(leaf) < leaf.total;
  }

  /** The required particles that have not matched often enough, in whatever order. @internal */
  lacking(node: ParticleNode): ParticleNode[] {
    const count = this.#count(node);
    if (node.leaf || (count === 0 && node.kind !== 'all')) return count < node.min ? [node] : [];
    if (count === 0 && node.emptiable) return [];
    return node.children.flatMap((child) => (node.kind === 'choice' && !this.#count(child) ? [] : this.lacking(child)));
  }

  /** @internal */
  record(leaf: ParticleNode): void {
    for (let node: ParticleNode | undefined = leaf; node && this.tally; node = node.parent) {
      this.tally[node.id] = this.#count(node) + 1;
    }
  }

  #count(node: ParticleNode): number {
    return this.tally?.[node.id] ?? 0;
  }

  #stepCounting(column: Column): Move | undefined {
    const { position } = this.#only;
    const move = this.model.tree.unordered
      ? column.movesFrom(position).find(({ target }) => this.hasRoom(target))
      : this.#follow(column);
    if (!move || (this.excuses && !this.hasRoom(move.target))) return undefined;
    this.record(move.target);
    return move;
  }

  #follow(column: Column): Move | undefined {
    if (this.#several) return this.#branch(column);
    const only = this.#only;
    const moves = column.movesFrom(only.position);
    let chosen = moves[0];
    // Most models count nothing, and have one way on.
    if (moves.length === 1 && chosen?.target.counters.length === 0 && only.position.counters.length === 0) {
      only.position = chosen.target;
      return chosen;
    }
    chosen = undefined;
    for (const move of moves) {
      if (!permits(only, move)) continue;
      if (chosen) return this.#branch(column);
      chosen = move;
    }
    if (chosen) advance(only, chosen);
    return chosen;
  }

  #branch(column: Column): Move | undefined {
    let chosen: Move | undefined;
    const reached: Configuration[] = [];
    for (const configuration of this.configurations) {
      for (const move of column.movesFrom(configuration.position)) {
        if (!permits(configuration, move)) continue;
        const next = { position: move.target, counters: [...configuration.counters] };
        advance(next, move);
        reached.push(next);
        if (!chosen || (chosen.target.wildcard && !move.target.wildcard)) chosen = move;
      }
    }
    if (!chosen) return undefined;
    // In XSD 1.1 an element particle wins over a wildcard that competes with it (§3.8.4.2).
    const elementsOnly = this.model.grammar.version === '1.1' && !chosen.target.wildcard;
    this.configurations = elementsOnly ? reached.filter(({ position }) => !position.wildcard) : reached;
    return chosen;
  }
}

function ends(configuration: Configuration, ending: Column): boolean {
  const move = ending.movesFrom(configuration.position)[0];
  return move ? permits(configuration, move) : ending.targets.has(configuration.position);
}
