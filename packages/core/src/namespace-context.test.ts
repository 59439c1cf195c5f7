import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NamespaceContext } from './index.js';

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
  expect(inner.prefixOf('urn:b')).toBeUndefined();
  expect(outer.prefixOf('urn:b')).toBe('p');
});

test('the default namespace is no prefix for an attribute', () => {
  expect(outer.prefixOf('urn:a')).toBe('');
  expect(outer.prefixOf('urn:a', false)).toBeUndefined();
});

test('making the declarations within any context gives the same bindings', () => {
  const declaration = fc.tuple(fc.constantFrom('', 'p', 'q'), fc.constantFrom('', 'urn:a', 'urn:b'));
  const context = fc
    .array(fc.array(declaration, { maxLength: 3 }), { maxLength: 3 })
    .map((scopes) => scopes.reduce((scope, declarations) => scope.declare(declarations), NamespaceContext.empty));
  const property = fc.property(context, context, (wanted, parent) => {
    const made = parent.declare(wanted.declarationsWithin(parent));
    expect(made.namespaceOf('')).toBe(wanted.namespaceOf(''));
    expect(made.inScope()).toEqual(expect.arrayContaining(wanted.inScope()));
  });
  fc.assert(property, { seed: 1 });
});
