import type { AsyncInput, Input } from '@xml/core';
import { systemIdOf } from '@xml/core/internal';
import { type AsyncParseOptions, type ParseOptions, parseAsync } from '@xml/parser';
import { parseQuickly } from '@xml/parser/internal';
import type { Node } from './model/node.js';
import { TreeBuilder } from './model/tree-builder.js';
import type { XmlNode } from './model/xml-node.js';

export function buildTree(input: Input, options?: ParseOptions): Node {
  const builder = new TreeBuilder({ systemId: systemIdOf(input) });
  parseQuickly(input, builder, options);
  return builder.root;
}

/**
 * Reads a document into an immutable tree that any number of expressions can search, and returns its root node.
 * The options are those of `parse`.
 *
 * @throws XmlError if the document is not well-formed.
 */
export function parseTree(input: Input, options?: ParseOptions): XmlNode {
  return buildTree(input, options);
}

/** As {@link parseTree}, and also from a stream. */
export async function parseTreeAsync(input: AsyncInput, options?: AsyncParseOptions): Promise<XmlNode> {
  const builder = new TreeBuilder({ systemId: systemIdOf(input) });
  await parseAsync(input, builder, options);
  return builder.root;
}
