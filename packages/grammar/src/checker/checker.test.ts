import { NamespaceContext } from '@xml/core';
import { expect, test } from 'vitest';
import {
  byNamespace,
  Checker,
  type CheckerOptions,
  CompiledGrammar,
  derives,
  type Grammar,
  substitutesOf,
  subtypesOf,
  XSD_11_RULES,
} from '../internal.js';

const xs = (local: string) => `{http://www.w3.org/2001/XMLSchema}${local}`;

type Tree = readonly [name: string, attributes: Record<string, string>, ...children: (Tree | string)[]];

const grammar: Grammar = {
  elements: [
    { element: 'note', type: 'Note' },
    { element: 'head', type: xs('decimal') },
    { element: 'member', type: xs('int'), substitutes: ['head'], default: '7' },
  ],
  types: [
    {
      complexType: 'Note',
      mixed: true,
      content: { sequence: [{ ref: 'head' }, { any: { process: 'skip', namespaces: ['urn:x'] }, min: 0 }] },
      attributes: [
        { attribute: 'urgent', type: xs('boolean'), default: '0' },
        { attribute: 'to', type: xs('IDREF') },
      ],
    },
    { complexType: 'Memo', base: 'Note', derivation: 'extension' },
  ],
};

function nameOf(name: string) {
  const [local = '', prefix] = name.split(':').reverse();
  return { namespace: prefix === 'xsi' ? 'http://www.w3.org/2001/XMLSchema-instance' : prefix ? 'urn:x' : '', local };
}

/** Plays a tree, and lists what the listener and `report` hear. The mark is the name of the latest start tag. */
function hear(tree: Tree, options: Partial<CheckerOptions<string>> = {}, compiled = new CompiledGrammar([grammar])) {
  const heard: unknown[][] = [];
  let latest = '';
  const checker = new Checker(compiled, {
    mark: () => latest,
    report: ({ severity, code, path }, { mark }) => heard.push([severity, code, path, mark]),
    listener: {
      startElement: ({ match, declaration, leafIndex }) => heard.push([match, declaration?.name.local, leafIndex]),
      attribute: ({ name }, _, value, kind) => heard.push([`@${name.local}`, value, kind]),
      text: (text) => heard.push([text]),
      endElement: ({ nil }, value) => heard.push(['end', nil ? null : value]),
    },
    ...options,
  });
  function play([name, attributes, ...children]: Tree): void {
    latest = name;
    const list = Object.entries(attributes).map(([key, value]) => ({ name: nameOf(key), value }));
    checker.startElement(nameOf(name), list, NamespaceContext.empty);
    for (const child of children) typeof child === 'string' ? checker.characters(child) : play(child);
    checker.endElement();
  }
  play(tree);
  return heard;
}

test('the listener hears declarations, leaves, values, defaults and text', () => {
  expect(hear(['note', {}, 'Dear', ['member', {}], ['x:any', { a: '1' }, ['note', {}]]])).toEqual([
    ['declared', 'note', -1],
    ['@urgent', false, 'declared'],
    ['Dear'],
    ['declared', 'member', 0],
    ['end', 7],
    ['wildcard', undefined, 1],
    ['@a', undefined, 'wildcard'],
    ['inside', undefined, -1],
    ['end', undefined],
    ['end', undefined],
    ['end', undefined],
  ]);
});

test('a late error comes with the mark and path of its own event', () => {
  const heard = hear(['note', { to: 'nobody' }, ['head', {}, '1']], { rootPath: '/notes/note[9]' });
  expect(heard).toContainEqual(['error', 'cvc-id.1', '/notes/note[9]/@to', 'note']);
});

test('lenient checking warns of unknown names, also inside a value', () => {
  const heard = hear(['note', { other: '' }, ['member', {}, '1', ['x:any', {}, '2'], '3']], { lenient: true });
  expect(heard.filter(([severity]) => severity === 'warning')).toHaveLength(2);
  expect(heard).toContainEqual(['@other', undefined, 'unknown']);
  expect(heard).toContainEqual(['end', 13]);
});

test('nilAnywhere honours xsi:nil on an element that is not nillable', () => {
  expect(hear(['head', { 'xsi:nil': 'true' }], { nilAnywhere: true })).toEqual([
    ['declared', 'head', -1],
    ['@nil', true, 'xsi'],
    ['end', null],
  ]);
});

test('a grammar is asked for once, when its namespace is first missed', () => {
  const asked: string[] = [];
  const supply = (namespace: string) => {
    asked.push(namespace);
    return [{ elements: [{ element: '{urn:x}n', type: xs('int') }] }];
  };
  const compiled = new CompiledGrammar([grammar], { supply: byNamespace(supply) });
  expect(hear(['x:n', {}, '1'], {}, compiled).at(-1)).toEqual(['end', 1]);
  expect(hear(['x:other', {}], {}, compiled)[0]?.[1]).toBe('cvc-elt.1');
  expect(asked).toEqual(['urn:x']);
});

test('assertions without an engine are refused', () => {
  const compiled = new CompiledGrammar([{ types: [{ complexType: 'T', assertions: [{ test: 'true()' }] }] }], {
    rules: XSD_11_RULES,
  });
  const refusal = expect.objectContaining({ code: 'assertions-unavailable' });
  expect(() => hear(['r', {}], { type: 'T' }, compiled)).toThrow(refusal);
});

test('derivation and substitution can be queried', () => {
  const compiled = new CompiledGrammar([grammar]);
  expect(substitutesOf(compiled, 'head').map(({ name }) => name.local)).toEqual(['head', 'member']);
  expect(subtypesOf(compiled, compiled.type('Note')).map(({ name }) => name)).toEqual(['Memo']);
  expect(derives(compiled.type('Memo'), compiled.type(), ['extension'])).toBe(false);
  expect(derives(compiled.type(xs('int')), compiled.type({ union: [xs('decimal'), xs('date')] }))).toBe(true);
});
