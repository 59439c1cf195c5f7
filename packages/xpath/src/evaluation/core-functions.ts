import { prefixedName, splitOnWhiteSpace, XML_NAMESPACE } from '@xml/core/internal';
import { attributeValue, inDocumentOrder, type Node } from '../model/node.js';
import {
  asBoolean,
  asFirstNode,
  asNodeSet,
  asNumber,
  asString,
  asValue,
  type Compiled,
  USES_DOCUMENT,
  USES_NODE,
  USES_POSITION,
  USES_SIZE,
} from './compiled.js';
import { define, type FunctionDefinition } from './definition.js';
import { type NodeSet, numberOf, oncePerSet, stringOf, type Value } from './values.js';

const SURROGATE = /[\uD800-\uDFFF]/;
const OR_CONTEXT = { orContext: true };

function withoutOperands(compiled: Compiled<unknown>): FunctionDefinition<unknown> {
  return { fewest: 0, most: 0, compile: () => compiled };
}

/** The strings that `id()` and `key()` look up: one for each node, or the value itself. */
export function stringsOf(value: Value): string[] {
  return typeof value === 'object' ? value.map((node) => node.stringValue) : [stringOf(value)];
}

/** XPath counts characters, not UTF-16 code units. */
function substring(text: string, start: number, length?: number): string {
  const from = Math.max(Math.round(start), 1) - 1;
  const to = length === undefined ? text.length : Math.round(start) + Math.round(length) - 1;
  if (!(from < to)) return '';
  return SURROGATE.test(text) ? [...text].slice(from, to).join('') : text.slice(from, to);
}

/** A stylesheet tends to use the same pair of alphabets over and over. */
let lastTranslation = { from: '', to: '', table: new Map<string, string>() };

function translate(text: string, from: string, to: string): string {
  if (from !== lastTranslation.from || to !== lastTranslation.to) {
    const replacements = [...to];
    const pairs = [...from].map((character, index) => [character, replacements[index] ?? ''] as const);
    lastTranslation = { from, to, table: new Map(pairs.reverse()) };
  }
  let result = '';
  for (const character of text) result += lastTranslation.table.get(character) ?? character;
  return result;
}

function isInLanguage(start: Node, wanted: string): boolean {
  for (let node: Node | undefined = start; node; node = node.parent) {
    const language = attributeValue(node, 'lang', XML_NAMESPACE);
    if (language !== undefined) return `${language}-`.toLowerCase().startsWith(`${wanted}-`.toLowerCase());
  }
  return false;
}

/** XPath 1.0 §4. */
export const CORE_FUNCTIONS: ReadonlyMap<string, FunctionDefinition<unknown>> = new Map(
  Object.entries({
    last: withoutOperands({ type: 'number', uses: USES_SIZE, evaluate: (_node, _position, size) => size }),
    position: withoutOperands({ type: 'number', uses: USES_POSITION, evaluate: (_node, position) => position }),
    count: define('number', [asNodeSet], (nodes) => nodes.length),
    id: define(
      'node-set',
      [asValue],
      function (value) {
        const ids = stringsOf(value).flatMap(splitOnWhiteSpace);
        return inDocumentOrder(ids.flatMap((id) => this.node.document.elementById(id) ?? []));
      },
      { uses: USES_DOCUMENT },
    ),
    'local-name': define('string', [asFirstNode], (node) => node?.name.local ?? '', OR_CONTEXT),
    'namespace-uri': define('string', [asFirstNode], (node) => node?.name.namespace ?? '', OR_CONTEXT),
    name: define('string', [asFirstNode], (node) => (node ? prefixedName(node.name) : ''), OR_CONTEXT),

    string: define('string', [asString], (text) => text, OR_CONTEXT),
    concat: define('string', [asString], (...parts: string[]) => parts.reduce((text, part) => text + part), {
      fewest: 2,
      repeats: true,
    }),
    'starts-with': define('boolean', [asString, asString], (text, start) => text.startsWith(start)),
    contains: define('boolean', [asString, asString], (text, part) => text.includes(part)),
    'substring-before': define('string', [asString, asString], (text, part) => text.substring(0, text.indexOf(part))),
    'substring-after': define('string', [asString, asString], (text, part) => {
      const index = text.indexOf(part);
      return index < 0 ? '' : text.slice(index + part.length);
    }),
    substring: define('string', [asString, asNumber, asNumber], substring, { fewest: 2 }),
    'string-length': define(
      'number',
      [asString],
      (text) => (SURROGATE.test(text) ? [...text] : text).length,
      OR_CONTEXT,
    ),
    'normalize-space': define('string', [asString], (text) => splitOnWhiteSpace(text).join(' '), OR_CONTEXT),
    translate: define('string', [asString, asString, asString], translate),

    boolean: define('boolean', [asBoolean], (value) => value),
    not: define('boolean', [asBoolean], (value) => !value),
    true: withoutOperands({ type: 'boolean', uses: 0, evaluate: () => true }),
    false: withoutOperands({ type: 'boolean', uses: 0, evaluate: () => false }),
    lang: define(
      'boolean',
      [asString],
      function (language) {
        return isInLanguage(this.node, language);
      },
      { uses: USES_NODE },
    ),

    number: define('number', [asNumber], (number) => number, OR_CONTEXT),
    sum: define<'number', [NodeSet]>(
      'number',
      [asNodeSet],
      oncePerSet<number>((nodes) => nodes.reduce((sum, node) => sum + numberOf(node.stringValue), 0)),
    ),
    floor: define('number', [asNumber], Math.floor),
    ceiling: define('number', [asNumber], Math.ceil),
    round: define('number', [asNumber], Math.round),
  }),
);
