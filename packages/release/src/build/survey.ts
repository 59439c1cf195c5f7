import { readFileSync } from 'node:fs';
import { parse } from '@babel/parser';
import { type Node, type Program, traverseFast } from '@babel/types';

/** The names in a piece of TypeScript. */
export interface Survey {
  /** The members of its classes, interfaces and object types. */
  readonly members: string[];
  /** Its strings that may serve as a key, which are all but those that are only compared. */
  readonly strings: string[];
  /** The keys of each object literal. */
  readonly literals: string[][];
  readonly identifiers: string[];
}

const MEMBER = /^(TS(Property|Method)Signature|TSDeclareMethod|TSParameterProperty|Class(Property|Method))$/;

export function parseFile(file: string): Program {
  const plugin: ['typescript', { dts: boolean }] = ['typescript', { dts: file.endsWith('.d.ts') }];
  return parse(readFileSync(file, 'utf8'), { sourceType: 'module', plugins: [plugin], errorRecovery: true }).program;
}

function keyOf(node: Node): string {
  if (node.type === 'TSParameterProperty') return keyOf(node.parameter);
  if (node.type === 'AssignmentPattern') return keyOf(node.left);
  if ('key' in node) return keyOf(node.key);
  if (node.type === 'Identifier') return node.name;
  return node.type === 'StringLiteral' ? node.value : '';
}

export function survey(tree: Node): Survey {
  const found: Survey = { members: [], strings: [], literals: [], identifiers: [] };
  const compared = new Set<Node | null | undefined>();
  traverseFast(tree, (node) => {
    if (node.type === 'SwitchCase') compared.add(node.test);
    if (node.type === 'BinaryExpression' && node.operator.endsWith('==')) compared.add(node.right);
    if (MEMBER.test(node.type)) found.members.push(keyOf(node));
    if (node.type === 'ObjectExpression') found.literals.push(node.properties.map(keyOf).filter(Boolean));
    if (node.type === 'StringLiteral' && !compared.has(node)) found.strings.push(node.value);
    if (node.type === 'Identifier') found.identifiers.push(node.name);
  });
  return found;
}
