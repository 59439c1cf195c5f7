import fc from 'fast-check';
import { expect, test } from 'vitest';
import { declarationsInScope, declarationsWithin, NamespaceContext, prefixOf } from './index.js';

const outer = NamespaceContext.empty.declare([
  ['', 'urn:a'],
  ['p', 'urn:b'],
]);

test('outside the root only xml is bound', () => {
  expect(NamespaceContext.empty.namespaceOf('xml')).toBe('http://www.w3.org/XML/1998/namespace');
  expect(NamespaceContext.empty.namespaceOf('')).toBe('');
  expect(NamespaceContext.empty.namespaceOf('constructor')).toBeUndefined();
});

test('a prefix that an inner element rebinds no longer names the outer namespace', () => {
  const inner = outer.declare([['p', 'urn:c']]);
  expect(prefixOf(inner, 'urn:b')).toBeUndefined();
  expect(prefixOf(outer, 'urn:b')).toBe('p');
});

test('the default namespace is no prefix for an attribute', () => {
  expect(prefixOf(outer, 'urn:a')).toBe('');
  expect(prefixOf(outer, 'urn:a', false)).toBeUndefined();
});

test('making the declarations within any context gives the same bindings', () => {
  const declaration = fc.tuple(fc.constantFrom('', 'p', 'q'), fc.constantFrom('', 'urn:a', 'urn:b'));
  const context = fc
    .array(fc.array(declaration, { maxLength: 3 }), { maxLength: 3 })
    .map((scopes) => scopes.reduce((scope, declarations) => scope.declare(declarations), NamespaceContext.empty));
  const property = fc.property(context, context, (wanted, parent) => {
    const made = parent.declare(declarationsWithin(wanted, parent));
    expect(made.namespaceOf('')).toBe(wanted.namespaceOf(''));
    expect(declarationsInScope(made)).toEqual(expect.arrayContaining(declarationsInScope(wanted)));
  });
  fc.assert(property, { seed: 1 });
});
