import type { XPathEngine } from '@xml/grammar/internal';
import { LIMIT_CODE } from './errors.js';
import { evaluate, failureOf } from './evaluation.js';
import { SubtreeBuilder } from './subtree.js';
import { typedValue } from './values/casting.js';

/** The XPath 2.0 engine for the assertions and type alternatives of XSD 1.1. */
export const engine: XPathEngine = {
  holds(test, name, attributes, namespaces, systemId) {
    const builder = new SubtreeBuilder(systemId);
    builder.startElement(name, namespaces);
    for (const attribute of attributes) builder.attribute(attribute.name, attribute.value, undefined);
    const subject = builder.subject(() => []);
    if (subject.root) subject.root.annotation = 'untyped';
    const outcome = evaluate(test, subject);
    // Taking an unfinished test for false would pick a type by chance.
    if (typeof outcome === 'object' && outcome.code === LIMIT_CODE) throw outcome;
    return outcome === true;
  },

  createSubtree: (systemId) => new SubtreeBuilder(systemId),

  compileAssertion: (test, base) => (text, namespaces) => {
    const value = () => typedValue(base, text, namespaces);
    return failureOf(test, { nodes: [], root: undefined, baseUri: undefined, value }, text);
  },
};
