import { defineConfig } from '@xml/compiler';

export default defineConfig({
  schemas: ['schemas/museum.xsd', 'schemas/loans.xsd'],
  catalog: 'schemas/catalog.xml',
  out: 'generated/museum',
  importPrefix: '@xml/',
  episodes: { 'urn:example:common': '../common/common.js' },
  roots: ['simple', 'hall', 'visit', 'ticket'],
  modules: { 'urn:example:loans': 'borrowed' },
  elements: { '{urn:example:museum}ticket': 'admission' },
  types: {
    Ticket: 'Admission',
    '/hall/size': { name: 'Grid' },
    Money: { adapter: 'decimalAsNumber' },
    Seat: { adapter: { import: 'seatAdapter', from: '../../adapters.js' } },
    'xs:date': { adapter: 'dateAdapter' },
    'xs:dateTime': { adapter: 'dateTimeAdapter' },
  },
  properties: {
    'Ticket.sold': 'soldAt',
    'Ticket.id': { name: 'serial', adapter: 'integerAsNumber' },
    'Ticket/fee.value': { adapter: 'decimalAsNumber' },
  },
});
