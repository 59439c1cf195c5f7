import { type Filter, forwardTo } from '@xml/core';
import { handlerResult } from '@xml/writer';
import { TreeBuilder } from '@xml/xpath/internal';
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
        stylesheet.transformTo(builder.root, handlerResult(next), options);
      },
      ready: () => next.ready?.(),
    };
  };
}
