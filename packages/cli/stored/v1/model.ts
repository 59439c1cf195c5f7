// Classes, for the parts of the JSON form that generated code does not have.
import {
  XmlAttribute,
  XmlElement,
  XmlElements,
  XmlID,
  XmlIDREF,
  XmlRootElement,
  XmlSeeAlso,
} from '@xml/bind/decorators';

@XmlSeeAlso(() => [Curator])
export class Employee {
  @XmlID() @XmlAttribute({ required: true }) id = '';
  @XmlIDREF() @XmlAttribute({ type: () => Employee }) manager?: Employee;
}

export class Curator extends Employee {
  @XmlElement() subject?: string;
}

@XmlRootElement()
export class Staff {
  @XmlElement({ name: 'employee', type: Employee }) employees: Employee[] = [];
  @XmlElements([{ name: 'count', type: 'long' }, { name: 'remark' }]) log: (bigint | string)[] = [];
}
