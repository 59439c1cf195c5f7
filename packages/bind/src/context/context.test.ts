import { expect, test, vi } from 'vitest';
import { type Bindings, element, xs } from '../codegen-v1.js';
import { createContext } from '../index.js';

const note = (namespace: string, type = xs('string')): Bindings => ({
  elements: [{ element: `{${namespace}}note`, type }],
});

const envelope: Bindings = {
  elements: [{ element: 'envelope', type: 'Envelope' }],
  types: [
    {
      complexType: 'Envelope',
      attributes: [{ attribute: 'id', type: xs('int'), property: 'id' }],
      content: { any: { process: 'lax' }, property: 'body', min: 0 },
    },
  ],
};

test('takes several bindings, in any nesting, with their imports', () => {
  const cyclic: Bindings & { imports: Bindings[] } = { ...note('urn:c'), imports: [] };
  cyclic.imports.push(cyclic, envelope);
  expect(createContext(note('urn:a'), [note('urn:b'), cyclic]).namespaces).toEqual(['urn:a', 'urn:b', '', 'urn:c']);
});

test('accepts a definition twice, and reports two that differ', () => {
  expect(createContext(note('urn:a'), note('urn:a')).namespaces).toEqual(['urn:a']);
  expect(() => createContext(note('urn:a'), note('urn:a', xs('int')))).toThrow(
    expect.objectContaining({ code: 'bind-clash', message: expect.stringContaining('{urn:a}note') }),
  );
});

test('refuses what is not its own', () => {
  const unmarshaller = createContext(envelope).createUnmarshaller();
  const unknown = expect.objectContaining({ code: 'bind-unknown-element' });
  expect(() => unmarshaller.unmarshal('<a/>', element('a'))).toThrow(unknown);
  // @ts-expect-error: an untyped caller's mistake
  expect(() => unmarshaller.unmarshal('<envelope/>', undefined)).toThrow(unknown);
  // @ts-expect-error: likewise
  expect(() => createContext(undefined)).toThrow(expect.objectContaining({ code: 'bind-invalid-model' }));
});

test('asks once for the bindings of an unknown namespace', () => {
  const resolveBindings = vi.fn((namespace: string) => note(namespace, xs('int')));
  const unmarshaller = createContext(envelope, { resolveBindings }).createUnmarshaller();
  for (const number of [1, 2]) {
    const { value } = unmarshaller.unmarshalAny(`<envelope><note xmlns="urn:late">${number}</note></envelope>`);
    expect(value).toEqual({ body: { name: { namespace: 'urn:late', local: 'note' }, value: number } });
  }
  expect(resolveBindings.mock.calls).toEqual([['urn:late']]);
});

test('puts elements and types, but not attributes, into the default namespace', () => {
  const context = createContext(envelope, { defaultNamespace: 'urn:d' });
  const xml = '<envelope xmlns="urn:d" id="1"/>';
  const value = context.createUnmarshaller().unmarshal(xml, element('envelope'));
  expect(value).toEqual({ id: 1 });
  expect(context.typeNameOf(value)).toEqual({ namespace: 'urn:d', local: 'Envelope' });
  expect(context.createMarshaller({ fragment: true }).marshal(value, element('envelope'))).toBe(xml);
});

test('tells the element and type of a value', () => {
  const context = createContext(envelope, note('urn:a'));
  const bound = element<string>('{urn:a}note').of('text');
  expect(context.elementNameOf(bound)).toEqual({ namespace: 'urn:a', local: 'note' });
  expect(context.typeNameOf(bound)?.local).toBe('string');
  expect(context.typeNameOf({ $type: 'Envelope' })?.local).toBe('Envelope');
  expect([context.elementNameOf({}), context.typeNameOf(5), context.element('other')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('options count wherever they stand, and a whole module is refused', () => {
  const bindings = { elements: [{ element: 'a' }] };
  const parts: object[] = [{ defaultNamespace: 'urn:a' }, bindings];
  expect(createContext(parts).namespaces).toEqual(['urn:a']);
  const module: object = { bindings, elements: {} };
  expect(() => createContext(module)).toThrow(expect.objectContaining({ code: 'bind-invalid-model' }));
});
