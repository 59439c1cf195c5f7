import fc from 'fast-check';
import * as x from '../builders.js';

export const NAMESPACE = 'urn:catalog';

const Shape = x.complexType({ id: x.attribute(x.long()).optional() }, { name: 'Shape', abstract: true });
const Circle = Shape.extend({ radius: x.double() }, { name: 'Circle' });
const Square = Shape.extend({ side: x.decimal() }, { name: 'Square' });

interface Folder {
  name: string;
  folder?: Folder[];
}
const Folder: x.XmlType<Folder, unknown> = x.complexType(
  { name: x.attribute(x.string()), folder: x.element(x.lazy(() => Folder)).array() },
  { name: 'Folder' },
);

export const Catalog = x.complexType({
  state: x.attribute(x.enumeration(['open', 'closed'])),
  title: x.element(x.string(), { cdata: true }),
  count: x.element(x.integer()).nillable(),
  rank: x.element(x.integer({ minInclusive: 0, maxInclusive: 9 })).optional(),
  weights: x.list(x.double()),
  photo: x.base64Binary(),
  digest: x.simpleType('hexBinary'),
  kind: x.simpleType('QName'),
  limit: x.union([x.integer(), x.enumeration(['none']), x.boolean()]),
  price: x.complexType({ currency: x.attribute(x.token({ pattern: '[A-Z]{3}' })), amount: x.text(x.decimal()) }),
  tags: x.element(x.long(), { name: 'tag' }).array().wrapped(),
  shapes: x.element(x.subtypes(Shape, [Circle, Square]), { name: 'shape' }).array(),
  steps: x.choice({ wait: x.int(), say: x.string() }).array(),
  note: x.complexType({ content: x.mixed({ em: x.string(), sum: x.long() }) }),
  folder: Folder,
  extras: x.anyElement().array(),
});

export const catalog = x.rootElement('catalog', Catalog, { namespace: NAMESPACE });

const text = fc.string({ unit: fc.constantFrom(...'a "\'<>&]\\\n\r\t:é😀\u2028') });
const long = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const decimal = fc.stringMatching(/^-?\d{1,30}(\.\d{1,20})?$/);
const double = fc.oneof(fc.double(), fc.constantFrom(-0, Number.NaN, 1 / 0, -1 / 0));
const some = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { minLength: 1, maxLength: 4 });
const record = <Value>(fields: { [Key in keyof Value]: fc.Arbitrary<Value[Key]> }) =>
  fc.record<Value>(fields, { noNullPrototype: true });
const entry = <const Name, Value>(name: Name, value: fc.Arbitrary<Value>) => value.map((value) => ({ name, value }));
const filled = text.filter((value) => value !== '');

/** Valid values of every kind of field. */
export const catalogs: fc.Arbitrary<x.Infer<typeof Catalog>> = fc.record(
  {
    state: fc.constantFrom('open', 'closed'),
    title: text,
    count: fc.option(fc.bigInt()),
    rank: fc.bigInt({ min: 0n, max: 9n }),
    weights: fc.array(double),
    photo: fc.uint8Array(),
    digest: fc.uint8Array(),
    kind: record({ namespace: fc.constantFrom('urn:a', 'urn:b'), local: fc.constant('n'), prefix: fc.constant('k') }),
    limit: fc.oneof(fc.bigInt(), fc.constant('none'), fc.boolean()),
    price: record({ currency: fc.constantFrom('EUR', 'JPY'), amount: decimal }),
    tags: fc.array(long),
    shapes: some(
      fc.oneof(
        record({ $type: fc.constant('Circle'), id: long, radius: double }),
        record({ $type: fc.constant('Square'), side: decimal }),
      ),
    ),
    steps: some(fc.oneof(entry('wait', fc.integer()), entry('say', text))),
    note: some(fc.tuple(filled, fc.oneof(entry('em', text), entry('sum', long)))).map((runs) => ({
      content: runs.flat(),
    })),
    folder: some(text).map((names) => names.reduce<Folder>((inner, name) => ({ name, folder: [inner] }), { name: '' })),
  },
  {
    noNullPrototype: true,
    requiredKeys: [
      'state',
      'title',
      'count',
      'weights',
      'photo',
      'digest',
      'kind',
      'limit',
      'price',
      'tags',
      'note',
      'folder',
    ],
  },
);
