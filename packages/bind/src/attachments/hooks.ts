import type { ContentHandler, Filter, NamespaceContext, QName } from '@xml/core';

/** Keeps the parts of a message that travel beside its XML. */
export interface AttachmentStore {
  /**
   * Takes bytes out of the document and gives their URI, such as `cid:part1@example.org`. `element` names the
   * element that held them, or is `undefined` for a swaRef. Give `undefined` to leave an element's bytes inline.
   */
  put?(bytes: Uint8Array, element: QName | undefined): string | undefined;
  /** The bytes that a URI in the document stands for, or `undefined` if there are none. */
  get?(uri: string): Uint8Array | undefined;
}

/** The `attachments` option. `createAttachments` of `@xml/bind/attachments` makes one from a store. */
export interface Attachments {
  readonly store: AttachmentStore;
  /** Puts the bytes in the place of each reference to them. */
  readonly filter: Filter;
  /** Writes a reference in the place of the bytes, or gives `false` to have them written inline. */
  include(bytes: Uint8Array, element: QName, namespaces: NamespaceContext, handler: ContentHandler): boolean;
}
