import type { Filter } from '@xml/core';
import { describe, expect, it } from 'vitest';
import { composeFilters, namespaceFilter, parse } from '../index.js';

function eventsOf(xml: string, filter: Filter): string {
  const events: string[] = [];
  parse(
    xml,
    {
      startPrefixMapping: (prefix, namespace) => events.push(`${prefix}=${namespace}`),
      startElement(name, attributes) {
        events.push(`{${name.namespace}}${name.local}`);
        for (const { name } of attributes) events.push(`@{${name.namespace}}${name.local}`);
      },
      endElement: (name) => events.push(`/${name.namespace}`),
    },
    { filter },
  );
  return events.join(' ');
}

describe('namespaceFilter', () => {
  it('puts elements, but not attributes, into a namespace', () => {
    expect(eventsOf('<a x="1"><b xmlns="o"><c xmlns=""/></b></a>', namespaceFilter({ '': 'n' }))).toBe(
      '=n {n}a @{}x =o {o}b =n {n}c /n /o /n',
    );
  });

  it('moves elements, attributes and prefixes', () => {
    expect(eventsOf('<p:a xmlns:p="old" p:x="1"><b/></p:a>', namespaceFilter({ old: 'new' }))).toBe(
      'p=new {new}a @{new}x {}b / /new',
    );
  });

  it('takes a namespace away', () => {
    expect(eventsOf('<a xmlns="old"><b/></a>', namespaceFilter({ old: '' }))).toBe('{}a {}b / /');
  });

  it('refuses to make two attributes one', () => {
    expect(() => eventsOf('<a xmlns:p="old" p:x="1" x="2"/>', namespaceFilter({ old: '' }))).toThrow(/two attributes/);
  });
});

it('composeFilters applies filters in order', () => {
  const filter = composeFilters(namespaceFilter({ '': 'one' }), namespaceFilter({ one: 'two' }));
  expect(eventsOf('<a/>', filter)).toBe('=two {two}a /two');
  expect(eventsOf('<a/>', composeFilters())).toBe('{}a /');
});
