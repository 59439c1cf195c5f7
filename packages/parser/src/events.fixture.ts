import { type ContentHandler, type Input, type Locator, type Resolver, XmlError } from '@xml/core';
import { expandedName } from '@xml/core/internal';
import { type ParseOptions, parse } from './index.js';

/** A handler that writes each event as a line. Adjacent text is joined. With `placed`, lines end in a position. */
export function recorder(lines: string[], placed = false): ContentHandler {
  let locator: Locator | undefined;
  let inText = false;
  const add = (line: string) => {
    inText = false;
    lines.push(placed ? `${line} @${locator?.line}:${locator?.column}` : line);
  };
  return {
    setLocator(given) {
      locator = given;
    },
    startElement(name, attributes) {
      const pairs = attributes.map(({ name, value }) => ` ${expandedName(name.namespace, name.local)}=${value}`);
      add(`<${expandedName(name.namespace, name.local)}${pairs.join('')}>`);
    },
    endElement: (name) => add(`</${name.local}>`),
    characters(text) {
      if (inText && !placed) lines[lines.length - 1] += text;
      else add(text);
      inText = true;
    },
    startCdata: () => add('<![CDATA['),
    endCdata: () => add(']]>'),
    comment: (text) => add(`<!--${text}-->`),
    processingInstruction: (target, data) => add(`<?${target} ${data}?>`),
    doctype: ({ name }) => add(`<!DOCTYPE ${name}>`),
  };
}

export function eventsOf(input: Input, options?: ParseOptions): string[] {
  const lines: string[] = [];
  parse(input, recorder(lines), options);
  return lines;
}

/** The error that the work ends in. */
export function errorOf(work: () => unknown): XmlError {
  try {
    work();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
  throw new Error('Expected an XmlError.');
}

export function faultOf(input: Input, options?: ParseOptions): XmlError {
  return errorOf(() => parse(input, {}, options));
}

/** The content in chunks of one length. */
export function chunked(content: string | Uint8Array, length: number): Input {
  const count = Math.ceil(content.length / length);
  const chunks = Array.from({ length: count }, (_, index) => content.slice(index * length, (index + 1) * length));
  return { systemId: 'chunked.xml', content: chunks };
}

export function resolverOf(files: Readonly<Record<string, string | Uint8Array>>): Resolver {
  return ({ systemId = '' }) => {
    const content = files[systemId];
    return content === undefined ? undefined : { systemId, content };
  };
}
