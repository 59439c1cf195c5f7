import { type Filter, forwardTo } from '@xml/core';
import { Serializer } from '@xml/writer/internal';
import type { MarshalOptions } from './options.js';

/** Refuses the start tags that XML could not hold. The names in a tree are checked by nothing but the writer. */
export function writable(version: MarshalOptions['version']): Filter {
  return (next) => {
    const serializer = new Serializer(() => {}, { version });
    serializer.startDocument();
    return {
      ...forwardTo(next),
      startElement(name, attributes, namespaces) {
        serializer.startElement(name, attributes, namespaces);
        next.startElement?.(name, attributes, namespaces);
      },
      endElement(name) {
        serializer.endElement();
        next.endElement?.(name);
      },
    };
  };
}
