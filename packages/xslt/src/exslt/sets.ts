import { asFirstNode, asNodeSet, define, type Node, type NodeSet } from '@xml/xpath/internal';
import type { Library } from '../functions/library.js';

function isIn(nodes: NodeSet): (node: Node) => boolean {
  const members = new Set(nodes);
  return (node) => members.has(node);
}

export function setFunctions(): Library {
  return {
    difference: define('node-set', [asNodeSet, asNodeSet], (nodes, others) => {
      const isOther = isIn(others);
      return nodes.filter((node) => !isOther(node));
    }),
    intersection: define('node-set', [asNodeSet, asNodeSet], (nodes, others) => nodes.filter(isIn(others))),
    'has-same-node': define('boolean', [asNodeSet, asNodeSet], (nodes, others) => nodes.some(isIn(others))),
    distinct: define('node-set', [asNodeSet], (nodes) => {
      const seen = new Set<string>();
      return nodes.filter(({ stringValue }) => !seen.has(stringValue) && seen.add(stringValue));
    }),
    leading: define('node-set', [asNodeSet, asFirstNode], (nodes, mark) =>
      mark ? nodes.slice(0, Math.max(nodes.indexOf(mark), 0)) : nodes,
    ),
    trailing: define('node-set', [asNodeSet, asFirstNode], (nodes, mark) =>
      mark ? nodes.slice(nodes.indexOf(mark) + 1 || nodes.length) : nodes,
    ),
  };
}
