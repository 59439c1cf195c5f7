import type { ResolveRequest, Resolver } from '@xml/core';
import { describe, expect, it } from 'vitest';
import { catalogResolver, catalogResolverAsync, parse } from '../index.js';

const catalog = (entries: string, attributes = '') =>
  `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" ${attributes}>${entries}</catalog>`;
const main = (entries: string) => ({ systemId: 'mem:/c/main.xml', content: catalog(entries) });

/** Has every `mem:` address but those called missing, and the given catalogs. */
const memory =
  (catalogs: Record<string, string> = {}): Resolver =>
  ({ systemId }) =>
    systemId?.startsWith('mem:') && !systemId.includes('missing')
      ? { systemId, content: catalog(catalogs[systemId] ?? '') }
      : undefined;

const find = (entries: string, request: Partial<ResolveRequest>, catalogs?: Record<string, string>) =>
  catalogResolver(main(entries), memory(catalogs))({ kind: 'entity', ...request })?.systemId;

describe('catalogResolver', () => {
  const systemId = 'urn:x:/dtd/v1/a.dtd';

  it.each([
    [`<system systemId="${systemId}" uri="1"/><system systemId="${systemId}" uri="2"/>`, 'mem:/c/1'],
    [`<uri name="${systemId}" uri="../u"/>`, 'mem:/u'],
    [
      '<rewriteSystem systemIdStartString="urn:x:/" rewritePrefix="short/"/><rewriteSystem systemIdStartString="urn:x:/dtd/" rewritePrefix="long/"/>',
      'mem:/c/long/v1/a.dtd',
    ],
    ['<rewriteURI uriStartString="urn:x:/dtd/" rewritePrefix="./"/>', 'mem:/c/v1/a.dtd'],
    ['<systemSuffix systemIdSuffix="a.dtd" uri="1"/><systemSuffix systemIdSuffix="v1/a.dtd" uri="2"/>', 'mem:/c/2'],
    ['<uriSuffix uriSuffix="/a.dtd" uri="1"/>', 'mem:/c/1'],
    [`<group xml:base="g/"><system xml:base="h/" systemId="${systemId}" uri="1"/></group>`, 'mem:/c/g/h/1'],
    [`<x:skip xmlns:x="urn:other"><system systemId="${systemId}" uri="1"/></x:skip>`, undefined],
  ])('follows %s', (entries, expected) => expect(find(entries, { systemId })).toBe(expected));

  it('prefers a system entry, and takes a public one as `prefer` says', () => {
    const publicId = ' -//X//DTD  A//EN';
    const entry = '<public publicId="-//X//DTD A//EN" uri="p"/>';
    expect(find(`${entry}<system systemId="${systemId}" uri="s"/>`, { systemId, publicId })).toBe('mem:/c/s');
    expect(find(entry, { systemId, publicId })).toBe('mem:/c/p');
    expect(find(`<group prefer="system">${entry}</group>`, { systemId, publicId })).toBeUndefined();
    expect(find(`<group prefer="system">${entry}</group>`, { publicId })).toBe('mem:/c/p');
    expect(find(entry, { systemId: 'urn:publicid:-:X:DTD+A:EN' })).toBe('mem:/c/p');
  });

  it('matches a location as spelled, and whatever its escaping', () => {
    expect(find('<system systemId="a.dtd" uri="1"/>', { reference: 'a.dtd', systemId })).toBe('mem:/c/1');
    expect(find('<system systemId="urn:é b" uri="1"/>', { systemId: 'urn:%c3%a9%20b' })).toBe('mem:/c/1');
  });

  it('goes through next catalogs depth first, past missing ones and cycles', () => {
    const entries = '<nextCatalog catalog="missing.xml"/><nextCatalog catalog="a.xml"/><nextCatalog catalog="b.xml"/>';
    const catalogs = {
      'mem:/c/a.xml': '<nextCatalog catalog="a.xml"/><nextCatalog catalog="d/deep.xml"/>',
      'mem:/c/d/deep.xml': `<system systemId="${systemId}" uri="deep"/>`,
      'mem:/c/b.xml': `<system systemId="${systemId}" uri="b"/>`,
    };
    expect(find(entries, { systemId }, catalogs)).toBe('mem:/c/d/deep');
    expect(find(entries, { systemId: 'urn:none' }, catalogs)).toBeUndefined();
  });

  it('delegates to the longest match first, and does not come back', () => {
    const entries = `<delegateSystem systemIdStartString="urn:" catalog="a.xml"/>
      <delegateSystem systemIdStartString="urn:x" catalog="b.xml"/><nextCatalog catalog="n.xml"/>`;
    const entry = (uri: string) => `<system systemId="${systemId}" uri="${uri}"/>`;
    expect(find(entries, { systemId }, { 'mem:/c/a.xml': entry('a'), 'mem:/c/b.xml': entry('b') })).toBe('mem:/c/b');
    expect(find(entries, { systemId }, { 'mem:/c/a.xml': entry('a') })).toBe('mem:/c/a');
    expect(find(entries, { systemId }, { 'mem:/c/n.xml': entry('n') })).toBeUndefined();
  });

  it('finds a schema by its namespace when its location gives nothing', () => {
    const entries = '<uri name="urn:n" uri="n.xsd"/>';
    const request = { kind: 'schema', namespace: 'urn:n' } as const;
    expect(find(entries, request)).toBe('mem:/c/n.xsd');
    expect(find(entries, { ...request, systemId: 'urn:elsewhere' })).toBe('mem:/c/n.xsd');
    expect(find(entries, { ...request, systemId: 'mem:/own.xsd' })).toBe('mem:/own.xsd');
  });

  it.each(['../a', 'b/../../a', '%2e%2E/a', '..\\a'])('does not let %s climb out of a rewrite', (rest) => {
    const entries = '<rewriteSystem systemIdStartString="urn:x:" rewritePrefix="d/"/>';
    expect(find(entries, { systemId: `urn:x:${rest}` })).toBeUndefined();
  });

  it('says what is wrong with a catalog', () => {
    expect(() => catalogResolver('<catalog/>', memory())).toThrow(/Expected the root element/);
    expect(() => find('<system uri="a"/>', {})).toThrow(/main.xml:1:\d+: .* lacks the attribute "systemId"/);
    expect(() => find('<rewriteUri/>', {})).toThrow(/Did you mean "rewriteURI"/);
    expect(() => find('<uri name="a" uri="missing"/>', { systemId: 'a' })).toThrow(/maps a to mem:\/c\/missing/);
  });

  it('supplies a DTD to the parser', () => {
    const resolver = catalogResolver(main('<public publicId="P" uri="a.dtd"/>'), ({ systemId }) =>
      systemId === 'mem:/c/a.dtd' ? { systemId, content: '<!ENTITY e "found">' } : undefined,
    );
    let text = '';
    parse('<!DOCTYPE a PUBLIC "P" "urn:a"><a>&e;</a>', { characters: (more) => (text += more) }, { resolver });
    expect(text).toBe('found');
  });

  it('has an asynchronous twin', async () => {
    const next = memory({ 'mem:/c/a.xml': '<uri name="urn:n" uri="n.xsd"/>' });
    const resolver = await catalogResolverAsync(main('<nextCatalog catalog="a.xml"/>'), async (one) => next(one));
    expect((await resolver({ kind: 'schema', namespace: 'urn:n' }))?.systemId).toBe('mem:/c/n.xsd');
  });
});
