import { asNodeSet, asNumber, asString, define, type NodeSet, numberOf } from '@xml/xpath/internal';
import type { Library } from '../functions/library.js';

// EXSLT spells the square root of two with a double R.
const CONSTANTS = ['PI', 'E', 'SQRRT2', 'LN2', 'LN10', 'LOG2E', 'SQRT1_2'];

const UNARY = ['abs', 'sqrt', 'log', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const;

type Pick = (a: number, b: number) => number;

function extreme(nodes: NodeSet, pick: Pick): number {
  const numbers = nodes.map((node) => numberOf(node.stringValue));
  return numbers.reduce((a, b) => pick(a, b), numbers[0] ?? Number.NaN);
}

function nodesAtExtreme(nodes: NodeSet, pick: Pick): NodeSet {
  const value = extreme(nodes, pick);
  return nodes.filter((node) => numberOf(node.stringValue) === value);
}

export function mathFunctions(): Library {
  return {
    ...Object.fromEntries(UNARY.map((name) => [name, define('number', [asNumber], Math[name])])),
    min: define('number', [asNodeSet], (nodes) => extreme(nodes, Math.min)),
    max: define('number', [asNodeSet], (nodes) => extreme(nodes, Math.max)),
    lowest: define('node-set', [asNodeSet], (nodes) => nodesAtExtreme(nodes, Math.min)),
    highest: define('node-set', [asNodeSet], (nodes) => nodesAtExtreme(nodes, Math.max)),
    power: define('number', [asNumber, asNumber], Math.pow),
    atan2: define('number', [asNumber, asNumber], Math.atan2),
    random: define('number', [], Math.random),
    // As in libexslt, the precision counts characters, the decimal point among them.
    constant: define('number', [asString, asNumber], (name, precision) =>
      numberOf(
        String(CONSTANTS.includes(name) && Reflect.get(Math, name.replace('RR', 'R'))).slice(0, Math.max(precision, 0)),
      ),
    ),
  };
}
