import { type ContentHandler, forwardTo } from './events.js';
import { NamespaceContext } from './namespace-context.js';
import { declarationsWithin } from './prefixes.js';

/**
 * Gives a handler that wants them the prefix mappings that follow from each element's namespace context, in place of
 * any that it is sent. It serves a `Source` or a filter that makes contexts of its own.
 */
export function withPrefixMappings(handler: ContentHandler): ContentHandler {
  if (!handler.startPrefixMapping && !handler.endPrefixMapping) return handler;
  const outerScopes: NamespaceContext[] = [];
  let scope = NamespaceContext.empty;
  return {
    ...forwardTo(handler),
    // Those of an earlier stage would come twice.
    startPrefixMapping() {},
    endPrefixMapping() {},
    startElement(name, attributes, namespaces) {
      for (const declaration of declarationsWithin(namespaces, scope)) handler.startPrefixMapping?.(...declaration);
      outerScopes.push(scope);
      scope = namespaces;
      handler.startElement?.(name, attributes, namespaces);
    },
    endElement(name) {
      handler.endElement?.(name);
      const outer = outerScopes.pop() ?? scope;
      for (const [prefix] of declarationsWithin(scope, outer)) handler.endPrefixMapping?.(prefix);
      scope = outer;
    },
  };
}
