import { XmlError } from '@xml/core';
import { expect, test } from 'vitest';
import {
  bindingsOf,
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
  XmlType,
  XmlValue,
} from '../decorators.js';
import { type AnyAttribute, type AnyElement, createContext } from '../index.js';
import { COMPANY, Company, Manager, Person } from './company.fixture.js';

function bind<Instance extends object>(root: new () => Instance, ...others: (new () => object)[]) {
  const context = createContext(bindingsOf(root, ...others));
  return {
    read: (xml: string) => context.createUnmarshaller().unmarshal(xml, elementOf(root)),
    write: (value: Instance) => context.createMarshaller({ fragment: true }).marshal(value, elementOf(root)),
  };
}

function mistakesOf(...classes: Parameters<typeof bindingsOf>): string[] {
  const bindings = bindingsOf(...classes);
  try {
    createContext(bindings);
    return [];
  } catch (error) {
    if (!(error instanceof XmlError && error.code === 'bind-invalid-model')) throw error;
    return error.diagnostics.map(({ message }) => message);
  }
}

test('instances, subclasses, references, a Map, CDATA and order go both ways', () => {
  const { read, write } = bind(Company);
  const company = read(COMPANY);
  const [ann, bo] = company.people;
  expect([company, ann, bo].map((object) => object?.constructor)).toEqual([Company, Person, Manager]);
  expect(ann?.boss).toBe(bo);
  expect(ann?.employer).toBe(company);
  expect(bo instanceof Manager && bo.reports?.[0]).toBe(ann);
  expect(company).toMatchObject({ settings: new Map([['k', 7n]]), marks: ['1', 1] });
  expect(write(company)).toBe(COMPANY);
});

test('required fields and facets hold in both directions', () => {
  const { read, write } = bind(Company);
  expect(() => read('<company><person id="a"/></company>')).toThrow('name');
  const people = [Object.assign(new Person(), { id: 'a', name: 'Too long' })];
  expect(() => write(Object.assign(new Company(), { people }))).toThrow('people[0].name');
});

test('a subclass can take the place of a class', () => {
  class Employee extends Person {}
  const context = createContext(elementOf(Company), { subclasses: [Employee] });
  expect(context.createUnmarshaller().unmarshal(COMPANY, elementOf(Company)).people[0]).toBeInstanceOf(Employee);
});

test('mixed content, wildcards, lists and namespaces', () => {
  class Link {
    @XmlValue() text = '';
    @XmlAttribute({ type: 'int' }) pages: number[] = [];
  }
  @XmlRootElement({ namespace: 'urn:o' })
  class Icon {}
  @XmlRootElement({ name: 'p', namespace: 'urn:p' })
  class Paragraph {
    @XmlMixed() @XmlElements([{ name: 'a', type: Link }]) @XmlAnyElement() content: (string | Link | AnyElement)[] = [];
    @XmlAnyAttribute() others?: AnyAttribute[];
  }
  const { read, write } = bind(Paragraph, Icon);
  const xml = '<p xmlns="urn:p" x="1">See <a pages="1 2">this</a><o:z xmlns:o="urn:o"/>.</p>';
  expect(read(xml).content).toMatchObject(['See ', { text: 'this', pages: [1, 2] }, { name: { local: 'z' } }, '.']);
  expect(write(read(xml))).toBe(xml);
  expect(elementOf(Icon).is(read('<p xmlns="urn:p"><icon xmlns="urn:o"/></p>').content[0])).toBe(true);
});

test('accessors, constructors with parameters, and bases with no class decorator', () => {
  abstract class Named {
    @XmlElement() name: string;
    constructor(name: string) {
      this.name = name.trim();
    }
  }
  @XmlRootElement()
  @XmlType({ create: () => new Account('') })
  class Account extends Named {
    #balance = 0;
    @XmlElement() accessor owner = '';
    @XmlElement({ type: 'int' }) get balance() {
      return this.#balance;
    }
    set balance(balance) {
      this.#balance = balance;
    }
  }
  const context = createContext(elementOf(Account));
  const xml = '<account><name>n</name><owner>o</owner><balance>5</balance></account>';
  const account = context.createUnmarshaller().unmarshal(xml, elementOf(Account));
  expect(account.balance).toBe(5);
  expect(context.createMarshaller({ fragment: true }).marshal(account, elementOf(Account))).toBe(xml);
});

test('a field of one class does not reach the next one', () => {
  class Unrelated {
    @XmlElement() stray = 'x';
  }
  @XmlRootElement()
  class Holder {
    unbound = new Unrelated();
  }
  expect(bind(Holder).write(new Holder())).toBe('<holder/>');
});

