import { expect, it } from 'vitest';
import { element } from '../codegen-v1.js';
import { createContext } from '../index.js';

const context = createContext({
  elements: [{ element: 'a', type: 'A' }],
  types: [{ complexType: 'A', anyAttribute: { process: 'skip' } }],
});
const write = (value: unknown) => context.createMarshaller({ fragment: true }).marshal(value, element('a'));
const name = { namespace: 'urn:p', local: 'b' };

it.each([null, 1, {}])('takes the prefix %o for none', (prefix) => {
  expect(write({ otherAttributes: [{ name: { ...name, prefix }, value: '' }] })).toBe(
    '<a xmlns:ns1="urn:p" ns1:b=""/>',
  );
});

it.each([
  ['invalid-value', { otherAttributes: new Array(1) }],
  ['invalid-value', { otherAttributes: [{ name, value: '', namespaces: new Array(1) }] }],
  ['write-invalid-doctype', { $doctype: { notations: new Array(1) } }],
  ['write-invalid-doctype', { $doctype: { notations: [{ name: 'n', systemId: Symbol() }] } }],
])('gives %s for a hole or a stranger in a list', (code, value) => {
  expect(() => write(value)).toThrow(expect.objectContaining({ code }));
});
