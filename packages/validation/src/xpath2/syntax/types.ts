import type { QName } from '@xml/core';
import { isNcName, prefixedName, sameName, XSD_NAMESPACE } from '@xml/core/internal';
import { builtinType, collapse } from '@xml/datatypes/internal';
import type { Sequence } from '../context.js';
import { raise } from '../errors.js';
import type { SingleType } from '../expressions/operators.js';
import type { ItemTest } from '../expressions/paths.js';
import { Node } from '../tree.js';
import { derivesFrom } from '../values/atomic.js';
import type { Scanner } from './scanner.js';

// The in-scope schema definitions of an assertion or a type alternative are the built-in types alone (XSD 1.1 §3.13.6.2).

const KIND_TESTS =
  /^(node|text|comment|processing-instruction|document-node|element|attribute|schema-element|schema-attribute)$/;

export function isAtomicType({ namespace, local }: QName): boolean {
  if (namespace !== XSD_NAMESPACE) return false;
  return /^(untypedAtomic|anyAtomicType)$/.test(local) || builtinType(local, '1.1')?.variety === 'atomic';
}

export function isAbstractType({ local }: QName): boolean {
  return local === 'NOTATION' || local === 'anyAtomicType';
}

function atomicType(scanner: Scanner): QName {
  const name = scanner.readName();
  return isAtomicType(name) ? name : raise('XPST0051', `${prefixedName(name)} is not a built-in atomic type.`);
}

export function singleType(scanner: Scanner): SingleType {
  const name = atomicType(scanner);
  if (isAbstractType(name)) raise('XPST0080', `Nothing can be cast to ${prefixedName(name)}.`);
  return { type: name.local, optional: scanner.take('?'), namespaces: scanner.namespaces };
}

export function nameTest(scanner: Scanner, kind: Node['kind']): ItemTest {
  const named =
    (test: (name: QName) => boolean): ItemTest =>
    (item) =>
      item instanceof Node && item.kind === kind && item.name !== undefined && test(item.name);
  if (scanner.take('*')) return (item) => item.kind === kind;
  if (scanner.peek().kind === 'wildcard') {
    const [prefix = '', local] = scanner.read('wildcard').split(':');
    if (prefix === '*') return named((name) => name.local === local);
    const namespace = scanner.namespaceOf(prefix);
    return named((name) => name.namespace === namespace);
  }
  const wanted = scanner.readName(kind === 'element' ? undefined : '');
  return named((name) => sameName(name, wanted));
}

function annotationTest(scanner: Scanner, kind: 'element' | 'attribute'): (node: Node) => boolean {
  const name = scanner.readName();
  const { namespace, local } = name;
  if (namespace !== XSD_NAMESPACE || !(/^(anyType|untyped|untypedAtomic)$/.test(local) || builtinType(local, '1.1'))) {
    raise('XPST0008', `${prefixedName(name)} is not a built-in type.`);
  }
  const nillable = kind === 'element' && scanner.take('?');
  return ({ datatype, nilled, annotation: unknown }) => {
    const annotation = datatype?.builtin ?? (kind === 'element' ? unknown : 'untypedAtomic');
    return (nillable || !nilled) && (local === 'anyType' || derivesFrom(annotation, local));
  };
}

function kindTestBody(scanner: Scanner, keyword: string): ItemTest {
  const empty = scanner.peek().text === ')';
  if (keyword === 'node') return (item) => item instanceof Node;
  if (keyword.startsWith('schema-')) {
    raise('XPST0008', `The declaration ${prefixedName(scanner.readName())} is not visible to a test.`);
  }
  if (!empty && (keyword === 'element' || keyword === 'attribute')) {
    if (scanner.peek().kind === 'wildcard') scanner.unexpected('a name or "*"');
    const named = nameTest(scanner, keyword);
    if (!scanner.take(',')) return named;
    const typed = annotationTest(scanner, keyword);
    return (item) => item instanceof Node && named(item) && typed(item);
  }
  if (!empty && keyword === 'document-node') {
    if (!scanner.peek().text.endsWith('element') || !kindTest(scanner)) scanner.unexpected('an element test');
  } else if (!empty && keyword === 'processing-instruction') {
    const target = scanner.peek().kind === 'string' ? scanner.read('string').slice(1, -1) : scanner.read('name');
    if (!isNcName(collapse(target))) raise('XPTY0004', `${target} cannot be the target of a processing instruction.`);
  }
  return (item) => item.kind === keyword;
}

export function isKindTest(scanner: Scanner): boolean {
  return KIND_TESTS.test(scanner.peek().text) && scanner.peek(1).text === '(';
}

export function kindTest(scanner: Scanner): ItemTest | undefined {
  if (!isKindTest(scanner)) return undefined;
  const keyword = scanner.read('name');
  scanner.expect('(');
  const test = kindTestBody(scanner, keyword);
  scanner.expect(')');
  return test;
}

function itemType(scanner: Scanner): ItemTest {
  const test = scanner.take('item', '(', ')') ? () => true : kindTest(scanner);
  if (test) return test;
  const { local } = atomicType(scanner);
  return (item) => !(item instanceof Node) && derivesFrom(item.type, local);
}

export function sequenceType(scanner: Scanner): (items: Sequence) => boolean {
  if (scanner.take('empty-sequence', '(', ')')) return (items) => items.length === 0;
  const test = itemType(scanner);
  const occurrence = ['?', '*', '+'].find((indicator) => scanner.take(indicator));
  const min = occurrence === '?' || occurrence === '*' ? 0 : 1;
  const max = occurrence === '*' || occurrence === '+' ? Number.POSITIVE_INFINITY : 1;
  return (items) => items.length >= min && items.length <= max && items.every(test);
}