test('every mistake is reported when the context is made, with its class and field', () => {
  class Plain {}
  class Nameless {
    @XmlElement() a?: string;
  }
  class Demanding {
    @XmlElement() a: string;
    constructor(a: string) {
      this.a = a.trim();
    }
  }
  class Bad {
    @XmlElement() @XmlAttribute() both = '';
    @XmlElement({ type: Plain }) plain?: Plain;
    @XmlAttribute({ type: Nameless }) complex?: Nameless;
    @XmlIDREF() @XmlElement({ type: Nameless }) reference?: Nameless;
    @XmlID() @XmlAttribute() id = '';
    @XmlID() @XmlAttribute() second = '';
    @XmlValue() text = '';
    @XmlElement({ type: Demanding }) demanding?: Demanding;
    @XmlElements([{ name: 'x' }, { name: 'y', type: 'date' }]) alike: string[] = [];
    @XmlList() numbers = [1];
    @XmlElement() static shared = '';
    @XmlElement() #hidden = '';
    @XmlElement() get computed() {
      return this.#hidden;
    }
  }
  @XmlType({ order: ['ghost'] })
  class Ordered extends Nameless {
    @XmlElement() left?: string;
    @XmlAttribute() override a = '';
  }
  expect(mistakesOf(Bad, Ordered).sort()).toEqual(
    [
      'Bad.#hidden: A private field',
      'Bad.alike: A value of "y" cannot be told from one of "x"',
      'Bad.both: @XmlAttribute and @XmlElement',
      'Bad.complex: Found a complex type',
      'Bad.computed: It needs both a getter and a setter',
      'Bad.demanding: Demanding cannot be constructed',
      'Bad.numbers: It starts out as the number 1',
      'Bad.plain: Plain has no decorators',
      'Bad.reference: It refers to Nameless, which has no ID',
      'Bad.second: The ID is already taken by Bad.id',
      'Bad.shared: A static field',
      'Bad.text: Text or mixed content cannot stand beside',
      'Ordered.a: The property "a" is already taken by Nameless.a',
      'Ordered.ghost: The order names "ghost"',
      'Ordered.left: It holds elements',
    ].map((start) => expect.stringContaining(start)),
  );
  expect(() => elementOf(Bad)).toThrow('Bad: It needs @XmlRootElement');
});

test('a class cannot take two namespaces from its users', () => {
  class Shared {
    @XmlElement() a?: string;
  }
  @XmlRootElement({ namespace: 'urn:a' })
  class First {
    @XmlElement({ type: Shared }) shared?: Shared;
  }
  @XmlRootElement({ namespace: 'urn:b' })
  class Second {
    @XmlElement({ type: Shared }) shared?: Shared;
  }
  expect(mistakesOf(Shared, First)).toEqual([]);
  expect(mistakesOf(First, Second)).toEqual([
    expect.stringContaining('Second.shared: Shared is used in two namespaces'),
  ]);
  expect(() => createContext(elementOf(First), elementOf(Second))).toThrow('Shared is both {urn:a}Shared and');
});

test('legacy decorators are refused with the remedy', () => {
  expect(() => Reflect.apply(XmlElement(), undefined, [{}, 'name'])).toThrow('experimentalDecorators');
});

test('a setter gets a whole array, once', () => {
  @XmlRootElement()
  class Post {
    readonly given: string[][] = [];
    @XmlElement()
    get tag(): string[] {
      return this.given.flat();
    }
    set tag(tags) {
      this.given.push([...tags]);
    }
  }
  expect(bind(Post).read('<post><tag>a</tag><tag>b</tag></post>').given).toEqual([['a', 'b']]);
});

test('references in a wrapper are resolved', () => {
  class Stop {
    @XmlID() @XmlAttribute() id = '';
  }
  @XmlRootElement()
  class Route {
    @XmlElementWrapper() @XmlIDREF() @XmlElement({ name: 'to', type: Stop }) legs: Stop[] = [];
    @XmlElement({ type: Stop }) stop: Stop[] = [];
  }
  const { read, write } = bind(Route);
  const xml = '<route><legs><to>b</to><to>a</to></legs><stop id="a"/><stop id="b"/></route>';
  const route = read(xml);
  expect(route.legs.map((leg) => route.stop.indexOf(leg))).toEqual([1, 0]);
  expect(write(route)).toBe(xml);
});

test('a nil instance has none of the content that its constructor gave it', () => {
  class Depth {
    @XmlAttribute() unit = '';
    @XmlValue({ type: 'int' }) amount = 0;
  }
  class Place {
    @XmlAttribute() id = '';
    @XmlElement() name = 'unknown';
    @XmlElement() alias = ['none'];
  }
  @XmlRootElement()
  class Rain {
    @XmlElement({ type: Depth, nillable: true }) depth?: Depth | null;
    @XmlElement({ type: Place, nillable: true }) place?: Place | null;
  }
  const { read, write } = bind(Rain);
  const xsi = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  const xml = `<rain><depth ${xsi} unit="mm" xsi:nil="true"/><place ${xsi} id="a" xsi:nil="true"/></rain>`;
  expect(read(xml)).toEqual({ depth: { unit: 'mm', $nil: true }, place: { id: 'a', alias: [], $nil: true } });
  expect(write(read(xml))).toBe(xml);
});
