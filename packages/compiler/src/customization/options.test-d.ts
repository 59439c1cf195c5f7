import { defineConfig } from '../index.js';

defineConfig({
  types: { Order: 'Purchase', 'xs:date': { adapter: 'dateAdapter' } },
  roots: ['order'],
  out: 'generated',
});
// @ts-expect-error The option is misspelt.
defineConfig({ root: ['order'] });
// @ts-expect-error No such adapter is shipped.
defineConfig({ types: { 'xs:date': { adapter: 'date' } } });
// @ts-expect-error The adapter's module is missing.
defineConfig({ properties: { 'Order.id': { adapter: { import: 'id' } } } });
