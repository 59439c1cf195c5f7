import { type ExpandedName, fatalError, quote, remember } from '@xml/core/internal';
import {
  compileNodeTest,
  type Document,
  type Node,
  type NodeSet,
  nextElementWithin,
  nextWithin,
  stringsOf,
} from '@xml/xpath/internal';
import { anyOf } from '../patterns/pattern.js';
import type { Key } from '../stylesheet/program.js';
import { declared } from '../stylesheet/vocabulary.js';
import { Frame } from './frame.js';
import type { Run } from './run.js';

type Index = Map<string, Node[]>;

/** The indexes of one run. */
export type KeyIndexes = Map<ExpandedName, WeakMap<Document, Index | 'building'>>;

/** The index of an `xsl:key` (§12.2), which is built for a document when it is first used. */
export function keyIndex(run: Run, name: ExpandedName, document: Document): ReadonlyMap<string, NodeSet> {
  const indexes = remember(run.keys, name, () => new WeakMap());
  let index = indexes.get(document);
  if (index === 'building') throw fatalError('xslt-circular', `The key ${quote(name)} depends on itself.`);
  if (index) return index;
  const definitions = declared(run.program.keys, 'key', name);
  indexes.set(document, 'building');
  try {
    index = buildIndex(run, definitions, document);
  } finally {
    indexes.delete(document);
  }
  indexes.set(document, index);
  return index;
}

function buildIndex(run: Run, definitions: readonly Key[], { root }: Document): Index {
  const index: Index = new Map();
  const keys = definitions.map(({ patterns, use }) => ({ matches: anyOf(patterns), use }));
  const tests = definitions.flatMap(({ patterns }) => patterns.map(({ test }) => test));
  const candidates = tests.map(compileNodeTest);
  const mayBeAttribute = tests.some(({ kind = 'attribute' }) => kind === 'attribute');
  const next = tests.every(({ kind }) => kind === 'element' || kind === 'attribute') ? nextElementWithin : nextWithin;
  const visit = (node: Node) => {
    if (!candidates.some((test) => test(node))) return;
    const frame = new Frame(run, run.emitter, node);
    for (const { matches, use } of keys) {
      if (!matches(node, frame)) continue;
      for (const value of stringsOf(use(node, 1, 1, frame))) {
        const nodes = index.get(value);
        if (!nodes) index.set(value, [node]);
        else if (nodes.at(-1) !== node) nodes.push(node);
      }
    }
  };
  for (let node: Node | undefined = root; node; node = next(node)) {
    visit(node);
    if (mayBeAttribute) for (const attribute of node.attributes) visit(attribute);
  }
  return index;
}
