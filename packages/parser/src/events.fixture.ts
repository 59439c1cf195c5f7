import type { ContentHandler, Input, Locator, XmlError } from '@xml/core';
import { expandedName } from '@xml/core/internal';
import { errorOf } from '../../core/src/shared.fixture.js';
import { type ParseOptions, parse } from './index.js';

export { errorOf, resolverOf } from '../../core/src/shared.fixture.js';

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

export function faultOf(input: Input, options?: ParseOptions): XmlError {
  return errorOf(() => parse(input, {}, options));
}

/** The content in chunks of one length. */
export function chunked(content: string | Uint8Array, length: number): Input {
  const count = Math.ceil(content.length / length);
  const chunks = Array.from({ length: count }, (_, index) => content.slice(index * length, (index + 1) * length));
  return { systemId: 'chunked.xml', content: chunks };
}
