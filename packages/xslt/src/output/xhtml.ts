import type { Attribute, QName } from '@xml/core';
import { XML_NAMESPACE } from '@xml/core/internal';
import type { MarkupSerializer } from '@xml/writer/internal';
import type { MethodSerializer } from './format.js';
import { EMPTY_ELEMENTS, isContentType } from './html.js';

const plain = (local: string, value: string): Attribute => ({ name: { namespace: '', local }, value });

/**
 * The xml method under a DOCTYPE of XHTML 1.0. As xsltproc does, it follows appendix C of that standard, so that a
 * browser can read the output as HTML: the encoding in the head, the language in both attributes, and an end tag
 * for every element that is not declared empty.
 */
export function xhtmlSerializer(xml: MarkupSerializer, encoding: string): MethodSerializer {
  /** The events of the head, which wait until it is known whether it names a content type. */
  let head: (() => void)[] | undefined;
  let hasContentType = false;
  let childless: QName | undefined;
  const send = (event: () => void) => (head ? head.push(event) : event());
  return {
    startElement(name, attributes, namespaces) {
      const [language, other] = attributes.filter((each) => each.name.local === 'lang');
      const more = language?.name.namespace === XML_NAMESPACE && !other ? [plain('lang', language.value)] : [];
      send(() => xml.startElement(name, [...attributes, ...more], namespaces));
      childless = name;
      hasContentType ||= name.local === 'meta' && attributes.some(isContentType);
      if (name.local !== 'head') return;
      head ??= [];
      send(() => {
        if (hasContentType) return;
        const type = [plain('http-equiv', 'Content-Type'), plain('content', `text/html; charset=${encoding}`)];
        xml.startElement({ ...name, local: 'meta' }, type, namespaces);
        xml.endElement();
      });
    },
    endElement(name) {
      if (name === childless && !EMPTY_ELEMENTS.has(name.local)) send(() => xml.raw(''));
      childless = undefined;
      send(() => xml.endElement());
      if (name.local !== 'head') return;
      for (const event of head ?? []) event();
      head = undefined;
    },
    characters: (text) => send(() => xml.characters(text)),
    raw: (text) => send(() => xml.raw(text)),
    comment: (text) => send(() => xml.comment(text)),
    processingInstruction: (target, data) => send(() => xml.processingInstruction(target, data)),
    ready: () => xml.ready(),
    endDocument: () => xml.endDocument(),
  };
}
