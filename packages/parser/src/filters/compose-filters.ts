import type { Filter } from '@xml/core';

/** One filter made of several. Events pass through them in the order given. */
export function composeFilters(...filters: readonly Filter[]): Filter {
  return (next) => filters.reduceRight((handler, filter) => filter(handler), next);
}
