import { type Filter, forwardTo, type Source } from '@xml/core';
import { handlerResult } from '@xml/writer';
import { type Node, TreeBuilder } from '@xml/xpath/internal';
import type { RunOptions, Stylesheet } from './api.js';

/**
 * A stylesheet as a stage for a chain of handlers. It gathers a document, and plays the output when that ends, which
 * throws as `transformTo` does. `xsl:output` plays no part.
 */
export function stylesheetFilter(stylesheet: Stylesheet, options?: RunOptions): Filter {
  return (next) => {
    const builder = new TreeBuilder();
    return {
      ...forwardTo(builder),
      endDocument() {
        builder.endDocument();
        stylesheet.transformTo(withEntities(builder.root), handlerResult(next), options);
      },
      ready: () => next.ready?.(),
    };
  };
}

/** A stylesheet that strips white space plays the tree into another, and a tree plays no DOCTYPE. */
function withEntities(root: Node): Source {
  const { unparsedEntities } = root.document;
  if (!unparsedEntities?.length) return root;
  return {
    systemId: root.systemId,
    emit(handler) {
      handler.doctype?.({ name: '', unparsedEntities });
      root.emit(handler);
    },
  };
}
