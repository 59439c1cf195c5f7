import { parse } from '@babel/parser';
import {
  type FunctionDeclaration,
  getBindingIdentifiers,
  isReferenced,
  type Node,
  traverse,
  traverseFast,
} from '@babel/types';
import { survey } from './survey.js';

/** A number, a product of two, or a single character. */
const SHORT_CONSTANT = /^var ([A-Z][A-Z\d_]+) = (-?\d[\de]*(?: \* \d+)?|"\\?.");$/gm;

/**
 * Writes out the numbers and characters that a joined module names. esbuild turns each `const` into a `var`, which
 * neither V8 nor a user's bundler takes for a constant. Names in capitals are never assigned or shadowed in this code.
 */
export function inlineConstants(code: string): string {
  const values = new Map(Array.from(code.matchAll(SHORT_CONSTANT), ([, name, value]) => [name, value]));
  let result = '';
  let copied = 0;
  traverse(parse(code, { sourceType: 'module' }), (node, ancestors) => {
    const parent = ancestors.at(-1)?.node;
    if (node.type !== 'Identifier' || !values.has(node.name) || !parent || !isUse(node, parent)) return;
    result += `${code.slice(copied, node.start ?? 0)}(${values.get(node.name)} /* ${node.name} */)`;
    copied = node.end ?? 0;
  });
  return (result + code.slice(copied)).replace(SHORT_CONSTANT, (_, name) => `const ${name} = ${values.get(name)};`);
}

function isUse(node: Node, parent: Node): boolean {
  return (
    isReferenced(node, parent) && parent.type !== 'ExportSpecifier' && !('shorthand' in parent && parent.shorthand)
  );
}

/**
 * Turns the function declarations of a joined module into constant arrow functions, which minify better. Those stay
 * that have a `this` of their own, or that an earlier statement could call while the module loads.
 */
export function asConstants(code: string): string {
  const { body } = parse(code, { sourceType: 'module' }).program;
  const declaring = new Map(
    body.flatMap((statement) =>
      Object.keys(getBindingIdentifiers(statement, false, true)).map((name) => [name, statement]),
    ),
  );
  const reached = new Set<Node | undefined>();
  const reach = (statement: Node | undefined) => {
    if (!statement || reached.has(statement)) return;
    reached.add(statement);
    for (const name of survey(statement).identifiers) reach(declaring.get(name));
  };
  let result = '';
  let copied = 0;
  for (const statement of body) {
    if (statement.type !== 'FunctionDeclaration') {
      if (!isInert(statement)) reach(statement);
    } else if (statement.id && !reached.has(statement) && fitsArrow(statement)) {
      const parameters = code.slice(statement.id.end ?? 0, statement.body.start ?? 0);
      const head = `const ${statement.id.name} = ${statement.async ? 'async ' : ''}${parameters}=> `;
      result += `${code.slice(copied, statement.start ?? 0)}${head}${code.slice(statement.body.start ?? 0, statement.end ?? 0)};`;
      copied = statement.end ?? 0;
    }
  }
  return result + code.slice(copied);
}

/** Whether a statement or an expression reads no function when it is evaluated. */
function isInert(node: Node): boolean {
  if (node.type === 'VariableDeclaration') return node.declarations.every(({ init }) => !init || isInert(init));
  if (node.type === 'ClassExpression')
    return !node.body.body.some((member) => member.type === 'StaticBlock' || ('static' in member && member.static));
  return node.type === 'ArrowFunctionExpression' || node.type === 'ImportDeclaration';
}

function fitsArrow(declaration: FunctionDeclaration): boolean {
  let fits = !declaration.generator;
  traverseFast(declaration, (node) => {
    fits &&= node.type !== 'ThisExpression' && !(node.type === 'Identifier' && node.name === 'arguments');
  });
  return fits;
}
