import { expectTypeOf } from 'vitest';
import { element, type } from '../codegen-v1.js';
import { createContext, type ValueOf } from '../index.js';

interface Orders {
  order: { id: number }[];
}

const orders = element<Orders>('orders');
const context = createContext({}, [{}], { nilAnywhere: true });
const unmarshaller = context.createUnmarshaller({ onDiagnostic: () => 'skip' });
const marshaller = context.createMarshaller({ onDiagnostic: (diagnostic) => console.log(diagnostic.object) });

expectTypeOf<ValueOf<typeof orders>>().toEqualTypeOf<Orders>();
expectTypeOf<ValueOf<ReturnType<typeof type<Orders>>>>().toEqualTypeOf<Orders>();
expectTypeOf(unmarshaller.unmarshal('', orders)).toEqualTypeOf<Orders>();
expectTypeOf(unmarshaller.unmarshal('', type<number>('T'))).toEqualTypeOf<number>();
expectTypeOf(unmarshaller.stream('', type<number>('T').element('n'))).toExtend<AsyncIterable<number>>();

const bound = unmarshaller.unmarshalAny('');
if (orders.is(bound)) expectTypeOf(bound.value).toEqualTypeOf<Orders>();

declare const records: AsyncIterable<{ id: number }>;
void marshaller.marshalAsync({ order: records }, orders);
// @ts-expect-error: only the Async methods can wait for records
marshaller.marshal({ order: records }, orders);
// @ts-expect-error: the handle decides the type, not the value
marshaller.marshal({}, orders);
// @ts-expect-error: a misspelt option
createContext({}, { nilAnywere: true });
