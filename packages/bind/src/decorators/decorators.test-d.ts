import { expectTypeOf } from 'vitest';
import { dateAdapter } from '../adapters.js';
import { enumeration } from '../builders.js';
import { elementOf, XmlAttribute, XmlElement, XmlID, XmlRootElement } from '../decorators.js';
import { createContext } from '../index.js';
import './company.fixture.js';

@XmlRootElement()
class Order {
  @XmlElement({ type: 'int' }) counts: number[] = [];
  @XmlElement({ type: 'date', adapter: dateAdapter }) placed?: Date;
  @XmlAttribute({ type: enumeration(['open', 'paid']) }) state: 'open' | 'paid' = 'open';
  @XmlElement({ type: () => Order, nillable: true }) previous: Order | null = null;
  // @ts-expect-error with no type it is a string
  @XmlElement() count?: number;
  // @ts-expect-error a long is a bigint
  @XmlAttribute({ type: 'long' }) total = 0;
  // @ts-expect-error a date with no adapter is a string
  @XmlElement({ type: 'date' }) due?: Date;
  // @ts-expect-error an ID is a string
  @XmlID() id = 0;
}

const order = elementOf(Order);
expectTypeOf(createContext(order).createUnmarshaller().unmarshal('', order)).toEqualTypeOf<Order>();
