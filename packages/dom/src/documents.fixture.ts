import type { ContentHandler, Input, QName } from '@xml/core';
import { parse } from '@xml/parser';
import fc from 'fast-check';

const text = fc.string({
  unit: fc.constantFrom('a', ' ', '\n', '\r\n', 'é', '€', '😀', '&amp;', '&#13;', '&#9;', ']]&gt;', '&e;', "'"),
  maxLength: 5,
});
const attributes = fc
  .tuple(fc.subarray(['x', 'p:x', 'xml:lang', '__proto__']), text, fc.subarray([' xmlns="urn:d"', ' xmlns:p="urn:q"']))
  .map(([names, value, declarations]) => declarations.join('') + names.map((name) => ` ${name}="${value}"`).join(''));

const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  element: fc
    .tuple(fc.constantFrom('a', 'p:b', 'größe'), attributes, tie('content'))
    .map(([name, rest, inner]) => `<${name}${rest}>${inner}</${name}>`),
  content: fc
    .array(
      fc.oneof(
        { maxDepth: 4 },
        text,
        { arbitrary: tie('element'), weight: 3 },
        fc.constantFrom('<!-- é -->', '<?pi a?b?>', '<![CDATA[<&]]]>', '<n xmlns=""/>', '&markup;'),
      ),
      { maxLength: 3 },
    )
    .map((parts) => parts.join('')),
}));

/** Well-formed documents with namespaces, entities, a defaulted attribute and awkward characters. */
export const documents = content.map(
  (inner) =>
    `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e "ü"><!ENTITY markup "<m>x</m>"><!ATTLIST m d CDATA "1">]>
<!--first--><r xmlns:p="urn:p">${inner}</r><?last?>`,
);

const spell = ({ namespace, local }: QName) => `{${namespace}}${local}`;

/** A handler that lists what a document says, with each run of text joined. */
export function recorder(): ContentHandler & { readonly events: string[] } {
  const events: string[] = [];
  return {
    events,
    startElement(name, attributes) {
      events.push(`<${spell(name)} ${JSON.stringify(attributes.map(({ name, value }) => [spell(name), value]))}`);
    },
    endElement: (name) => events.push(`/${spell(name)}`),
    characters: (more) => events.push((events.at(-1)?.startsWith('"') ? events.pop() : '"') + more),
    comment: (comment) => events.push(`!${comment}`),
    processingInstruction: (target, data) => events.push(`?${target} ${data}`),
  };
}

export function eventsOf(input: Input): string[] {
  const handler = recorder();
  parse(input, handler);
  return handler.events;
}
