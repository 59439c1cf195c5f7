import { remember } from '@xml/core/internal';
import { type Document, type Node, type NodeSet, TreeBuilder, walk } from '@xml/xpath/internal';
import { Emitter } from './emitter.js';

type Stretch = readonly [start: number, end: number];

/** The parts of text nodes, by their `order`, for which escaping stays disabled when a fragment is copied (§16.4). */
const unescapedParts = new WeakMap<Document, Map<number, Stretch[]>>();

/** Builds a result tree fragment (§11.1). */
export class FragmentBuilder {
  readonly emitter: Emitter;
  readonly #builder: TreeBuilder;

  constructor(systemId?: string) {
    const builder = new TreeBuilder({ systemId });
    this.#builder = builder;
    this.emitter = new Emitter(builder, (text) => {
      const [order, offset] = builder.textPosition;
      const parts = remember(unescapedParts, builder.root.document, () => new Map());
      remember(parts, order, () => []).push([offset, offset + text.length]);
      builder.characters(text);
    });
  }

  finish(): Node {
    this.#builder.endDocument();
    return this.#builder.root;
  }
}

export function asFragment(root: Node): NodeSet {
  const nodes: Node[] & { isFragment?: true } = [root];
  nodes.isFragment = true;
  return nodes;
}

/** Copies a node without its attributes and children, leaving an element open. Gives `false` if it has no place. */
export function copyShallow(node: Node, emitter: Emitter): boolean {
  switch (node.kind) {
    case 'attribute':
      return emitter.attribute(node.name, node.value);
    case 'namespace':
      return emitter.namespace(node.name.local, node.value);
    case 'element':
      emitter.startElement(node.name, node.namespaces, node.parent?.namespaces);
      break;
    case 'text':
      copyText(node, emitter);
      break;
    case 'comment':
      emitter.comment(node.value);
      break;
    case 'processing-instruction':
      emitter.processingInstruction(node.name.local, node.value);
      break;
    case 'root':
  }
  return true;
}

export function copyDeep(top: Node, emitter: Emitter): boolean {
  if (top.kind !== 'element' && top.kind !== 'root') return copyShallow(top, emitter);
  walk(
    top,
    (node) => {
      copyShallow(node, emitter);
      for (const { name, value } of node.attributes) emitter.attribute(name, value);
    },
    () => emitter.endElement(),
  );
  return true;
}

function copyText({ document, order, value }: Node, emitter: Emitter): void {
  let copied = 0;
  for (const [start, end] of unescapedParts.get(document)?.get(order) ?? []) {
    emitter.text(value.slice(copied, start));
    emitter.text(value.slice(start, end), true);
    copied = end;
  }
  emitter.text(value.slice(copied));
}
