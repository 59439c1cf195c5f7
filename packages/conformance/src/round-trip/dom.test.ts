import { createContext } from '@xml/bind';
import { element, xs } from '@xml/bind/codegen-v1';
import { domResult, domSource, parseDocument, serialize } from '@xml/dom';
import { expect, test } from 'vitest';

const context = createContext({ elements: [{ element: '{urn:a}code', type: xs('QName') }] });
const code = element('{urn:a}code');
const value = { namespace: 'urn:p', local: 'x', prefix: 'p' };

test('a DOM node is read with the namespaces of its ancestors', () => {
  const node = parseDocument('<a xmlns="urn:a" xmlns:p="urn:p"><code>p:x</code></a>').documentElement?.firstChild;
  expect(node && context.createUnmarshaller().unmarshal(domSource(node), code)).toEqual(value);
});

test('a value is written into a DOM', () => {
  const document = context.createMarshaller().marshalTo(domResult(), value, code);
  expect(serialize(document)).toBe('<code xmlns="urn:a" xmlns:p="urn:p">p:x</code>');
});
