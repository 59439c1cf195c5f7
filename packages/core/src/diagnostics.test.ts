import { expect, test } from 'vitest';
import { type Diagnostic, XmlError } from './index.js';

const location = { systemId: 'order.xml', line: 3, column: 5 };
const problem: Diagnostic = { severity: 'error', code: 'cvc-elt.1', message: 'Not declared.', location, path: '/a' };

test('the code and location are those of the first problem that is no warning', () => {
  const error = new XmlError([{ severity: 'warning', code: 'note', message: 'Skipped.' }, problem]);
  expect(error).toMatchObject({ name: 'XmlError', code: 'cvc-elt.1', location });
  expect(error.message).toBe('Skipped.\norder.xml:3:5: /a: Not declared.');
});

test('a long list is cut in the message and whole in the diagnostics', () => {
  const error = new XmlError(Array.from({ length: 25 }, () => problem));
  expect(error.message.split('\n').at(-1)).toBe('and 15 more');
  expect(error.diagnostics).toHaveLength(25);
});
