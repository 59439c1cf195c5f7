// This module runs in the browser. Each task gives plain data, which the suite compares.
import { createContext } from '@xml/bind';
import { bindingsFromSchema } from '@xml/compiler';
import { domResult, domSource, parseDocument, serialize } from '@xml/dom';
import { createAsyncReader, parseAsync } from '@xml/parser';
import { stringResult, transform, transformAsync } from '@xml/transform';
import { loadSchema, loadSchemaAsync } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { streamResult } from '@xml/writer';
import { compileXPath } from '@xml/xpath';
import { compileStylesheet, XSLTProcessor } from '@xml/xslt';
import type { GeneratedModule } from '../generated/project.js';
import { ORDER, STYLESHEET, schema } from './documents.js';

async function fetched(path: string): Promise<ReadableStream<Uint8Array>> {
  const { body } = await fetch(path);
  if (!body) throw new Error(`${path} has no body.`);
  return body;
}

async function textsOf(path: string): Promise<string> {
  let text = '';
  await parseAsync(await fetched(path), { characters: (piece) => (text += piece) });
  return text;
}

const native = (xml: string) => new DOMParser().parseFromString(xml, 'application/xml');
const nativeText = (node: Node) => new XMLSerializer().serializeToString(node);
const codesOf = ({ diagnostics }: { diagnostics: readonly { code: string }[] }) => diagnostics.map(({ code }) => code);

function processor(): XSLTProcessor {
  const made = new XSLTProcessor();
  made.importStylesheet(native(STYLESHEET));
  made.setParameter(null, 'title', 'Order');
  return made;
}

const tasks = {
  'parse a fetch stream': () => textsOf('/order.xml'),
  'parse a code page': () => textsOf('/windows-1252.xml'),
  async 'pull from a fetch stream'() {
    const reader = createAsyncReader(await fetched('/order.xml'));
    await reader.nextTag();
    await reader.nextTag();
    const text = await reader.elementText();
    await reader.close();
    return text;
  },
  async 'validate with XSD 1.0'() {
    const loaded = await loadSchemaAsync(await fetched('/order.xsd'));
    return [await loaded.validateAsync(await fetched('/order.xml')), loaded.validate(ORDER.replace('Thé', '7'))].map(
      codesOf,
    );
  },
  'validate with XSD 1.1': () =>
    [2, 3].map((count) => codesOf(loadSchema11(schema(`<xs:assert test="count(*) eq ${count}"/>`)).validate(ORDER))),
  'bind with generated code'({ bindings }: GeneratedModule) {
    const context = createContext(bindings);
    const root = context.createUnmarshaller().unmarshalAny(ORDER);
    const members = Object.entries(Object(root.value)).map(([key, value]) => `${key}: ${typeof value} ${value}`);
    return [members.sort(), context.createMarshaller({ fragment: true }).marshalAny(root)];
  },
  async 'bind records of a fetch stream'({ bindings, elements }: GeneratedModule) {
    const lines: unknown[] = [];
    const unmarshaller = createContext(bindings).createUnmarshaller();
    if (elements.line)
      for await (const line of unmarshaller.stream(await fetched('/order.xml'), elements.line)) lines.push(line);
    return lines;
  },
  transform: async () =>
    (
      await transformAsync(await fetched('/order.xml'), stringResult(), { stylesheet: compileStylesheet(STYLESHEET) })
    ).trim(),
  async 'write to a web stream'() {
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const text = new Response(readable).text();
    await transformAsync(ORDER, streamResult(writable));
    return text;
  },
  xmldom: () => serialize(parseDocument(ORDER)),
  'the DOM as a source'() {
    const loaded = loadSchema(domSource(native(schema())));
    const source = domSource(native(ORDER));
    const { name } = createContext(bindingsFromSchema(loaded)).createUnmarshaller().unmarshalAny(source);
    return [loaded.validate(source).valid, name.local, serialize(native(ORDER))];
  },
  'the DOM as a result'() {
    const built = transform(ORDER, domResult(document.implementation.createDocument(null, null)));
    return [built instanceof XMLDocument, nativeText(built)];
  },
  'XPath over the DOM'() {
    const order = native(ORDER);
    const found = compileXPath('//s:line[last()]', { namespaces: { s: 'urn:shop' } }).select(order);
    return [
      found.length,
      found[0] === order.documentElement.lastChild,
      compileXPath('//h:title', { namespaces: { h: 'http://www.w3.org/1999/xhtml' } }).string(document),
    ];
  },
  'XSLTProcessor to a fragment'() {
    const holder = document.createElement('div');
    holder.append(processor().transformToFragment(native(ORDER), document));
    return [holder.firstChild instanceof HTMLUListElement, holder.innerHTML.trim()];
  },
  'XSLTProcessor to a document'() {
    const built = processor().transformToDocument(native(ORDER));
    return [built instanceof Document, built.documentElement.textContent];
  },
  'XSLTProcessor to an HTML document'() {
    const raw = '<xsl:text disable-output-escaping="yes">&lt;br></xsl:text>';
    return ['html', 'page'].map((root) => {
      const made = new XSLTProcessor();
      const xsl = 'xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
      made.importStylesheet(native(`<${root} ${xsl} lang="de"><body>${root === 'html' ? raw : ''}</body></${root}>`));
      const { contentType, documentElement } = made.transformToDocument(native(ORDER));
      return [contentType, documentElement.outerHTML];
    });
  },
};

export type TaskName = keyof typeof tasks;

/** Runs the tasks and puts their outcomes into the page. A script that the driver injects would escape the policy. */
export async function runTasks(generated: GeneratedModule): Promise<void> {
  const outcomes: Record<string, unknown> = {};
  for (const [name, task] of Object.entries(tasks)) {
    outcomes[name] = await (async () => task(generated))().catch((error) => `failed: ${error}`);
  }
  document.body.append(Object.assign(document.createElement('output'), { textContent: JSON.stringify(outcomes) }));
}
