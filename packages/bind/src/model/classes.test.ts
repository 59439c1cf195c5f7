import { expect, test } from 'vitest';
import { type Bindings, element, xs } from '../codegen-v1.js';
import { createContext } from '../index.js';

const calls: string[] = [];

class Person {
  id = '';
  boss?: Person;
  scratch = 'not bound';

  afterUnmarshal(parent: object) {
    calls.push(`after ${this.id} in ${parent.constructor.name}`);
  }

  beforeMarshal() {
    this.id = this.id.toLowerCase();
  }
}

class Guest extends Person {}

class Team {
  motto = '';
  people: Person[] = [new Person()];
  marks: (number | string)[] = [];
}

const attributes = [
  { attribute: 'id', type: xs('ID'), property: 'id', identifier: true },
  { attribute: 'boss', type: xs('IDREF'), property: 'boss', reference: true },
];

const bindings: Bindings = {
  elements: [{ element: 'team', type: 'Team' }],
  types: [
    { complexType: 'Person', class: Person, attributes },
    { complexType: 'Guest', class: Guest, base: 'Person', derivation: 'extension', attributes },
    {
      complexType: 'Team/people',
      wrapper: true,
      content: { element: 'person', type: 'Person', min: 0, max: 9, property: 'item' },
    },
    {
      complexType: 'Team',
      class: Team,
      content: {
        sequence: [
          { element: 'motto', type: xs('string'), property: 'motto', cdata: true },
          { element: 'people', type: 'Team/people', property: 'people' },
          {
            choice: [
              { element: 'n', type: xs('int') },
              { element: 's', type: xs('string') },
            ],
            min: 0,
            max: 9,
            property: 'marks',
            tagged: false,
          },
        ],
      },
    },
  ],
};

const team = element<Team>('team');
const context = createContext(bindings);
const marshaller = context.createMarshaller({ fragment: true });
const xml =
  '<team><motto><![CDATA[<go>]]></motto><people><person id="a" boss="b"/>' +
  '<person xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="b" xsi:type="Guest"/></people><s>1</s><n>1</n></team>';

test('instances, wrapped lists, forward references and untagged choices are read and written', () => {
  const value = context.createUnmarshaller().unmarshal(xml, team);
  expect(value.people.map((person) => person.constructor)).toEqual([Person, Guest]);
  expect(value.people[0]?.boss).toBe(value.people[1]);
  expect(value.marks).toEqual(['1', 1]);
  expect(marshaller.marshal(value, team)).toBe(xml);
  expect(context.elementNameOf(new Team())?.local).toBe('team');
});

test('methods and listeners hear of each object, with its parent', () => {
  calls.length = 0;
  const log = (event: string) => (object: object, parent?: object) =>
    void calls.push(`${event} ${object.constructor.name} ${parent?.constructor.name}`);
  const value = context.createUnmarshaller({ listener: { beforeUnmarshal: log('before') } }).unmarshal(xml, team);
  value.people = [Object.assign(new Person(), { id: 'UP' })];
  expect(marshaller.marshal(value, team, { listener: { afterMarshal: log('written') } })).toContain('id="up"');
  expect(calls).toEqual([
    'before Team undefined',
    'before Person Team',
    'after a in Team',
    'before Guest Team',
    'after b in Team',
    'written Person Team',
    'written Team undefined',
  ]);
});

test('a problem inside a wrapped list has the path of the array', () => {
  const value = Object.assign(new Team(), { people: [Object.assign(new Person(), { id: '1' })] });
  expect(context.validate(value, team).diagnostics).toMatchObject([{ path: 'people[0].id' }]);
});

test('a reference to an object outside the document is refused', () => {
  const boss = Object.assign(new Person(), { id: 'b' });
  const value = Object.assign(new Team(), { people: [Object.assign(new Person(), { id: 'a', boss })] });
  expect(context.validate(value, team).diagnostics).toMatchObject([{ code: 'cvc-id.1', path: 'people[0].boss' }]);
});

test('a subclass takes the place of its class', () => {
  class Employee extends Person {}
  const replaced = createContext(bindings, { subclasses: [Employee] });
  const value = replaced.createUnmarshaller().unmarshal(xml, team);
  expect(value.people.map((person) => person.constructor)).toEqual([Employee, Guest]);
  expect(replaced.createMarshaller({ fragment: true }).marshal(value, team)).toBe(xml);
  expect(() => createContext(bindings, { subclasses: [Date] })).toThrow('Date extends no bound class');
});
