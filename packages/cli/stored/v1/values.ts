// What the documents hold, as a program writes it with the generated types.
import { elements as common } from './generated/common/index.js';
import { type Admission, elements, type Grid, type Hall, type Simple, type Visit } from './generated/museum/index.js';

const MUSEUM = 'urn:example:museum';
const COMMON = 'urn:example:common';
const other = (local: string) => ({ namespace: 'urn:example:other', local, prefix: 'o' });

const simple: Simple = {
  $doctype: {
    notations: [{ name: 'png', publicId: 'image/png' }],
    unparsedEntities: [{ name: 'front', systemId: 'front.png', notation: 'png' }],
  },
  picture: 'front',
  format: { namespace: MUSEUM, local: 'png' },
  state: 'open',
  edition: 2,
  kind: { namespace: COMMON, local: 'note', prefix: 'c' },
  text: ' a & b ',
  flag: true,
  small: 7,
  big: [9007199254740993n, 7n],
  bounded: 42,
  price: '12.50',
  real: [1.5, Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -0],
  span: 'PT90M',
  time: '10:00:00+02:00',
  base64: Uint8Array.of(1, 2, 255),
  hex: Uint8Array.of(1, 2, 255),
  qname: { namespace: COMMON, local: 'sign', prefix: 'c' },
  list: [1, 2],
  either: [true, 'closed', ['---03', '---04']],
  even: 4,
  code: 'a b',
  sign: 'αβ',
};

const hall: Hall = {
  $schemaLocation: 'urn:example:museum museum.xsd',
  $noNamespaceSchemaLocation: 'none.xsd',
  $tags: {
    arch: {
      $type: 'Count',
      $attributes: [{ name: { namespace: '', local: 'by', prefix: '' }, value: 'c:sign', namespaces: [['c', COMMON]] }],
    },
    'guide[2]': { $type: 'token', $schemaLocation: 'urn:a a.xsd', $item: 'Map' },
  },
  best: 1,
  otherAttributes2: [{ name: other('floor'), value: 'c:top', namespaces: [['c', COMMON]] }],
  exhibit: [
    { name: '{urn:example:museum}painting', value: { number: 1, title: 'Dawn', medium: 'oil' } },
    { name: 'exhibit', value: { $type: '{urn:example:loans}Painting', number: 2, lender: 'A friend', title: 'Noon' } },
  ],
  favourite: { $type: 'Sketch', number: 3, title: 'Dusk' },
  keeper: { $type: 'Person', born: '1980', fullName: 'Keeper' },
  arch: 2,
  from: '09:00:00',
  to: '17:00:00',
  guide: [null, 'Audio', 'Map'],
  width: [
    { unit: 'm', value: 2.5 },
    { unit: 'ft', $nil: true },
  ],
  lamp: [40],
  size: { columns: 2, rows: 3 } satisfies Grid,
  label: {
    content: [
      'See ',
      { name: '{urn:example:museum}note', value: 4 },
      ' and ',
      { name: '{urn:example:common}note', value: 'more' },
    ],
  },
  content: [
    { name: 'right', value: 1n },
    { name: 'left', value: 2 },
    { name: 'right', value: 3n },
  ],
  extra: [
    {
      attributes: [{ name: { namespace: '', local: 'a', prefix: '' }, value: '1' }],
      children: ['free', { name: other('part'), attributes: [], children: [] }],
      namespaces: [['', MUSEUM]],
    },
    { $type: 'long', value: 5n },
    { $type: 'Length', unit: 'm', value: 6 },
  ],
  any: [
    common.note.of('known'),
    {
      name: other('unknown'),
      attributes: [{ name: other('kind'), value: 'c:sign' }],
      children: ['text'],
      namespaces: [
        ['', MUSEUM],
        ['c', COMMON],
      ],
    },
  ],
};

const visit: Visit = {
  season: 'winter',
  rooms: 2,
  entry: [{ by: 'count', value: 3 }, 4n],
  route: { content: [{ name: 'room', value: 1 }, common.note.of('rest'), { name: 'room', value: 2 }] },
  openContent2: [common.note.of('after')],
};

const ticket: Admission = {
  serial: 12,
  soldAt: new Date('2025-06-01T10:00:00Z'),
  days: [new Date('2025-06-02T00:00:00Z'), new Date('2025-06-03T00:00:00Z')],
  fee: { currency: 'EUR', value: 9.5 },
  discount: 1.25,
  seat: [4, 11],
};

/** By the name of the document. */
export const values = {
  simple: elements.simple.of(simple),
  hall: elements.hall.of(hall),
  visit: elements.visit.of(visit),
  ticket: elements.admission.of(ticket),
};
