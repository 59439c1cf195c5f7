import { expect, test } from 'vitest';
import * as x from '../builders.js';
import { createContext } from '../index.js';
import { createJsonMapper } from '../json.js';
import { standardSchema } from '../standard-schema.js';

const order = x.rootElement('order', x.complexType({ line: x.element(x.long({ minInclusive: 1 })).array({ min: 1 }) }));
const context = createContext(order);

test('it gives the value, or issues with their paths', () => {
  const { version, vendor, validate } = standardSchema(context, order)['~standard'];
  expect([version, vendor]).toEqual([1, 'xmlkit']);
  expect(validate({ line: [1n] })).toEqual({ value: { line: [1n] } });
  expect(validate({ line: [1n, 0n] }).issues).toMatchObject([{ code: 'cvc-minInclusive-valid', path: ['line', 1] }]);
  for (const value of [undefined, null, 1, 'a', [], () => {}]) expect(validate(value).issues?.[0]?.path).toEqual([]);
});

test('with a JSON mapper it takes a request body', () => {
  const { validate } = standardSchema(context, order, { json: createJsonMapper(context) })['~standard'];
  const body = { line: ['9007199254740993'] };
  expect(validate(body)).toEqual({ value: { line: [9007199254740993n] } });
  expect(body.line).toEqual(['9007199254740993']);
  expect(validate({ line: ['x'] }).issues).toMatchObject([{ path: ['line', 0] }]);
  expect(validate({ line: [1n] }).issues).toMatchObject([{ code: 'invalid-input' }]);
});

test('an element of another context is refused at once', () => {
  expect(() => standardSchema(context, x.rootElement('other', x.int()))).toThrow('other');
});
