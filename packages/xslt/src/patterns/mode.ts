import { remember } from '@xml/core/internal';
import type { Node } from '@xml/xpath/internal';
import type { Frame } from '../runtime/frame.js';
import type { Rank } from '../stylesheet/modules.js';
import type { Template } from '../stylesheet/program.js';
import type { Pattern } from './pattern.js';

export interface Rule extends Pattern, Rank {
  readonly template: Template;
  readonly mode: Mode;
}

/** The template rules of one mode, indexed by the kind and the local name of the nodes that they can match. */
export class Mode {
  readonly #rules: Rule[] = [];
  readonly #names = new Set<string>();
  readonly #candidates = new Map<string, Map<string, readonly Rule[]>>();

  add(pattern: Pattern, template: Template, rank: Rank): void {
    this.#rules.push({ ...pattern, ...rank, template, mode: this });
    if (pattern.test.local !== undefined) this.#names.add(pattern.test.local);
  }

  /** The best rule for the frame's node; with `importer`, the best of those that its stylesheet imports. */
  find(frame: Frame, importer?: Rank): Rule | undefined {
    const { node } = frame;
    const local = this.#names.has(node.name.local) ? node.name.local : '';
    for (const rule of this.#candidates.get(node.kind)?.get(local) ?? this.#index(node, local)) {
      if (importer && (rule.precedence >= importer.precedence || rule.precedence < importer.lowest)) continue;
      if (rule.matches(node, frame)) return rule;
    }
    return undefined;
  }

  /** Of rules that tie, the last in the stylesheet wins (§5.5). */
  #index({ kind }: Node, local: string): readonly Rule[] {
    const rules = this.#rules
      .filter(({ test }) => (test.kind ?? kind) === kind && (test.local ?? local) === local)
      .sort((a, b) => a.precedence - b.precedence || a.priority - b.priority)
      .reverse();
    remember(this.#candidates, kind, () => new Map()).set(local, rules);
    return rules;
  }
}
