import assert from 'node:assert/strict';
import type { BoundElement, Context } from '@xml/bind';

/** A case's valid documents as they were read, in order, with its context and its generated code. */
interface Read {
  readonly roots: readonly BoundElement[];
  readonly context: Context;
  readonly code: string;
}

/** The values of the first documents. */
function values(...expected: unknown[]): (read: Read) => void {
  return ({ roots }) =>
    assert.deepEqual(
      roots.slice(0, expected.length).map(({ value }) => value),
      expected,
    );
}

function entries(...pairs: [string, unknown][]): unknown[] {
  return pairs.map(([name, value]) => ({ name, value }));
}

function write({ roots: [root], context }: Read, value: unknown): string {
  assert(root);
  return context.createMarshaller().marshalAny({ name: root.name, value });
}

const MARKS = ['cm²', '1', '01', '+', '-', '', 'a b', 'mW', 'MW', "it's", '"', '\\', '*/'];

/** What the `about` of each shared case says, beyond the verdicts and the round trip that all of them get. */
export const ABOUT: Readonly<Record<string, (read: Read) => void>> = {
  'attribute-element-same-name': values({ level: ['dim', 'bright'], levelAttribute: 3 }),
  'awkward-enum-values'(read) {
    values({ mark: MARKS })(read);
    const types = read.code.slice(0, read.code.lastIndexOf('export const elements'));
    for (const mark of MARKS) assert(types.includes(` '${mark.replace(/['\\]/, '\\$&')}'`), mark);
  },
  'big-integers': values({
    signed: [9007199254740993n, 9223372036854775807n, -9223372036854775808n],
    unsigned: 18446744073709551615n,
    open: 31415926535897932384626433n,
  }),
  'circular-imports'(read) {
    values({ size: 9, box: [{ name: 'outer', shelf: { size: 2, box: [{ name: 'inner' }] } }] })(read);
    // Modules that take no values from each other can be initialised in any order.
    assert.doesNotMatch(read.code, /^import \{[^}]*\} from '\.\//m);
  },
  'dates-and-time-zones': values({
    day: ['2031-03-01', '2031-03-01+05:45', '2032-02-29-08:00', '0087-06-15Z'],
    moment: ['2031-03-30T02:30:00', '2031-03-30T02:30:00.123456789-03:30', '2031-12-31T24:00:00Z'],
    clock: ['23:15:00+14:00'],
    month: ['2031-07-04:00'],
  }),
  'decimal-precision': values({
    value: ['0.000000042', '4812345678901234.56', '7000000000000000000000', '18.50'],
    capped: '0.300',
    cents: '4.1000',
  }),
  'default-and-fixed-values': values(
    { heat: 180, racks: 2, fan: true, scale: '1.5' },
    { fan: true, scale: '1.5' },
    { heat: 0, racks: 2, fan: false, scale: '1.50' },
  ),
  'extension-chain-order'(read) {
    assert.match(write(read, { cups: 4, material: 'clay', volume: 900 }), /<volume>900<.*<material>clay<.*<cups>4</);
  },
  'huge-max-occurs'(read) {
    assert(read.code.length < 5000);
    assert.doesNotThrow(() => write(read, { title: 'Tides', t: Array(5001).fill(1) }));
    assert.throws(() => write(read, { title: 'Tides', t: Array(5002).fill(1) }), { name: 'XmlError' });
  },
  'mixed-content-whitespace': values({
    content: [
      '  Stir ',
      { name: 'loud', value: { content: ['very'] } },
      ' ',
      { name: 'soft', value: { content: ['slowly', { name: 'loud', value: { content: [' '] } }, 'now'] } },
      '\n',
      ...entries(['loud', { content: ['then'] }], ['soft', { content: ['wait'] }]),
      '. ',
    ],
  }),
  'nil-with-attributes': values(
    {
      depth: [
        { gauge: 'north', value: 4 },
        { gauge: 'south', $nil: true },
        { gauge: 'east', value: 0 },
      ],
      remark: null,
    },
    { depth: [{ gauge: 'north', value: 4 }], remark: '' },
    { depth: [{ gauge: 'north', value: 4 }] },
  ),
  'number-like-strings': values({
    locker: '0042',
    tag: ['00917', '3E12', '0x2F', '+15', '2.10', 'true', 'null'],
    count: 10,
  }),
  'object-prototype-names': values(
    {
      valueOfAttribute: 7,
      constructorElement: ['one who builds'],
      proto: 'a parent link',
      prototype: 'a first model',
      toStringElement: 'a conversion',
      hasOwnPropertyElement: true,
    },
    {},
  ),
  'one-item-list': values(
    { apple: ['red'], pear: ['green'], plum: ['blue'] },
    { apple: ['red', 'gold'], pear: ['green', 'brown'], plum: ['blue', 'pink'] },
    {},
  ),
  'regex-dialect': values({ code: '1357', name: '_räv-1', price: '^25$', digits: '٤٢', latin: 'plain', word: 'cat' }),
  'repeated-choice-order': values({
    content: entries(
      ['turn', 'left'],
      ['step', 2],
      ['clap', 3],
      ['rest', 1],
      ['turn', 'right'],
      ['step', 4],
      ['clap', 1],
      ['rest', 2],
    ),
  }),
  'same-local-name-two-namespaces'(read) {
    values({ note: { text: 'Play softly' }, noteMusic: { pitch: 62 } })(read);
    assert.match(read.code, /export type \{ Note as NoteMusic \}/);
  },
  'substitution-group-across-schemas': values({
    instrument: entries(
      ['viola', { strings: 4, player: 'Ida' }],
      ['drum', {}],
      ['fiddle', { strings: 5 }],
      ['viola', { strings: 4 }],
    ),
  }),
  'wildcard-content'(read) {
    const written = write(read, structuredClone(read.roots[0]?.value));
    assert.match(written, /xmlns:x="urn:example:extra".*x:fragile="yes"/s);
    assert.match(written, /xmlns:t="http:\/\/www.w3.org\/2001\/XMLSchema".*type="t:int"/s);
    assert.match(written, /via <stop xmlns="">Harbour<\/stop> today/);
  },
  'xsi-type-other-namespace': values(
    { plant: [{ $type: 'Tree', label: 'Quince', height: 3 }] },
    { plant: [{ $type: 'Tree', label: 'Medlar', height: 2 }] },
  ),
};
