import { remember } from '@xml/core/internal';
import { type Document, type Node, type NodeSet, TreeBuilder, walk } from '@xml/xpath/internal';
import { Emitter } from './emitter.js';

type Stretch = readonly [start: number, end: number];

/** The parts of text nodes, by their `order`, for which escaping stays disabled when a fragment is copied (§16.4). */
const unescapedParts = new WeakMap<Document, Map<number, Stretch[]>>();

/** Builds a result tree fragment (§11.1). */
export class FragmentBuilder {
  readonly output: Emitter;
  readonly #builder: TreeBuilder;

  constructor(systemId?: string) {
    const builder = new TreeBuilder({ systemId });
    this.#builder = builder;
    this.output = new Emitter(builder, (text) => {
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
export function copyShallow(node: Node, output: Emitter): boolean {
  switch (node.kind) {
    case 'attribute':
      return output.attribute(node.name, node.value);
    case 'namespace':
      return output.namespace(node.name.local, node.value);
    case 'element':
      output.startElement(node.name, node.namespaces, node.parent?.namespaces);
      break;
    case 'text':
      copyText(node, output);
      break;
    case 'comment':
      output.comment(node.value);
      break;
    case 'processing-instruction':
      output.processingInstruction(node.name.local, node.value);
      break;
    case 'root':
  }
  return true;
}

export function copyDeep(top: Node, output: Emitter): boolean {
  if (top.kind !== 'element' && top.kind !== 'root') return copyShallow(top, output);
  walk(
    top,
    (node) => {
      copyShallow(node, output);
      for (const { name, value } of node.attributes) output.attribute(name, value);
    },
    () => output.endElement(),
  );
  return true;
}

function copyText({ document, order, value }: Node, output: Emitter): void {
  let copied = 0;
  for (const [start, end] of unescapedParts.get(document)?.get(order) ?? []) {
    output.text(value.slice(copied, start));
    output.text(value.slice(start, end), true);
    copied = end;
  }
  output.text(value.slice(copied));
}
