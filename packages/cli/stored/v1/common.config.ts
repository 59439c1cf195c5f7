import { defineConfig } from '@xml/compiler';

export default defineConfig({
  schemas: ['schemas/common.xsd'],
  out: 'generated/common',
  properties: { 'Party.name': 'fullName' },
});
