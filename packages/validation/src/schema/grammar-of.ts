import { remember } from '@xml/core/internal';
import type { Grammar, XPathEngine } from '@xml/grammar/internal';
import { customaryPrefixes, type Importer } from '../xsd/documents/customary-prefixes.js';
import { plainText } from '../xsd/documents/documentation.js';
import { partsOf, type Schema } from './schema.js';

const completed = /* @__PURE__ */ new WeakMap<Grammar, Grammar>();

/** The grammar of a schema, with what only the compiler reads: documentation as plain text, and customary prefixes. */
export function grammarOf(schema: Schema): Grammar {
  const { grammar, importers } = partsOf(schema);
  return importers ? remember(completed, grammar, () => complete(grammar, importers)) : grammar;
}

export function engineOf(schema: Schema): XPathEngine | undefined {
  return partsOf(schema).compiled.options.engine;
}

/** It works in place, because components are shared and told apart by identity. The checker reads no documentation. */
function complete(grammar: Grammar, importers: readonly Importer[]): Grammar {
  const components = new Set<object>([grammar]);
  for (const component of components) {
    for (const [key, value] of Object.entries(component)) {
      if (typeof value === 'object' && value) components.add(value);
      else if (key === 'documentation' && value) Object.assign(component, { documentation: plainText(value) });
    }
  }
  const prefixes = customaryPrefixes(importers);
  return prefixes.length > 0 ? { ...grammar, prefixes } : grammar;
}
