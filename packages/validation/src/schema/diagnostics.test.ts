import { expect, test } from 'vitest';
import { loadSchema } from '../index.js';
import { complexType, model, xsd } from '../xsd/schemas.fixture.js';
import { LINE, order, orders, ordersOf, PLACED, problems } from './schema.fixture.js';

test('a diagnostic has a code, a file, a position and a path', () => {
  const content = ordersOf(order(), order(), order(`${PLACED}\n  <line sku="x"/><iban/>`));
  expect(orders.validate({ systemId: 'orders.xml', content }).diagnostics).toEqual([
    {
      severity: 'error',
      code: 'cvc-datatype-valid.1.2.1',
      message: expect.stringContaining('"x"'),
      location: { systemId: 'orders.xml', line: 5, column: 3 },
      path: '/orders/order[3]/line[1]/@sku',
    },
  ]);
});

test('every mistake is found in one pass', () => {
  const xml = ordersOf(order(`<line/><iban/><extra/>`), order(`${PLACED}text${LINE}more<line sku="1">x</line>`));
  expect(problems(orders, xml)).toEqual([
    'cvc-complex-type.2.4.a /orders/order[1]/line[1]',
    'cvc-complex-type.4 /orders/order[1]/line[1]',
    'cvc-complex-type.2.4.a /orders/order[1]/extra[1]',
    'cvc-complex-type.2.3 /orders/order[2]',
    'cvc-complex-type.2.1 /orders/order[2]/line[2]',
    'cvc-complex-type.2.4.b /orders/order[2]',
  ]);
});

test.each([
  ['(a, b{1,3}, c)', 'bbbbc', ['/r/b[1]', '/r/b[4]']],
  ['(a*, b)', 'baa', ['/r/a[1]']],
  ['(a{2}, b)', 'aba', ['/r/b[1]']],
])('in %s, the children %s get one diagnostic for each mistake', (notation, children, paths) => {
  const schema = loadSchema(xsd(`${complexType(model(notation))}<element name="r" type="T"/>`));
  const { diagnostics } = schema.validate(`<r>${children.replace(/./g, '<$&/>')}</r>`);
  expect(diagnostics.map(({ path }) => path)).toEqual(paths);
});

test('a name that resembles none gets no suggestion', () => {
  const [diagnostic] = orders.validate(ordersOf('<z/>')).diagnostics;
  expect(diagnostic?.message).toBe('The element "z" is not allowed here; expected "order" or the end tag.');
});

test.each([
  ['a misspelt element', order(`<plcaed>2025-12-31</plcaed>${LINE}<iban/>`), 'Did you mean "placed"?'],
  ['a misspelt attribute', order(`${PLACED}<line SKU="1"/><iban/>`), 'Did you mean "sku"?'],
  ['a root without its namespace', '<order><placed/></order>', 'in no namespace, but must be in namespace "urn:o"'],
  ['an unknown root', '<invoice/>', 'Expected "order" or "orders"'],
  ['unqualified children', `<o:order xmlns:o="urn:o">${PLACED}${LINE}<iban/></o:order>`, 'must be in namespace'],
  ['a swap', order(`${LINE}${PLACED}<iban/>`), 'follow "placed": an element is missing, or the order is wrong'],
  ['a late element', order(`${PLACED}${LINE}<iban/>${LINE}`), 'must come before "iban"'],
  ['too many', order(`${PLACED}${LINE.repeat(6)}<iban/>`), 'only 3 times'],
  ['both branches', order(`${PLACED}${LINE}<iban/><voucher/>`), 'cannot stand together with "iban"'],
  ['an early end', order(PLACED), 'expected "line" and either "iban" or "voucher"'],
  ['text in place of the children', order('2025-12-31'), 'holds the text "2025-12-31"; expected "placed"'],
  ['a child in a value', order(`<placed><a/><b/></placed>${LINE}<iban/>`), 'may hold only text'],
  ['a local date', order(`<placed>31.12.2025</placed>${LINE}<iban/>`), '2025-12-31'],
])('%s gets one diagnostic that helps', (_, xml, words) => {
  expect(orders.validate(xml).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});

test('a character that cannot be seen is spelt out', () => {
  for (const content of [`${PLACED}\u00a0${LINE}`, `${PLACED}<line sku="1\u00a0"/>`]) {
    expect(orders.validate(ordersOf(order(content))).diagnostics[0]?.message).toContain('\\u00a0"');
  }
});
