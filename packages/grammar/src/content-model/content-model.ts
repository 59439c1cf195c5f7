import type { QName } from '@xml/core';
import { detach, type ExpandedName, expandedName, splitExpandedName } from '@xml/core/internal';
import type { Datatype } from '@xml/datatypes/internal';
import type { CompiledGrammar } from '../components/compiled-grammar.js';
import type { CompiledElement } from '../components/components.js';
import { canSubstitute } from '../components/derivation.js';
import { NameTable } from '../components/name-table.js';
import { allowsName } from '../components/wildcard.js';
import type { ComplexType, Wildcard } from '../model.js';
import { type Move, movesFrom, type Targets } from './moves.js';
import { buildTree, type ParticleNode, type ParticleTree } from './particle-tree.js';

/** Documents choose the names that wildcards match, so only so many are remembered. */
const MAX_FOREIGN_NAMES = 1000;

/** A column of the transition table: all that a content model has to say about one name. */
export class Column {
  /** A dense number within the model, or -1 for a name that the model does not declare. */
  readonly id: number;
  readonly name: ExpandedName;
  readonly targets: Targets;
  /** Whether the model's open content takes the name. */
  readonly open: boolean;
  /** The name that last led to it, and the column that was asked for after it. @internal */
  seenAs: QName | undefined;
  /** @internal */
  next: Column | undefined;
  /** Kept for `LeafChecker`. @internal */
  plainType: Datatype | false | undefined;
  readonly #moves: (readonly Move[] | undefined)[] = [];

  constructor(id: number, name: ExpandedName, targets: Targets, open: boolean) {
    this.id = id;
    this.name = name;
    this.targets = targets;
    this.open = open;
  }

  /** @internal */
  movesFrom(position: ParticleNode): readonly Move[] {
    let moves = this.#moves[position.row];
    if (!moves) {
      moves = movesFrom(position, this.targets);
      this.#moves[position.row] = moves;
    }
    return moves;
  }
}

/** The automaton of a complex type. Its table is filled in as documents ask, so a large model costs little at first. */
export class ContentModel {
  readonly grammar: CompiledGrammar;
  readonly tree: ParticleTree;
  readonly openContent: ComplexType['openContent'];
  /** The column whose moves lead to the end of the content. @internal */
  readonly ending: Column;
  /** The first state that ran it, which holds nothing of a document. See "Specimens" in docs/architecture.md. @internal */
  specimen: object | undefined;
  readonly #declared = new NameTable<Column>();
  #latest: Column;
  #declaredCount = 0;
  #foreign = new NameTable<Column>();
  #foreignCount = 0;
  #grammarCount = 0;

  constructor(grammar: CompiledGrammar, type: ComplexType | undefined) {
    this.grammar = grammar;
    this.tree = buildTree(type?.content);
    this.openContent = type?.openContent;
    this.ending = new Column(-1, '', new Map([[this.tree.end, undefined]]), false);
    this.#latest = this.ending;
  }

  column(name: QName): Column {
    // Children tend to come in the same order as last time, and the parser gives equal names as one object.
    let column = this.#latest.next;
    if (column?.seenAs !== name) {
      column = this.#declared.get(name);
      if (!column) return this.#foreignColumn(name);
      column.seenAs = name;
      this.#latest.next = column;
    }
    this.#latest = column;
    return column;
  }

  #foreignColumn(name: QName): Column {
    // A grammar that was added since may have made a foreign name the member of a substitution group.
    if (this.#foreignCount > MAX_FOREIGN_NAMES || this.#grammarCount !== this.grammar.grammars.length) {
      this.#foreign = new NameTable();
      this.#foreignCount = 0;
      this.#grammarCount = this.grammar.grammars.length;
    }
    return this.#foreign.get(name) ?? this.#addColumn(name);
  }

  #addColumn(name: QName): Column {
    const { grammar, openContent } = this;
    const { leaves } = this.tree;
    const key = detach(expandedName(name.namespace, name.local));
    const targets = new Map<ParticleNode, CompiledElement | undefined>();
    for (const node of leaves) {
      const { leaf } = node;
      if (leaf && 'element' in leaf) {
        if (leaf.element === key) targets.set(node, grammar.declaration(leaf));
      } else if (leaf && 'ref' in leaf) {
        const global = grammar.element(key);
        const head = global?.source.substitutes && grammar.element(leaf.ref);
        if (leaf.ref === key || (head && canSubstitute(grammar, global, head))) targets.set(node, global);
      }
    }
    const declared = targets.size > 0;
    // cvc-wildcard (XSD 1.1 §3.10.4.1)
    const takes = (wildcard: Wildcard | undefined) =>
      wildcard !== undefined &&
      allowsName(wildcard, name) &&
      !(wildcard.notNames?.includes('##definedSibling') && declared) &&
      !(wildcard.notNames?.includes('##defined') && grammar.element(key));
    for (const node of leaves) {
      if (takes(node.wildcard)) targets.set(node, undefined);
    }
    const column = new Column(declared ? this.#declaredCount++ : -1, key, targets, takes(openContent?.any));
    (declared ? this.#declared : this.#foreign).set(splitExpandedName(key), column);
    if (!declared) this.#foreignCount++;
    return column;
  }
}
