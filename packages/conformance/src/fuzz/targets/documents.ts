import assert from 'node:assert/strict';
import { createContext } from '@xml/bind';
import { bindingsFromSchema, generateCode, loadDtd } from '@xml/compiler';
import type { Input, Resolver } from '@xml/core';
import { domSource, parseDocument } from '@xml/dom';
import { catalogResolver, createReader } from '@xml/parser';
import { stringResult, transform } from '@xml/transform';
import { validateDtd } from '@xml/validation';
import { mutateText } from '../mutate-text.js';
import { sampleFiles } from '../samples.js';
import { attempt, type Target } from '../trial.js';

const samples = sampleFiles('documents');

function events(input: Input, resolver: Resolver): unknown[] | undefined {
  return attempt(() => [...createReader(input, { resolver })].map(({ type, ...event }) => [type, event.location]));
}

/** Chunking changes nothing, and what is read can be written and reads back the same. */
export const documents: Target = ({ random, keep }) => {
  const changed = random.pick(samples.names(/./));
  const files = samples.with(changed, keep(changed, samples.mutant(changed, random, 3)));
  const name = changed.endsWith('.xml') ? changed : 'external-subset.xml';
  const { resolver } = files;
  const content = files.contents.get(name) ?? '';
  const size = keep('chunk size', 1 + random.below(40));
  const chunks = Array.from({ length: Math.ceil(content.length / size) }, (_, index) =>
    content.slice(index * size, (index + 1) * size),
  );
  const input = files.input(name);
  const whole = events(input, resolver);
  assert.deepEqual(events({ ...input, content: chunks }, resolver), whole, 'chunks change the outcome');
  const { valid } = validateDtd(input, { resolver });
  validateDtd(input, { resolver: random.oneIn(2) ? resolver : undefined, namespaces: false });
  if (!whole) {
    assert(!valid, 'a malformed document is valid');
    return false;
  }

  const canonical = (from: Input) => attempt(() => transform(from, stringResult({ canonical: true }), { resolver }));
  const expected = canonical(input);
  const copy = keep('copy', transform(input, stringResult(), { resolver }));
  assert.equal(canonical({ ...input, content: copy }), expected, 'the copy differs');
  assert.equal(canonical(domSource(parseDocument(input, { resolver }))), expected, 'the DOM differs');
  transform(input, stringResult({ indent: true }), { resolver });

  const schema = random.oneIn(3) ? attempt(() => loadDtd(input, { resolver })) : undefined;
  if (!schema) return true;
  generateCode(schema);
  const context = createContext(bindingsFromSchema(schema));
  const bound = attempt(() => context.createUnmarshaller({ resolver }).unmarshalAny(input));
  if (bound) attempt(() => context.createMarshaller().marshalAny(bound));
  return true;
};

const catalogSamples = sampleFiles('documents', 'catalogs');
const IDENTIFIERS = [
  ...['https://example.org/list.dtd', 'https://example.org/dtd/../items.ent', 'https://example.org/a%20b/list.dtd'],
  ...[
    'https://example.com/a.xsl',
    '-//Example//DTD List//EN',
    'urn:publicid:-:Other:DTD+One:EN',
    'urn:other:a',
    'urn:s',
  ],
];

export const catalogs: Target = ({ random, keep }) => {
  const changed = random.pick(['catalog.xml', 'catalog.xml', 'next.xml']);
  const files = catalogSamples.with(changed, keep(changed, catalogSamples.mutant(changed, random)));
  const resolver = attempt(() => catalogResolver(files.input('catalog.xml'), files.resolver));
  if (!resolver) return false;
  for (const identifier of IDENTIFIERS) {
    const wanted = keep('identifier', random.oneIn(2) ? identifier : mutateText(identifier, IDENTIFIERS, random));
    attempt(() => resolver({ kind: 'entity', systemId: wanted, publicId: random.pick([undefined, ...IDENTIFIERS]) }));
    attempt(() => resolver({ kind: 'entity', publicId: wanted }));
    attempt(() => resolver({ kind: 'schema', reference: wanted, systemId: wanted, namespace: identifier }));
  }
  return true;
};
