import { expectTypeOf } from 'vitest';
import { dateAdapter } from '../adapters.js';
import * as x from '../builders.js';
import { type AnyAttribute, type AnyElement, createContext } from '../index.js';
import './catalog.fixture.js';

const Order = x.complexType({
  id: x.attribute(x.long()),
  state: x.attribute(x.enumeration(['open', 'paid'])).default('open'),
  placed: x.date().adapt(dateAdapter),
  note: x.element(x.string()).nillable().optional(),
  lines: x.element(x.complexType({ amount: x.text(x.decimal()) })).array({ min: 1 }),
  sizes: x.element(x.list(x.int())).array(),
  tags: x.element(x.token()).array().wrapped(),
  limit: x.union([x.int(), x.enumeration(['none'])]),
  payment: x.choice({ card: x.long(), iban: x.element(x.token()).nillable() }),
  rest: x.anyElement().array(),
  others: x.anyAttribute(),
});
expectTypeOf<x.Infer<typeof Order>>().toEqualTypeOf<{
  id: bigint;
  state?: 'open' | 'paid';
  placed: Date;
  note?: string | null;
  lines: { amount: string }[];
  sizes?: number[][];
  tags: string[];
  limit: number | 'none';
  payment: { name: 'card'; value: bigint } | { name: 'iban'; value: string | null };
  rest?: AnyElement[];
  others?: AnyAttribute[];
}>();

const Text = x.complexType({ content: x.mixed({ em: x.string() }) });
expectTypeOf<x.Infer<typeof Text>>().toEqualTypeOf<{ content?: (string | { name: 'em'; value: string })[] }>();

const Shape = x.complexType({ id: x.attribute(x.int()) }, { name: 'Shape' });
const Circle = Shape.extend({ radius: x.double() }, { name: 'Circle' });
const AnyShape = x.subtypes(Shape, [Circle]);
expectTypeOf<x.Infer<typeof AnyShape>>().toEqualTypeOf<
  { id: number; $type?: 'Shape' } | { id: number; radius: number; $type: 'Circle' }
>();

const Abstract = x.complexType({}, { name: 'Abstract', abstract: true });
const OnlyLeaf = x.subtypes(Abstract, [Abstract.extend({ a: x.int() }, { name: 'Leaf' })]);
expectTypeOf<x.Infer<typeof OnlyLeaf>>().toEqualTypeOf<{ a: number; $type: 'Leaf' }>();

const nillable = x.element(Circle).nillable();
declare const circle: x.Infer<typeof nillable>;
if (circle.$nil) expectTypeOf(circle).toEqualTypeOf<{ id: number; $nil: true }>();
else expectTypeOf(circle.radius).toEqualTypeOf<number>();

const root = x.rootElement('circle', Circle);
const context = createContext(root);
expectTypeOf(context.createUnmarshaller().unmarshal('', root)).toEqualTypeOf<{ id: number; radius: number }>();
expectTypeOf<x.Infer<typeof root>>().toEqualTypeOf<{ id: number; radius: number }>();
// @ts-expect-error radius is missing
context.createMarshaller().marshal({ id: 1 }, root);
// @ts-expect-error a default has the type of the field
x.attribute(x.int()).default('1');
// @ts-expect-error an attribute cannot have attributes of its own
x.attribute(Shape);
// @ts-expect-error a subtype needs a name
x.subtypes(Shape, [Shape.extend({})]);
