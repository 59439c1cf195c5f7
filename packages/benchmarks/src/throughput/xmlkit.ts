import assert from 'node:assert/strict';
import { dirname } from 'node:path';
import { createContext } from '@xml/bind';
import { bindingsFromSchema } from '@xml/compiler';
import { XmlError } from '@xml/core';
import { fileInput, fileResolver } from '@xml/core/node';
import { parseDocument } from '@xml/dom';
import { parse } from '@xml/parser';
import { stringResult, transform } from '@xml/transform';
import { loadSchema } from '@xml/validation';
import { compileStylesheet } from '@xml/xslt';
import { workloadFile } from '../workloads/shapes.js';
import { countStartTags } from '../workloads/workload.js';
import { checkElementCount, checkReport, spoiled } from './checks.js';
import { type Contestant, lastOf, trial } from './contestant.js';

const load = (file: string) => loadSchema(fileInput(file), { resolver: fileResolver({ roots: [dirname(file)] }) });

function binding(schemaFile: string) {
  const context = createContext(bindingsFromSchema(load(schemaFile)));
  return { unmarshaller: context.createUnmarshaller(), marshaller: context.createMarshaller() };
}

export const contestants = {
  sax: ({ documents, elements }) =>
    trial(
      () => {
        const seen = { elements: 0, characters: 0 };
        const handler = {
          startElement: () => void seen.elements++,
          endElement() {},
          characters(text: string) {
            seen.characters += text.length;
          },
        };
        for (const document of documents) parse(document, handler);
        return seen;
      },
      (seen) => assert(seen.elements === elements && seen.characters > 0),
    ),

  dom: (workload) =>
    trial(
      () => lastOf(workload.documents, (document) => parseDocument(document)),
      (document) => checkElementCount(workload, document.getElementsByTagName('*').length),
    ),

  validate(workload) {
    const schema = load(workload.schemaFile);
    assert(!schema.validate(spoiled(workload)).valid);
    return trial(
      () => workload.documents.every((document) => schema.validate(document).valid),
      (valid) => assert(valid),
    );
  },

  unmarshal(workload) {
    const { unmarshaller, marshaller } = binding(workload.schemaFile);
    assert.throws(() => unmarshaller.unmarshalAny(spoiled(workload)), XmlError);
    return trial(
      () => lastOf(workload.documents, (document) => unmarshaller.unmarshalAny(document)),
      (bound) => checkElementCount(workload, countStartTags(marshaller.marshalAny(bound))),
    );
  },

  marshal(workload) {
    const { unmarshaller, marshaller } = binding(workload.schemaFile);
    const values = workload.documents.map((document) => unmarshaller.unmarshalAny(document));
    return trial(
      () => lastOf(values, (value) => Buffer.from(marshaller.marshalAny(value))),
      (bytes) => checkElementCount(workload, countStartTags(String(bytes))),
    );
  },

  xslt(workload) {
    const stylesheet = workloadFile('report.xsl');
    const run = (document: Buffer) =>
      transform(document, stringResult(), { stylesheet: compileStylesheet(stylesheet) });
    return trial(
      () => lastOf(workload.documents, (document) => Buffer.from(run(document))),
      (bytes) => checkReport(workload, String(bytes)),
    );
  },
} satisfies Record<string, Contestant>;
