import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { expect, test } from 'vitest';
import { compileAndRun, derived, group, inFolder, int, load, root, xsd } from '../compiler.fixture.js';
import { generateCode } from '../index.js';

const OPTIONAL = 'minOccurs="0"';
const MANY = 'maxOccurs="unbounded"';

function simple(name: string, base: string, facets: string): string {
  return `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
}

function complex(name: string, definition: string, more = ''): string {
  return `<xs:complexType name="${name}" ${more}>${definition}</xs:complexType>`;
}

test('types are exact', () => {
  const builtins = ['string', 'boolean', 'double', 'int', 'long', 'decimal', 'date', 'hexBinary', 'QName', 'NMTOKENS'];
  const schema = load(
    xsd(`
      ${complex(
        'Values',
        group(
          'sequence',
          builtins.map((name) => `<xs:element name="${name}" type="xs:${name}"/>`),
        ),
      )}
      ${simple('Size', 'xs:token', '<xs:enumeration value="s"/><xs:enumeration value="m"/>')}
      ${simple('Small', 'xs:integer', '<xs:totalDigits value="4"/>')}
      <xs:simpleType name="Sizes"><xs:list itemType="Size"/></xs:simpleType>
      <xs:simpleType name="Either"><xs:union memberTypes="xs:int Size"/></xs:simpleType>
      ${complex(
        'Counts',
        `${group('sequence', [int('one'), int('maybe', OPTIONAL), int('some', MANY), int('any', `${OPTIONAL} ${MANY}`), int('nil', 'nillable="true"'), int('usual', 'default="1"')])}
         <xs:attribute name="must" type="xs:int" use="required"/><xs:attribute name="set" type="xs:int" fixed="1" use="required"/>`,
      )}
      ${complex('Pay', group('choice', [int('cash'), group('sequence', [int('card'), int('pin', OPTIONAL)])]))}
      ${complex('Both', group('sequence', [int('x'), int('y')], OPTIONAL))}
      ${complex('Steps', group('choice', [int('step'), '<xs:element name="say" type="xs:string"/>', '<xs:any namespace="urn:b"/>'], MANY))}
      ${complex('Prose', group('sequence', ['<xs:element name="em" type="Prose"/>'], OPTIONAL), 'mixed="true"')}
      ${complex('Shape', '<xs:attribute name="id"/>')}
      ${derived('Circle', 'extension', 'Shape', group('sequence', [int('radius')]))}
      ${derived('Square', 'extension', 'Shape', group('choice', [int('side'), int('area')]))}
      ${complex('Depth', '<xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="at" use="required"/></xs:extension></xs:simpleContent>')}
      <xs:element name="shape" type="Shape"/><xs:element name="square" type="Square" substitutionGroup="shape"/>
      ${root(group('sequence', ['<xs:element ref="shape"/>', '<xs:element name="depth" type="Depth" nillable="true"/>', '<xs:element name="plain" type="Shape" block="extension"/>']))}
      ${complex(
        'Many',
        group(
          'sequence',
          Array.from({ length: 20 }, (_, index) => group('choice', [int(`p${index}`), int(`q${index}`)])),
        ),
      )}
    `),
  );
  const main = `
    import type { QName } from '@xml/bind/codegen-v1';
    import type * as t from './g/index.js';
    export type Checks = Holds<[
      Same<Omit<t.Values, \`$\${string}\`>, {
        string: string; boolean: boolean; double: number; int: number; long: bigint; decimal: string; date: string;
        hexBinary: Uint8Array; qName: QName; nmtokens: string[] }>,
      Same<t.Size, 's' | 'm'>, Same<t.Small, number>, Same<t.Sizes, ('s' | 'm')[]>, Same<t.Either, number | 's' | 'm'>,
      Same<Omit<t.Counts, \`$\${string}\`>, {
        one: number; maybe?: number; some: number[]; any?: number[]; nil: number | null; usual?: number; must: number; set?: number }>,
      Same<t.R['plain'], t.Shape>, Same<t.Many['q19'], number | undefined>,
    ]>;
    export const pay: t.Pay[] = [{ cash: 1 }, { card: 1 }, { card: 1, pin: 2 },
      // @ts-expect-error
      { cash: 1, card: 2 },
      // @ts-expect-error
      { cash: 1, pin: 2 },
      // @ts-expect-error
      {},
    ];
    export const both: t.Both[] = [{}, { x: 1, y: 2 },
      // @ts-expect-error
      { x: 1 },
    ];
    const circle: t.Circle = { $type: 'Circle', radius: 1 };
    export const shapes: t.AnyShape[] = [{}, { $type: 'Shape' }, circle, { $type: 'Square', side: 1 },
      // @ts-expect-error
      { radius: 1 },
      // @ts-expect-error
      { $type: 'Square', side: 1, area: 1 },
    ];
    export const depths: t.R['depth'][] = [{ at: 'x', value: 1 }, { at: 'x', $nil: true },
      // @ts-expect-error
      { $nil: true },
      // @ts-expect-error
      { at: 'x', $nil: true, value: 1 },
      // @ts-expect-error
      null,
    ];
    export const prose: t.Prose = { content: ['a', { name: 'em', value: {} }] };
    export const narrowed = (p: t.Pay, s: t.AnyShape, e: t.StepsContent, { shape, depth }: t.R): number[] => [
      p.cash === undefined ? p.card : p.cash,
      s.$type === 'Circle' ? s.radius : 0,
      e.name === 'step' ? e.value : e.name === 'say' ? e.value.length : e.name.local.length,
      shape.name === 'square' ? (shape.value.side ?? shape.value.area) : 0,
      depth.$nil ? 0 : depth.value,
    ];
    console.log('exact');`;
  expect(compileAndRun(inFolder('g', generateCode(schema)), main)).toBe('exact\n');
});

