import * as x from '@xml/bind/builders';

const Code = x.token({ name: 'Code', pattern: '[A-Z]{3}', documentation: 'Three <capitals>.' });
const Price = x.complexType(
  { currency: x.attribute(Code).default('EUR'), amount: x.text(x.decimal()) },
  { name: 'Price' },
);
const NetPrice = Price.extend({ tax: x.attribute(x.decimal({ fractionDigits: 2 })) }, { name: 'NetPrice' });
const Party = x.complexType(
  { name: x.string({ minLength: 1 }) },
  { name: 'Party', abstract: true, namespace: 'urn:party' },
);
const Firm = Party.extend({ number: x.long() }, { name: 'Firm' });
const Bank = Firm.extend({ branch: x.element(x.int()).optional() }, { name: 'Bank', namespace: 'urn:bank' });
const Prose = x.complexType({ content: x.mixed({ em: x.string() }, { anyElement: {} }) }, { name: 'Prose' });
const Remark = Prose.extend({ by: x.attribute(x.token()) }, { name: 'Remark' });
const signature = x.rootElement('signature', x.base64Binary(), { namespace: 'urn:signature', prefix: 'sig' });

interface Part {
  part?: Part[];
}
const Part: x.XmlType<Part> = x.complexType({ part: x.element(x.lazy(() => Part)).array() }, { name: 'Part' });

export const invoice = x.rootElement(
  'invoice',
  x.complexType({
    version: x.attribute(x.int()).fixed(2),
    language: x.attribute(x.simpleType('language'), {
      name: 'lang',
      namespace: 'http://www.w3.org/XML/1998/namespace',
    }),
    channel: x.attribute(x.enumeration(['web', 'post']), { namespace: 'urn:party' }).optional(),
    kind: x.attribute(x.simpleType('QName')).default({ namespace: 'urn:kinds', local: 'plain' }),
    others: x.anyAttribute({ namespaces: ['urn:extra'] }),
    issued: x.element(x.date({ minInclusive: '2000-01-01' }), { documentation: 'The day of issue.' }),
    parties: x
      .element(x.subtypes(Party, [Firm, Bank]), { name: 'party' })
      .array({ min: 1, max: 2 })
      .wrapped(),
    total: x
      .element(x.subtypes(Price, [NetPrice]))
      .nillable()
      .array(),
    terms: x.choice({ days: x.int({ minExclusive: 0 }), until: x.date() }),
    steps: x.choice({ wait: x.simpleType('duration'), call: x.element(x.string()).nillable() }).array(),
    sizes: x.list(x.union([x.int(), x.enumeration(['none'])]), { maxLength: 3 }),
    address: x.complexType(
      { city: x.string(), zip: x.element(x.token()).optional() },
      { order: 'any', elementForm: 'unqualified' },
    ),
    foreign: x.element(x.boolean(), { namespace: 'urn:party' }),
    remark: x.element(Remark).optional(),
    part: Part,
    payload: x.element(x.anyType()).optional(),
    signature: x.element(signature),
    rest: x.anyElement().array(),
  }),
  { namespace: 'urn:invoice', documentation: 'An invoice.' },
);

const tree = { name: { namespace: 'urn:extra', local: 'tree' }, attributes: [], children: ['text'] };

const least: x.Infer<typeof invoice> = {
  language: 'en',
  issued: '2024-02-29',
  parties: [{ $type: 'Firm', name: 'A', number: 2n ** 60n }],
  terms: { name: 'days', value: 30 },
  sizes: [],
  address: { city: 'B' },
  foreign: true,
  part: {},
  signature: Uint8Array.of(1),
};

export const invoices: x.Infer<typeof invoice>[] = [
  least,
  {
    ...least,
    channel: 'web',
    others: [{ name: { namespace: 'urn:extra', local: 'a' }, value: '1' }],
    parties: [...least.parties, { $type: 'Bank', name: 'C', number: 1n, branch: 2 }],
    total: [{ amount: '1.50' }, { $type: 'NetPrice', amount: '1', tax: '0.20' }, { $nil: true, currency: 'JPY' }],
    terms: { name: 'until', value: '2024-03-01' },
    steps: [
      { name: 'call', value: null },
      { name: 'wait', value: 'P1D' },
    ],
    sizes: [1, 'none'],
    address: { zip: '1', city: 'B' },
    remark: { by: 'D', content: ['Pay ', { name: 'em', value: 'now' }, tree] },
    part: { part: [{ part: [{}] }] },
    payload: { attributes: [], children: [tree] },
    rest: [tree],
  },
];

/** Changes to the text of the first invoice that make it invalid. */
export const spoiledInvoices: readonly (readonly [string | RegExp, string])[] = [
  [/<(\w+:issued)>.*<\/\1>/, ''],
  ['2024-02-29', '1999-01-01'],
  [/<(\w+:days)>.*<\/\1>/, '$&$&'],
  [' version="2"', ''],
  [/ xsi:type="[^"]*"/, ''],
];
