import { readFileSync } from 'node:fs';
import { Random, repeat } from './random.js';

/** A kind of document: a root element that holds any number of records. */
export interface Shape {
  readonly root: string;
  /** From file name to text. The first is the one to load. */
  schemas(): Map<string, string>;
  record(random: Random, id: number): string;
}

export function workloadFile(name: string): string {
  return readFileSync(new URL(`../../workload/${name}`, import.meta.url), 'utf8');
}

const line = (
  r: Random,
) => `    <line sku="${r.digits(1000, 3)}-${r.pick(['AA', 'BX', 'QZ'])}"${r.below(9) ? '' : ' gift="true"'}>
      <description>${r.phrase(2 + r.below(5))}${r.below(12) ? '' : ' &amp; more'}</description>
      <quantity>${1 + r.below(99)}</quantity>
      <price currency="${r.pick(['EUR', 'USD', 'JPY'])}">${r.below(5000)}.${r.digits(100, 2)}</price>
${r.below(3) ? '' : `      <shipBy>${r.date()}</shipBy>\n`}    </line>\n`;

/** Business records with facets on most values. */
export const orders: Shape = {
  root: 'orders',
  schemas: () => new Map([['orders.xsd', workloadFile('orders.xsd')]]),
  record: (r, id) => `  <order id="${id}"${r.below(2) ? '' : ` status="${r.pick(['paid', 'shipped'])}"`}>
    <placed>${r.date()}T${r.digits(24, 2)}:${r.digits(60, 2)}:00${r.pick(['Z', '+02:00'])}</placed>
    <customer>
      <name>${r.phrase(2)} Ltd</name>
      <street>${1 + r.below(200)} ${r.phrase(1)} Road</street>
      <city>${r.pick(['Lyon', 'Graz', 'Malmö', 'Porto'])}</city>
      <postcode>${r.digits(100000, 5)}</postcode>
      <country>${r.pick(['FR', 'AT', 'SE', 'PT'])}</country>
    </customer>
${repeat(1 + r.below(6), () => line(r))}    ${r.below(4) ? `<iban>XX00${r.digits(1e9, 18)}</iban>` : `<voucher>V${r.below(1e6)}</voucher>`}
${r.below(5) ? '' : `    <note>${r.phrase(9)}</note>\n`}  </order>\n`,
};

function inline(r: Random): string {
  const kind = r.below(4);
  if (kind === 0) return `<code>${r.phrase(1)} &lt; ${r.below(100)}</code>`;
  if (kind === 1) return `<link href="https://example.org/${r.below(1e5)}">${r.phrase(2)}</link>`;
  return `<em>${r.phrase(2)}${kind === 2 ? '' : ` ${inline(r)}`}</em>`;
}

const paragraph = (r: Random) =>
  `    <para>${repeat(1 + r.below(6), () => `${r.phrase(2 + r.below(9))} ${inline(r)} `)}${r.phrase(3)}.</para>\n`;

/** Prose in mixed content. */
export const articles: Shape = {
  root: 'articles',
  schemas: () => new Map([['articles.xsd', workloadFile('articles.xsd')]]),
  record: (r) => `  <article lang="${r.pick(['en', 'de-AT', 'fr'])}">
    <title>${r.phrase(4)}</title>
${repeat(1 + r.below(5), () => paragraph(r))}  </article>\n`,
};

const VENDORS = 40;

const schemaDocument = (namespace: string, body: string, declarations = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:example:${namespace}"
    elementFormDefault="qualified" attributeFormDefault="qualified"${declarations}>${body}</xs:schema>`;

const READING = `<xs:element name="reading"><xs:complexType>
  <xs:sequence>
    <xs:element name="label" type="xs:string"/><xs:element name="day" type="xs:date"/>
    <xs:element name="level" type="xs:decimal" maxOccurs="unbounded"/>
  </xs:sequence>
  <xs:attribute name="serial" type="xs:int" use="required"/>
</xs:complexType></xs:element>`;

const FEED = `${repeat(VENDORS, (n) => `<xs:import namespace="urn:example:vendor${n}" schemaLocation="vendor${n}.xsd"/>`)}
<xs:element name="feed"><xs:complexType>
  <xs:choice maxOccurs="unbounded">${repeat(VENDORS, (n) => `<xs:element ref="v${n}:reading"/>`)}</xs:choice>
</xs:complexType></xs:element>`;

/** Records from 40 namespaces, each of which declares its own prefix. */
export const feed: Shape = {
  root: 'feed',
  schemas: () =>
    new Map([
      [
        'feed.xsd',
        schemaDocument(
          'feed',
          FEED,
          repeat(VENDORS, (n) => ` xmlns:v${n}="urn:example:vendor${n}"`),
        ),
      ],
      ...Array.from({ length: VENDORS }, (_, n) => [`vendor${n}.xsd`, schemaDocument(`vendor${n}`, READING)] as const),
    ]),
  record(r, id) {
    const vendor = r.below(VENDORS);
    const v = `v${vendor}`;
    return `  <${v}:reading xmlns:${v}="urn:example:vendor${vendor}" ${v}:serial="${id}">
    <${v}:label>${r.phrase(3)}</${v}:label>
    <${v}:day>${r.date()}</${v}:day>
${repeat(1 + r.below(4), () => `    <${v}:level>${r.below(900)}.${r.digits(100, 2)}</${v}:level>\n`)}  </${v}:reading>\n`;
  },
};

/** The pieces of a document whose records fill at least `bytes`. */
export function* generateDocument(shape: Shape, bytes: number, random = new Random()): Generator<string> {
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<${shape.root} xmlns="urn:example:${shape.root}">\n`;
  for (let id = 1, written = 0; written < bytes; id++) {
    const record = shape.record(random, id);
    written += Buffer.byteLength(record);
    yield record;
  }
  yield `</${shape.root}>\n`;
}
