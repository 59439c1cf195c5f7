import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { SaxesParser } from 'saxes';
import { workloadFile } from '../workloads/shapes.js';
import { countStartTags, type Workload, writeCached } from '../workloads/workload.js';
import { checkElementCount, checkReport, spoiled } from './checks.js';
import { type Contestant, lastOf, trial } from './contestant.js';

// Attributes are kept, as a binder keeps them. The other options are the defaults.
const FAST_XML_OPTIONS = { ignoreAttributes: false };

/** While no parser is alive, a collection makes V8 forget their layout, and saxes then takes four times as long. */
const keptAlive: SaxesParser[] = [];

const inputFile = ({ documents }: Workload) => writeCached('input.xml', Buffer.concat(documents));

export const contestants = {
  saxes: ({ documents, elements }) =>
    trial(
      () => {
        const seen = { elements: 0, characters: 0 };
        for (const document of documents) {
          const parser = new SaxesParser({ xmlns: true });
          parser.on('opentag', () => void seen.elements++);
          parser.on('closetag', () => {});
          parser.on('text', (text) => {
            seen.characters += text.length;
          });
          keptAlive[0] = parser;
          parser.write(document.toString()).close();
        }
        return seen;
      },
      (seen) => assert(seen.elements === elements && seen.characters > 0),
    ),

  xmldom: (workload) =>
    trial(
      () => lastOf(workload.documents, (document) => new DOMParser().parseFromString(document.toString(), 'text/xml')),
      (document) => checkElementCount(workload, document.getElementsByTagName('*').length),
    ),

  async 'libxml2-wasm'(workload) {
    const { XmlDocument, XsdValidator } = await import('libxml2-wasm');
    const { xmlRegisterFsInputProviders } = await import('libxml2-wasm/lib/nodejs.mjs');
    xmlRegisterFsInputProviders();
    const { schemaFile, documents } = workload;
    const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(schemaFile), { url: schemaFile }));
    const isValid = (bytes: Buffer) => {
      const document = XmlDocument.fromBuffer(bytes);
      try {
        validator.validate(document);
        return true;
      } catch {
        return false;
      } finally {
        document.dispose();
      }
    };
    assert(!isValid(spoiled(workload)));
    return trial(
      () => documents.every(isValid),
      (valid) => assert(valid),
    );
  },

  'fast-xml-parser'(workload) {
    const parser = new XMLParser(FAST_XML_OPTIONS);
    return trial(
      () => lastOf(workload.documents, (document): unknown => parser.parse(document)),
      (value) => checkElementCount(workload, countStartTags(new XMLBuilder(FAST_XML_OPTIONS).build(value))),
    );
  },

  'fast-xml-parser builder'(workload) {
    const parser = new XMLParser(FAST_XML_OPTIONS);
    const values = workload.documents.map((document): unknown => parser.parse(document));
    const builder = new XMLBuilder(FAST_XML_OPTIONS);
    return trial(
      () => lastOf(values, (value) => Buffer.from(builder.build(value))),
      (bytes) => checkElementCount(workload, countStartTags(String(bytes))),
    );
  },

  xsltproc(workload) {
    const args = ['--nonet', writeCached('report.xsl', workloadFile('report.xsl')), inputFile(workload)];
    return trial(
      () => execFileSync('xsltproc', args, { maxBuffer: 1 << 30 }),
      (bytes) => checkReport(workload, String(bytes)),
    );
  },

  'xmllint --sax'(workload) {
    const run = (file: string) =>
      execFileSync('xmllint', ['--nonet', '--noout', '--sax', '--schema', workload.schemaFile, file], {
        stdio: 'pipe',
      });
    assert.throws(() => run(writeCached('spoiled.xml', spoiled(workload))));
    const file = inputFile(workload);
    // A status other than 0 has thrown by the time of the check.
    return trial(
      () => run(file),
      (output) => assert.equal(output.length, 0),
    );
  },
} satisfies Record<string, Contestant>;
