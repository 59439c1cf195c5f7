import { parse } from '@babel/parser';
import { isReferenced, type Node, traverse } from '@babel/types';

const NUMBER_CONSTANT = /^var ([A-Z][A-Z\d_]+) = (-?\d[\de]*(?: \* \d+)?);$/gm;

/**
 * Writes out the numbers that a joined module names. esbuild turns each `const` into a `var`, which neither V8 nor
 * a user's bundler takes for a constant. Names in capitals are never assigned or shadowed in this code.
 */
export function inlineNumbers(code: string): string {
  const numbers = new Map(Array.from(code.matchAll(NUMBER_CONSTANT), ([, name, number]) => [name, number]));
  let result = '';
  let copied = 0;
  traverse(parse(code, { sourceType: 'module' }), (node, ancestors) => {
    const parent = ancestors.at(-1)?.node;
    if (node.type !== 'Identifier' || !numbers.has(node.name) || !parent || !isUse(node, parent)) return;
    result += `${code.slice(copied, node.start ?? 0)}(${numbers.get(node.name)} /* ${node.name} */)`;
    copied = node.end ?? 0;
  });
  return result + code.slice(copied);
}

function isUse(node: Node, parent: Node): boolean {
  return (
    isReferenced(node, parent) && parent.type !== 'ExportSpecifier' && !('shorthand' in parent && parent.shorthand)
  );
}
