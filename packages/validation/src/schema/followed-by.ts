import { type ContentHandler, forwardTo } from '@xml/core';

/** A handler that gives each event that can bear on validity to a checker, and then every event to the next handler. */
export function followedBy(checker: ContentHandler, next: ContentHandler | undefined): ContentHandler {
  if (!next) return checker;
  return {
    ...forwardTo(next),
    setLocator(locator) {
      checker.setLocator?.(locator);
      next.setLocator?.(locator);
    },
    doctype(doctype) {
      checker.doctype?.(doctype);
      next.doctype?.(doctype);
    },
    startElement(name, attributes, namespaces) {
      checker.startElement?.(name, attributes, namespaces);
      next.startElement?.(name, attributes, namespaces);
    },
    endElement(name) {
      checker.endElement?.(name);
      next.endElement?.(name);
    },
    characters(text) {
      checker.characters?.(text);
      next.characters?.(text);
    },
    startCdata() {
      checker.startCdata?.();
      next.startCdata?.();
    },
    comment(text) {
      checker.comment?.(text);
      next.comment?.(text);
    },
    processingInstruction(target, data) {
      checker.processingInstruction?.(target, data);
      next.processingInstruction?.(target, data);
    },
  };
}
