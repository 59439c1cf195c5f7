import { type ContentHandler, forwardTo, NamespaceContext } from '@xml/core';

/** Gives a handler that wants them the prefix mappings that follow from each element's namespace context. */
export function withPrefixMappings(handler: ContentHandler): ContentHandler {
  if (!handler.startPrefixMapping && !handler.endPrefixMapping) return handler;
  const outerScopes: NamespaceContext[] = [];
  let scope = NamespaceContext.empty;
  return {
    ...forwardTo(handler),
    // Those that a source sends itself would come twice.
    startPrefixMapping() {},
    endPrefixMapping() {},
    startElement(name, attributes, namespaces) {
      for (const declaration of namespaces.declarationsWithin(scope)) handler.startPrefixMapping?.(...declaration);
      outerScopes.push(scope);
      scope = namespaces;
      handler.startElement?.(name, attributes, namespaces);
    },
    endElement(name) {
      handler.endElement?.(name);
      const outer = outerScopes.pop() ?? scope;
      for (const [prefix] of scope.declarationsWithin(outer)) handler.endPrefixMapping?.(prefix);
      scope = outer;
    },
  };
}
