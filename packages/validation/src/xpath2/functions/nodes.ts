import type { QName } from '@xml/core';
import { isNcName, prefixedName, quote, resolveUri, XML_NAMESPACE } from '@xml/core/internal';
import type { Run } from '../context.js';
import { raise } from '../errors.js';
import { AXES, bindingsOf, type Node } from '../tree.js';
import { type Atomic, qname, string } from '../values/atomic.js';
import { type Call, type Definition, type Library, required } from './call.js';

const uri = (text: string | undefined) => (text === undefined ? undefined : string(text, 'anyURI'));

/** The values of an `xml:` attribute on a node and around it, nearest first. */
function inherited(node: Node, local: string, run: Run): string[] {
  const around = [...AXES['ancestor-or-self'](node, run)];
  run.budget.spend(around.length);
  return around
    .flatMap(({ attributes }) => attributes ?? [])
    .filter(({ name }) => name?.local === local && name.namespace === XML_NAMESPACE)
    .map(({ text }) => text);
}

function lang(call: Call): boolean {
  const [language] = inherited(required(call.node(1)), 'lang', call.run);
  return language !== undefined && `${language.toLowerCase()}-`.startsWith(`${call.string(0).toLowerCase()}-`);
}

function baseUri(call: Call): Atomic | undefined {
  const node = call.node(0);
  const bases = node && inherited(node, 'base', call.run);
  return uri(bases?.reduceRight((base, reference) => resolveUri(reference, base), call.run.baseUri));
}

function resolve(call: Call): Atomic | undefined {
  const reference = call.optionalString(0);
  const base = call.has(1) ? call.requiredString(1) : call.staticBaseUri;
  if (reference === undefined) return undefined;
  return uri(resolveUri(reference, base ?? raise('FONS0005', 'There is no base URI to resolve against.')));
}

function splitName(text: string): { prefix: string; local: string } {
  const parts = text.split(':');
  if (parts.length > 2 || !parts.every(isNcName)) raise('FOCA0002', `${quote(text)} is not a QName.`);
  return { local: parts.pop() ?? '', prefix: parts.pop() ?? '' };
}

function makeName(call: Call): Atomic {
  const name = { namespace: call.string(0), ...splitName(call.requiredString(1)) };
  return name.prefix && !name.namespace ? raise('FOCA0002', 'A name with a prefix needs a namespace.') : qname(name);
}

function element(call: Call, index: number): Node {
  const node = required(call.node(index));
  return node.kind === 'element' ? node : raise('XPTY0004', `Found a node of kind ${node.kind}; expected an element.`);
}

function resolveName(call: Call): Atomic | undefined {
  const text = call.optionalString(0);
  if (text === undefined) return undefined;
  const name = splitName(text);
  const namespace = element(call, 1).namespaces.namespaceOf(name.prefix);
  return qname({ ...name, namespace: namespace ?? raise('FONS0004', `The prefix ${name.prefix} is not declared.`) });
}

function namePart(part: (name: QName) => Atomic | undefined): Definition {
  const body = (call: Call) => {
    const name = call.typed(0, 'name', 'QName');
    return name && part(name.value);
  };
  return [1, 1, body];
}

function onNode(min: number, body: (node: Node, run: Run) => Node | Atomic | boolean | undefined): Definition {
  const apply = (call: Call) => {
    const node = call.node(0);
    return node && body(node, call.run);
  };
  return [min, 1, apply];
}

function needsDocument(): never {
  return raise('FODC0001', 'IDs cannot be looked up, since a test sees no document node.');
}

function outside(call: Call): undefined {
  const address = call.has(0) ? call.optionalString(0) : undefined;
  return address === undefined ? undefined : raise('FODC0002', `A test cannot read ${quote(address)}.`);
}

/** Functions and Operators §2, §8, §11, §14 and §15.5. No documents are available to a test (XSD 1.1 §3.13.4.2). */
export const NODE_FUNCTIONS: Library = {
  name: [0, 1, (call) => prefixedName(call.node(0)?.name ?? { namespace: '', local: '' })],
  'local-name': [0, 1, (call) => call.node(0)?.name?.local ?? ''],
  'namespace-uri': [0, 1, (call) => uri(call.node(0)?.name?.namespace ?? '')],
  'node-name': onNode(1, ({ name }) => name && qname(name)),
  nilled: onNode(1, (node) => (node.kind === 'element' ? node.nilled : undefined)),
  root: onNode(0, (_, run) => run.root),
  'document-uri': onNode(1, () => undefined),
  lang: [1, 2, lang],
  'base-uri': [0, 1, baseUri],
  'static-base-uri': [0, 0, (call) => uri(call.staticBaseUri)],
  'resolve-uri': [1, 2, resolve],
  QName: [2, 2, makeName],
  'resolve-QName': [2, 2, resolveName],
  'prefix-from-QName': namePart(({ prefix }) => (prefix ? string(prefix, 'NCName') : undefined)),
  'local-name-from-QName': namePart(({ local }) => string(local, 'NCName')),
  'namespace-uri-from-QName': namePart(({ namespace }) => uri(namespace)),
  'namespace-uri-for-prefix': [
    2,
    2,
    (call) => uri(element(call, 1).namespaces.namespaceOf(call.string(0)) || undefined),
  ],
  'in-scope-prefixes': [1, 1, (call) => bindingsOf(element(call, 0)).map(([prefix]) => string(prefix))],
  id: [1, 2, needsDocument],
  idref: [1, 2, needsDocument],
  'element-with-id': [1, 2, needsDocument],
  doc: [1, 1, outside],
  collection: [0, 1, outside],
  'doc-available': [1, 1, () => false],
};
