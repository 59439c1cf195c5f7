import { fatalError } from '@xml/core/internal';
import type { Leaf, Particle, Wildcard } from '../model.js';

import { compositorOf, isLeaf, maxOf, membersOf } from './particles.js';

const MAX_PARTICLES = 200_000;
const MAX_NESTING = 1000;

/** One place of a particle in a content model. A particle that stands in several places has a node for each. */
export class ParticleNode {
  readonly id: number;
  readonly parent: ParticleNode | undefined;
  /** @internal */
  readonly children: ParticleNode[] = [];
  readonly kind: 'leaf' | 'sequence' | 'choice' | 'all';
  readonly leaf: Leaf | undefined;
  readonly wildcard: Wildcard | undefined;
  min: number;
  readonly max: number;
  /** How often it can occur in all, the repetitions of its ancestors included. @internal */
  readonly total: number;
  /** Whether its occurrences have to be counted: `?`, `*` and `+` need no counter. @internal */
  readonly counted: boolean;
  /** The counted ones among its ancestors and itself, outermost first. @internal */
  readonly counters: readonly ParticleNode[];
  /** The number of leaves before it, which for a leaf is its index. */
  readonly leafIndex: number;
  /** The id of its last descendant. @internal */
  lastId: number;
  /** @internal */
  emptiable = false;
  readonly depth: number;
  /** The depth of the outermost group that can begin with it. @internal */
  readonly leadDepth: number;
  /** In a sequence: the `lastId` of the next required sibling, past which no move from here can reach. @internal */
  horizon = Infinity;
  /** Its row in the transition table. The plain branches of a choice share one, since the same things follow them. @internal */
  readonly row: number;

  constructor(id: number, parent: ParticleNode | undefined, particle: Particle, leafIndex: number) {
    this.id = this.lastId = id;
    this.parent = parent;
    this.leafIndex = leafIndex;
    this.kind = compositorOf(particle) ?? 'leaf';
    if (isLeaf(particle)) this.leaf = particle;
    if ('any' in particle) this.wildcard = particle.any;
    this.min = particle.min ?? 1;
    this.max = maxOf(particle);
    this.total = this.max * (parent?.total ?? 1);
    this.counted = this.min > 1 || (this.max > 1 && this.max < Infinity);
    this.depth = parent ? parent.depth + 1 : 0;
    const previous = parent?.kind === 'sequence' ? parent.children.at(-1) : undefined;
    const leads = !previous || (previous.emptiable && previous.leadDepth < this.depth);
    this.leadDepth = parent && leads ? parent.leadDepth : this.depth;
    this.row = parent?.kind === 'choice' && this.max === 1 ? parent.row : id;
    parent?.children.push(this);
    const outer = parent?.counters ?? [];
    this.counters = this.counted ? [...outer, this] : outer;
  }

  /** @internal */
  contains(node: ParticleNode): boolean {
    return this.id <= node.id && node.id <= this.lastId;
  }
}

/** A content model as the sequence of `start`, its particle and `end`, so that those two are positions like any. */
export interface ParticleTree {
  readonly start: ParticleNode;
  readonly content: ParticleNode;
  readonly end: ParticleNode;
  readonly leaves: readonly ParticleNode[];
  /** Whether it is an `all` group, whose leaves are counted and not followed. @internal */
  readonly unordered: boolean;
}

export function buildTree(particle: Particle = { sequence: [] }): ParticleTree {
  const leaves: ParticleNode[] = [];
  let size = 0;
  let unordered = false;

  function add(particle: Particle, parent: ParticleNode | undefined): ParticleNode {
    if (size > MAX_PARTICLES || parent?.depth === MAX_NESTING) {
      const limit = size <= MAX_PARTICLES ? `${MAX_NESTING} nested groups` : `${MAX_PARTICLES} particles`;
      throw fatalError('content-model-limit', `A content model has more than ${limit}.`);
    }
    const node = new ParticleNode(size++, parent, particle, leaves.length);
    for (const child of membersOf(particle)) add(child, node);
    close(node);
    if (node.leaf) leaves.push(node);
    else if (node.children[node.kind === 'choice' ? 'some' : 'every']((child) => child.emptiable)) node.min = 0;
    node.emptiable = node.min === 0;
    unordered ||= node.kind === 'all' && node.children.length > 1;
    return node;
  }

  function close(group: ParticleNode): void {
    group.lastId = size - 1;
    let horizon = Infinity;
    for (const child of group.kind === 'sequence' ? [...group.children].reverse() : []) {
      child.horizon = horizon;
      if (!child.emptiable) horizon = child.lastId;
    }
  }

  const root = add({ sequence: [] }, undefined);
  const boundary = () => new ParticleNode(size++, root, { ref: '' }, -1);
  const start = boundary();
  const content = add(particle, root);
  const end = boundary();
  close(root);
  return { start, content, end, leaves, unordered };
}
