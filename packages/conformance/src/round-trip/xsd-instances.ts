import { type Context, createContext } from '@xml/bind';
import { createJsonMapper } from '@xml/bind/json';
import { bindingsFromSchema } from '@xml/compiler';
import { type ContentHandler, type Resource, XmlError } from '@xml/core';
import { requestFor, splitOnWhiteSpace, XSI_NAMESPACE } from '@xml/core/internal';
import { parse } from '@xml/parser';
import type { Schema } from '@xml/validation';
import type { Case } from '../harness/suite.js';
import { type Group, type Instance, readGroups, type XsdVersion } from '../xsd/groups.js';
import { differences } from './nothing-lost.js';

/** For each valid instance: it is read, copied, written, valid again, and nothing is lost. */
export function roundTripCases(version: XsdVersion, through: 'objects' | 'JSON' = 'objects'): Case[] {
  return readGroups(version)
    .filter(({ instances }) => instances.some(({ valid }) => valid))
    .map((group) => ({
      id: group.id,
      async run({ check }) {
        let shared: Loaded | undefined;
        for (const instance of group.instances.filter(({ valid }) => valid)) {
          await check(instance.id, () => {
            shared ??= load(group);
            const needsHints = !shared.schema.validate(instance.input(), { resolver: group.resolver }).valid;
            roundTrip(group, instance, needsHints ? load(group, hintsOf(group, instance)) : shared, through);
          });
        }
      },
    }));
}

interface Loaded {
  readonly schema: Schema;
  readonly context: Context;
}

function load(group: Group, more?: readonly Resource[]): Loaded {
  const schema = group.load(more);
  return { schema, context: createContext(bindingsFromSchema(schema)) };
}

function roundTrip(
  { resolver }: Group,
  instance: Instance,
  { schema, context }: Loaded,
  through: 'objects' | 'JSON',
): void {
  let version: '1.0' | '1.1' = '1.0';
  const startDocument = (declaration?: { version: string }) => {
    if (declaration?.version === '1.1') version = '1.1';
  };
  parse(instance.input(), { startDocument }, { resolver });
  const value = context.createUnmarshaller({ resolver }).unmarshalAny(instance.input());
  structuredClone(value);
  const json = through === 'JSON' ? createJsonMapper(context, { version }) : undefined;
  const written = context.createMarshaller({ version }).marshalAny(json?.parseAny(json.stringifyAny(value)) ?? value);
  const { valid, diagnostics } = schema.validate(written);
  if (!valid) throw new XmlError(diagnostics);
  const lost = differences(schema, instance.input(), written, { resolver });
  if (lost.length > 0) throw new Error(lost.slice(0, 5).join('\n'));
}

/** The schema documents that an instance points to. */
function hintsOf({ resolver }: Group, instance: Instance): Resource[] {
  const input = instance.input();
  const locations = new Set<string>();
  const startElement: Required<ContentHandler>['startElement'] = (_, attributes) => {
    for (const { name, value } of attributes.filter(({ name }) => name.namespace === XSI_NAMESPACE)) {
      splitOnWhiteSpace(value).forEach((word, index) => {
        if (name.local === 'noNamespaceSchemaLocation' || (name.local === 'schemaLocation' && index % 2))
          locations.add(word);
      });
    }
  };
  parse(input, { startElement }, { resolver });
  return [...locations].flatMap((location) => resolver(requestFor('schema', location, input.systemId)) ?? []);
}
