import { type ContentHandler, forwardTo, type Locator, type QName } from '@xml/core';
import { fatalError, locate, quote, sameName } from '@xml/core/internal';
import { formatBase64 } from '@xml/datatypes';
import type { Adapter } from '../model/bindings.js';
import type { AttachmentStore, Attachments } from './hooks.js';

const INCLUDE: QName = { namespace: 'http://www.w3.org/2004/08/xop/include', local: 'Include', prefix: 'xop' };
const HREF: QName = { namespace: '', local: 'href' };

/**
 * The `attachments` option of a marshaller or unmarshaller. The content of `base64Binary` elements moves to and from
 * the store as XOP includes (MTOM), and is validated as if it were inline. Reading an include that the store does not
 * have throws an `XmlError` with the code `bind-missing-attachment`.
 */
export function createAttachments(store: AttachmentStore): Attachments {
  return {
    store,
    filter: (next) => resolveIncludes(store, next),
    include(bytes, element, namespaces, handler) {
      const uri = store.put?.(bytes, element);
      if (uri === undefined) return false;
      handler.startElement?.(INCLUDE, [{ name: HREF, value: uri }], namespaces.declare([['xop', INCLUDE.namespace]]));
      handler.endElement?.(INCLUDE);
      return true;
    },
  };
}

function resolveIncludes(store: AttachmentStore, next: ContentHandler): ContentHandler {
  let locator: Locator | undefined;
  // XOP §2.1: an include may have children of other namespaces, which a reader ignores.
  let depth = 0;
  return {
    ...forwardTo(next),
    setLocator(given) {
      locator = given;
      next.setLocator?.(given);
    },
    startElement(name, attributes, namespaces) {
      if (depth === 0 && !sameName(name, INCLUDE)) return next.startElement?.(name, attributes, namespaces);
      if (depth++ > 0) return;
      const uri = attributes.find((attribute) => sameName(attribute.name, HREF))?.value ?? '';
      const bytes = store.get?.(uri);
      if (!bytes) throw fatalError('bind-missing-attachment', missing(uri), locate(locator));
      next.characters?.(formatBase64(bytes));
    },
    endElement(name) {
      if (depth === 0) next.endElement?.(name);
      else depth--;
    },
    characters(text) {
      if (depth === 0) next.characters?.(text);
    },
  };
}

function missing(uri: string): string {
  return `The document refers to the attachment ${quote(uri)}, which the attachment store does not have.`;
}

/** Binds a `swaRef` URI as the bytes that it stands for, through the store of the `attachments` option. */
export const swaRefAdapter: Adapter<string, Uint8Array> = {
  unmarshal(uri, session) {
    const bytes = session?.attachments?.store.get?.(uri);
    if (!bytes) throw new Error(missing(uri));
    return bytes;
  },
  marshal(bytes, session) {
    if (!(bytes instanceof Uint8Array)) throw new TypeError('Expected a Uint8Array.');
    const uri = session?.attachments?.store.put?.(bytes, undefined);
    if (uri === undefined) throw new Error('A swaRef needs the attachments option, with a store that takes the bytes.');
    return uri;
  },
};
