import assert from 'node:assert/strict';
import { type BoundElement, type Context, createContext } from '@xml/bind';
import { createJsonMapper } from '@xml/bind/json';
import { bindingsFromSchema, generateCode, generateSchemas } from '@xml/compiler';
import { type Input, XmlError } from '@xml/core';
import { loadSchema, type Schema } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { differences } from '../../round-trip/nothing-lost.js';
import { mutateBytes, mutateText } from '../mutate-text.js';
import { javaScriptValues, jsonValues, mutateValue } from '../mutate-value.js';
import { type Files, schemaSamples } from '../samples.js';
import { attempt, type Target, type Trial } from '../trial.js';

interface Loaded {
  readonly schema: Schema;
  readonly context: Context;
}

const samples = schemaSamples();
const loadedSamples = new Map<Files, Loaded>();

function needs11(files: Files): boolean {
  return files.text('schema.xsd').includes('XMLSchema-versioning');
}

function withContext(schema: Schema): Loaded {
  return { schema, context: createContext(bindingsFromSchema(schema)) };
}

function pickSample({ random, keep }: Trial): Loaded & { files: Files; name: string } {
  const files = random.pick(samples);
  const load = needs11(files) ? loadSchema11 : loadSchema;
  const loaded = loadedSamples.get(files) ?? withContext(load(files.input('schema.xsd'), files));
  loadedSamples.set(files, loaded);
  keep('schema.xsd', files.text('schema.xsd'));
  return { ...loaded, files, name: random.pick(files.names(/^(?!invalid).*\.xml$/)) };
}

/** A valid sample as objects. */
function pickValue(trial: Trial): Loaded & { bound: BoundElement } {
  const sample = pickSample(trial);
  return { ...sample, bound: sample.context.createUnmarshaller().unmarshalAny(sample.files.input(sample.name)) };
}

function assertValid(schema: Schema, text: string): void {
  const { valid, diagnostics } = schema.validate(text);
  assert(valid, `what was written is invalid: ${new XmlError(diagnostics).message}`);
}

/** Exactly what validates binds, and it comes back valid with nothing lost. */
function roundTrip({ schema, context }: Loaded, input: Input, { keep }: Trial): BoundElement | undefined {
  const read = () => context.createUnmarshaller().unmarshalAny(input);
  if (!schema.validate(input).valid) {
    assert.throws(read, XmlError, 'an invalid document binds');
    attempt(() => context.createUnmarshaller({ lenient: true, onDiagnostic: () => 'continue' }).unmarshalAny(input));
    return undefined;
  }
  const bound = read();
  const written = keep('written.xml', context.createMarshaller().marshalAny(bound));
  assertValid(schema, written);
  assert.deepEqual(differences(schema, input, written), []);
  return bound;
}

export const instances: Target = (trial) => {
  const sample = pickSample(trial);
  const mutant = trial.keep('instance.xml', sample.files.mutant(sample.name, trial.random, 20));
  const bound = roundTrip(sample, mutant, trial);
  if (!bound) return false;
  const mapper = createJsonMapper(sample.context);
  assert.deepEqual(mapper.parseAny(trial.keep('value.json', mapper.stringifyAny(bound))), bound);
  return true;
};

export const schemas: Target = (trial) => {
  const { random, keep } = trial;
  const original = random.pick(samples);
  const changed = random.pick(original.names(/\.xsd$/));
  const donor = random.oneIn(2) ? original.text(changed) : random.pick(samples).text('schema.xsd');
  const files = original.with(changed, keep(changed, original.mutant(changed, random, 20, donor)));
  const version = keep('version', needs11(original) || random.oneIn(3) ? '1.1' : '1.0');
  const options = { resolver: files.resolver, relaxed: keep('relaxed', random.oneIn(5)) };
  const schema = attempt(() => (version === '1.1' ? loadSchema11 : loadSchema)(files.input('schema.xsd'), options));
  if (!schema) return false;
  generateCode(schema);
  attempt(() => generateSchemas(bindingsFromSchema(schema)));
  const loaded = withContext(schema);
  for (const name of files.names(/\.xml$/)) {
    roundTrip(loaded, keep('instance.xml', files.text(name)), trial);
    roundTrip(loaded, keep('instance.xml', files.mutant(name, random, 20)), trial);
  }
  return true;
};

/** Whatever the marshaller is given, it writes a valid document or refuses. */
export const objects: Target = (trial) => {
  const { schema, context, bound } = pickValue(trial);
  const mutant = trial.keep(
    'value',
    mutateValue(bound, javaScriptValues(), (part) => part, trial.random),
  );
  const written = attempt(() => context.createMarshaller().marshalAny(mutant));
  attempt(() => context.createMarshaller({ validate: false, indent: true }).marshalAny(mutant));
  attempt(() => createJsonMapper(context).stringifyAny(mutant));
  if (written === undefined) return false;
  assertValid(schema, trial.keep('written.xml', written));
  return true;
};

/** JSON that is accepted gives a value that can be written as valid XML. */
export const json: Target = (trial) => {
  const { random, keep } = trial;
  const { schema, context, bound } = pickValue(trial);
  const mapper = createJsonMapper(context);
  const text = mapper.stringifyAny(bound);
  const changeValue = () => JSON.stringify(mutateValue(JSON.parse(text), jsonValues(), structuredClone, random));
  const ways = [
    changeValue,
    changeValue,
    () => mutateText(text, [text], random),
    () => mutateBytes(Buffer.from(text), random),
  ];
  const mutant = keep('value.json', random.pick<() => string | Uint8Array>(ways)());
  const value = attempt(() => mapper.parseAny(mutant));
  if (value) assertValid(schema, keep('written.xml', context.createMarshaller().marshalAny(value)));
  return value !== undefined;
};
