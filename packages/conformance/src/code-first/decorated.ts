import type { Adapter, AnyAttribute, AnyElement } from '@xml/bind';
import { string } from '@xml/bind/builders';
import {
  elementOf,
  XmlAnyAttribute,
  XmlAnyElement,
  XmlAttribute,
  XmlElement,
  XmlElements,
  XmlElementWrapper,
  XmlID,
  XmlIDREF,
  XmlList,
  XmlMixed,
  XmlRootElement,
  XmlSeeAlso,
  XmlType,
  XmlValue,
} from '@xml/bind/decorators';

@XmlType({ abstract: true, documentation: 'Anything on a shelf.' })
@XmlSeeAlso(() => [Book, Disc])
abstract class Item {
  @XmlID() @XmlAttribute({ required: true }) id = '';
  @XmlElement({ type: string({ maxLength: 20 }), required: true, cdata: true }) title = '';
  @XmlIDREF() @XmlAttribute({ type: () => Item }) related: Item[] = [];
}

class Book extends Item {
  @XmlIDREF() @XmlElement({ type: () => Book, nillable: true }) sequel: Book | null = null;
  @XmlList() @XmlElement({ type: 'int' }) editions: number[] = [];
}

class Disc extends Item {}

class Count {
  @XmlAttribute({ required: true }) of = '';
  @XmlValue({ type: 'long' }) value = 0n;
}

class Notice {
  @XmlMixed() @XmlElements([{ name: 'count', type: Count }]) content: (string | Count)[] = [];
}

const counts: Adapter<Count[], Map<string, bigint>> = {
  unmarshal: (items) => new Map(items.map(({ of, value }) => [of, value])),
  marshal: (map) => Array.from(map, ([of, value]) => Object.assign(new Count(), { of, value })),
};

@XmlRootElement({ namespace: 'urn:library' })
@XmlType({ order: ['items', 'loans', 'shown', 'notice', 'rest'] })
class Library {
  @XmlAnyElement() rest: AnyElement[] = [];
  @XmlAnyAttribute() others?: AnyAttribute[];
  @XmlElement({ name: 'item', type: Item, required: true }) items: Item[] = [];
  @XmlElementWrapper() @XmlElement({ name: 'loan', type: Count, adapter: counts }) loans = new Map<string, bigint>();
  @XmlElements([
    { name: 'book', type: Book },
    { name: 'disc', type: Disc },
  ])
  shown: Item[] = [];
  @XmlElement({ type: Notice }) notice?: Notice;
}

export const library = elementOf(Library);

const sequel = Object.assign(new Book(), { id: 'b2', title: 'Two' });
const book = Object.assign(new Book(), { id: 'b1', title: '<One>', sequel, editions: [1, 2] });

export const libraries: Library[] = [
  Object.assign(new Library(), { items: [sequel] }),
  Object.assign(new Library(), {
    items: [book, Object.assign(new Disc(), { id: 'd', related: [book, sequel] })],
    loans: new Map([['b1', 2n ** 60n]]),
    shown: [sequel],
    notice: Object.assign(new Notice(), { content: ['Lent: ', new Count()] }),
    rest: [{ name: { namespace: 'urn:extra', local: 'tree' }, attributes: [], children: [] }],
    others: [{ name: { namespace: '', local: 'open' }, value: 'yes' }],
  }),
];

/** Changes to the text of the first library that make it invalid. */
export const spoiledLibraries: readonly (readonly [string | RegExp, string])[] = [
  [/<item .*<\/item>/, ''],
  [/<title>.*<\/title>/, ''],
  ['Two', 'A title that is much too long'],
  [' id="b2"', ''],
];
