import type { Attribute, Input, NamespaceContext, QName, Resolver } from '@xml/core';
import { expandedName } from '@xml/core/internal';
import type { Datatype } from '@xml/datatypes/internal';
import {
  Checker,
  type CompiledAttribute,
  type CompiledElement,
  type CompiledGrammar,
  type CompiledType,
} from '@xml/grammar/internal';
import { parse } from '@xml/parser';

/** An element as the parser reported it, with adjacent text joined. */
export interface Node {
  readonly name: QName;
  readonly attributes: readonly Attribute[];
  readonly namespaces: NamespaceContext;
  readonly children: (Node | string)[];
}

/** What the schema says about an element. */
export interface Typing {
  readonly type: CompiledType | undefined;
  readonly declaration: CompiledElement | undefined;
  /** By expanded name, the absent ones with a default included. */
  readonly attributes: Map<string, { datatype: Datatype; use: CompiledAttribute }>;
}

export function nameOf({ name }: { name: QName }): string {
  return expandedName(name.namespace, name.local);
}

export function readTree(input: Input, resolver: Resolver | undefined): Node {
  const top: Node['children'] = [];
  const open = [top];
  parse(
    input,
    {
      startElement(name, attributes, namespaces) {
        const node: Node = { name, attributes, namespaces, children: [] };
        open.at(-1)?.push(node);
        open.push(node.children);
      },
      characters(text) {
        const siblings = open.at(-1) ?? top;
        siblings.push(typeof siblings.at(-1) === 'string' ? siblings.pop() + text : text);
      },
      endElement: () => void open.pop(),
    },
    { resolver },
  );
  const [root] = top;
  if (typeof root !== 'object') throw new Error('The document has no root.');
  return root;
}

/** The typing of each element below and including the root, and whether all of them are valid. */
export function assess(grammar: CompiledGrammar, root: Node): { typings: Map<Node, Typing>; valid: boolean } {
  const typings = new Map<Node, Typing>();
  let valid = true;
  let current = root;
  const checker = new Checker(grammar, {
    fragment: true,
    report() {
      valid = false;
    },
    listener: {
      startElement: ({ type, declaration }) => void typings.set(current, { type, declaration, attributes: new Map() }),
      attribute(attribute, use) {
        if (use) typings.get(current)?.attributes.set(nameOf(attribute), { datatype: use.datatype, use });
      },
      text() {},
      endElement() {},
    },
  });
  const play = (node: Node) => {
    current = node;
    checker.startElement(node.name, node.attributes, node.namespaces);
    for (const child of node.children) {
      if (typeof child === 'string') checker.characters(child);
      else play(child);
    }
    checker.endElement();
  };
  play(root);
  return { typings, valid };
}
