import { string } from '../builders.js';
import {
  XmlAttribute,
  XmlElement,
  XmlElements,
  XmlElementWrapper,
  XmlID,
  XmlIDREF,
  XmlList,
  XmlRootElement,
  XmlSeeAlso,
  XmlType,
  XmlValue,
} from '../decorators.js';
import type { Adapter } from '../index.js';

@XmlSeeAlso(() => [Manager])
export class Person {
  @XmlID() @XmlAttribute({ required: true }) id = '';
  @XmlIDREF() @XmlAttribute({ type: () => Person }) boss?: Person;
  @XmlElement({ type: string({ maxLength: 5 }), required: true }) name = '';
  scratch = 'not bound';
  employer?: object;

  afterUnmarshal(parent: object): void {
    this.employer = parent;
  }
}

export class Manager extends Person {
  @XmlIDREF() @XmlList() @XmlElement({ type: Person }) reports?: Person[];
}

class Setting {
  @XmlAttribute({ required: true }) key = '';
  @XmlValue({ type: 'long' }) value = 0n;
}

const asMap: Adapter<Setting[], Map<string, bigint>> = {
  unmarshal: (settings) => new Map(settings.map(({ key, value }) => [key, value])),
  marshal: (map) => [...map].map(([key, value]) => Object.assign(new Setting(), { key, value })),
};

@XmlRootElement()
@XmlType({ order: ['motto', 'people', 'settings', 'marks'] })
export class Company {
  @XmlElement({ name: 'person', type: Person }) people: Person[] = [];
  @XmlElement({ cdata: true }) motto?: string;
  @XmlElementWrapper() @XmlElement({ name: 'setting', type: Setting, adapter: asMap }) settings = new Map<
    string,
    bigint
  >();
  @XmlElements([{ name: 'n', type: 'int' }, { name: 's' }]) marks: (number | string)[] = [];
}

export const COMPANY =
  '<company><motto><![CDATA[<go>]]></motto><person id="a" boss="b"><name>Ann</name></person>' +
  '<person xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="b" xsi:type="Manager">' +
  '<name>Bo</name><reports>a b</reports></person>' +
  '<settings><setting key="k">7</setting></settings><s>1</s><n>1</n></company>';