test('no name or text of a schema disturbs the code', () => {
  const text = `*/ throw 1; /* ' " \\ \` \${x} \u2028 \u202e </script> //# sourceMappingURL=x\n@ts-expect-error`;
  const escaped = text.replace(/[<"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  const note = `<xs:annotation><xs:documentation>${escaped}</xs:documentation></xs:annotation>`;
  const names = 'Date Record Array Uint8Array Omit Object Promise xml string class date 名前 _ __proto__ 𠀀'.split(' ');
  const types = names
    .map((name) => complex(name, `${note}<xs:attribute name="${name}" type="xs:hexBinary"/>`))
    .join('');
  const elements = (prefix: string) =>
    names.map((name) => `<xs:element name="${name}" type="${prefix}:${name}"/>`).join('');
  const odd = `<xs:element name="odd" type="a:Odd" default="${escaped}"/>${simple('Odd', 'xs:string', `<xs:enumeration value="${escaped}"/>`)}`;
  const files = generateCode(
    load(
      xsd(types + elements('b') + odd, 'urn:a'),
      xsd(types + elements('a'), 'urn:b'),
      xsd(int('x'), "urn:it's/*/index"),
    ),
  );
  const main = `
    import { createContext, type ElementHandle, type ValueOf } from '@xml/bind';
    import { bindings, elements, type Date, type DateUrnB, type Odd, type Record as RecordA, type RecordUrnB, type Uint8Array as Own } from './g/index.js';
    export type Checks = Holds<[Same<Own['uint8Array'], Uint8Array | undefined>, Same<Date['$type'], DateUrnB['$type']>,
      Same<ValueOf<typeof elements.record>, RecordUrnB>, Same<ValueOf<typeof elements.recordUrnB>, RecordA>]>;
    export const all: Record<string, ElementHandle> = elements;
    const odd: Odd = createContext(bindings).createUnmarshaller().unmarshal('<odd xmlns="urn:a"/>', elements.odd);
    console.log(odd + Object.keys(elements).length);`;
  expect(compileAndRun(inFolder('g', files), main)).toBe(`${text}${names.length * 2 + 2}\n`);
  expect(files.map((file) => file.text).join('')).not.toMatch(/[\u2028\u202e]|sourceMappingURL=/);
});

test('XSD 1.1: alternatives are unions, open content is kept, and assertions hold both ways', () => {
  const schema = loadSchema11(
    xsd(`
      ${complex('Base', '<xs:attribute name="kind"/>')}
      ${derived('Range', 'extension', 'Base', `<xs:openContent mode="suffix"><xs:any processContents="skip"/></xs:openContent>${group('sequence', [int('min'), int('max')])}<xs:assert test="min le max"/>`)}
      <xs:element name="r" type="Base"><xs:alternative test="@kind = 'range'" type="Range"/></xs:element>`),
  );
  const main = `
    import { createContext, type ValueOf } from '@xml/bind';
    import { bindings, elements } from './g/index.js';
    const context = createContext(bindings);
    const read = (max: number) => context.createUnmarshaller().unmarshal(\`<r kind="range"><min>9</min><max>\${max}</max><x/></r>\`, elements.r);
    const value = read(10);
    console.log(String('openContent' in value && value.openContent?.[0]?.name.local));
    const backwards: ValueOf<typeof elements.r> = { kind: 'range', min: 2, max: 1 };
    for (const work of [() => read(8), () => context.createMarshaller().marshal(backwards, elements.r)]) {
      try { work(); } catch (error) { console.log(Object(error).code); }
    }`;
  expect(compileAndRun(inFolder('g', generateCode(schema)), main)).toBe('x\ncvc-assertion\ncvc-assertion\n');
});

test('only code with assertions imports the XPath engine, and imports follow the prefix', () => {
  const importsOf = (definition: string) => {
    const code = generateCode(loadSchema11(xsd(root(definition))), { importPrefix: 'xmlkit/' }).map(({ text }) => text);
    return [...new Set(code.join('').match(/(?<=from ')[^.][^']*/g))];
  };
  expect(importsOf('')).toEqual(['xmlkit/bind/codegen-v1']);
  expect(importsOf('<xs:assert test="true()"/>')).toEqual([
    'xmlkit/bind/codegen-v1',
    'xmlkit/validation/assertions-v1',
  ]);
});

test('the order of the inputs does not show in the code', () => {
  const documents = [
    xsd(complex('T', '') + int('x'), 'urn:a'),
    xsd(derived('T', 'extension', 'a:T') + int('x'), 'urn:b'),
  ];
  expect(generateCode(load(...documents))).toEqual(generateCode(load(...documents.toReversed())));
});

test('documentation is TSDoc, and nothing else', () => {
  const note =
    '<xs:annotation><xs:documentation>How many\n  there are.\n\n- one\n- two</xs:documentation></xs:annotation>';
  const [, module] = generateCode(
    load(xsd(root(`<xs:attribute name="n" type="xs:int" default="1">${note}</xs:attribute>`))),
  );
  const lines = [
    '/**',
    ' * How many there are.',
    ' *',
    ' * - one',
    ' * - two',
    ' *',
    ' * Default: `1`.',
    ' */',
    'n?: number;',
  ];
  expect(module?.text).toContain(lines.join('\n  '));
  expect(module?.text.match(/How many/g)).toHaveLength(1);
});

test('a huge choice, a long line of subtypes and many nillable uses of them compile', () => {
  const times = (count: number, make: (index: number) => string) => Array.from({ length: count }, (_, at) => make(at));
  const link = group('sequence', [`<xs:element name="link" type="T0" nillable="true" ${OPTIONAL}/>`]);
  const schema = load(
    xsd(
      root(
        group(
          'choice',
          times(1500, (index) => int(`e${index}`)),
        ),
      ) +
        complex('T0', `${link}<xs:attribute name="id"/>`) +
        times(105, (index) => derived(`T${index + 1}`, 'extension', `T${index}`)).join(''),
    ),
  );
  const files = generateCode(schema);
  const main = `
    import type { NillableT0, R } from './g/index.js';
    export const choice: R = { e7: 1 };
    export const last: NillableT0 = { $type: 'T105', id: 'a', link: { $type: 'T1', $nil: true } };
    // @ts-expect-error
    export const filled: NillableT0 = { $nil: true, link: {} };`;
  expect(compileAndRun(inFolder('g', files), main)).toBe('');
  expect(files[1]?.text.match(/Nillable<T105\b/g)).toHaveLength(1);
});
