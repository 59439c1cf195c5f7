import { createContext } from '@xml/bind';
import { createJsonMapper } from '@xml/bind/json';
import { loadSchema } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { describe, expect, test } from 'vitest';
import { bindingsFromSchema } from '../index.js';
import { bind, handle, root, thrown, XS, XSI, xsd } from './schemas.fixture.js';

const one = (name: string, type: string, more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;
const sequence = (...particles: string[]) => `<xs:sequence>${particles.join('')}</xs:sequence>`;
const name = (local: string, namespace = '') => ({ namespace, local });

/** Reads the document as the value, and writes a copy of the value as a document that is read as the same. */
function expectMapping(schemas: string | string[], xml: string, value: unknown, load = loadSchema): string {
  const { read, write } = bind(schemas, 'root', {}, load);
  expect(read(xml)).toStrictEqual(value);
  const written = write(structuredClone(value));
  expect(read(written)).toStrictEqual(value);
  return written;
}

describe('simple values', () => {
  test.each([
    ['string', ' 007 ', ' 007 '],
    ['boolean', '1', true],
    ['double', '-INF', Number.NEGATIVE_INFINITY],
    ['int', '010', 10],
    ['long', '9007199254740993', 9007199254740993n],
    ['decimal', '12.50', '12.50'],
    ['dateTime', '2024-02-29T10:00:00.120+05:30', '2024-02-29T10:00:00.120+05:30'],
    ['hexBinary', '00ff', Uint8Array.of(0, 255)],
    ['NMTOKENS', 'a  b', ['a', 'b']],
    ['QName', 'p:x', { namespace: 'urn:p', local: 'x', prefix: 'p' }],
  ])('%s', (type, text, value) => {
    expectMapping(xsd(one('root', `xs:${type}`)), `<root xmlns:p="urn:p">${text}</root>`, value);
  });

  test('a QName with no prefix is written with none', () => {
    const { write } = bind(xsd(one('root', 'xs:QName'), 'urn:a'), '{urn:a}root');
    expect(write(name('b', 'urn:b'))).toBe('<ns1:root xmlns="urn:b" xmlns:ns1="urn:a">b</ns1:root>');
  });

  test('QNames that compete for a prefix and for the default namespace keep their meaning', () => {
    const list = '<xs:element name="root"><xs:simpleType><xs:list itemType="xs:QName"/></xs:simpleType></xs:element>';
    const { read, write } = bind(xsd(list, 'urn:a'), '{urn:a}root');
    const names = [
      name('a', 'urn:a'),
      name('b'),
      { ...name('c', 'urn:c'), prefix: 'p' },
      { ...name('d', 'urn:d'), prefix: 'p' },
    ];
    expect(read(write(names))).toMatchObject([name('a', 'urn:a'), name('b'), name('c', 'urn:c'), name('d', 'urn:d')]);
  });
});

describe('content models', () => {
  test('optional and repeating elements are absent when there are none, and arrays otherwise', () => {
    const schema = xsd(
      root(sequence(one('a', 'xs:int', 'minOccurs="0" maxOccurs="2"'), one('b', 'xs:int', 'minOccurs="0"'))),
    );
    expectMapping(schema, '<root/>', {});
    expectMapping(schema, '<root><a>1</a></root>', { a: [1] });
  });

  test('a repeating choice keeps its order', () => {
    const schema = xsd(root(`<xs:choice maxOccurs="9">${one('a', 'xs:int')}${one('b', 'xs:string')}</xs:choice>`));
    const xml = '<root><b>x</b><a>1</a><b>y</b></root>';
    const content = [
      { name: 'b', value: 'x' },
      { name: 'a', value: 1 },
      { name: 'b', value: 'y' },
    ];
    expect(expectMapping(schema, xml, { content })).toBe(xml);
  });

  test('mixed content joins adjacent text, and is not indented', () => {
    const schema = xsd(root(sequence(one('b', 'xs:string', 'maxOccurs="9"')), 'mixed="true"'));
    const content = [{ name: 'b', value: 'x' }, { name: 'b', value: ' ' }, 'a<c'];
    expectMapping(schema, '<root><b>x</b><b> </b>a<![CDATA[<]]><!---->c</root>', { content });
    const { marshaller, element } = bind(schema);
    expect(marshaller.marshal({ content }, element, { indent: true })).toBe('<root><b>x</b><b> </b>a&lt;c</root>\n');
  });

  test('one name twice, and one name in two branches', () => {
    const [a, b] = [one('a', 'xs:int'), one('b', 'xs:int')];
    const twice = '<root><a>1</a><b>2</b><a>3</a></root>';
    expect(expectMapping(xsd(root(sequence(a, b, a))), twice, { a: 1, b: 2, a2: 3 })).toBe(twice);
    const shared = xsd(root(`<xs:choice>${b}${sequence(a, b)}</xs:choice>`));
    expect(bind(shared).write({ b: 2, a: 1 })).toBe('<root><a>1</a><b>2</b></root>');
    expect(bind(shared).write({ b: 2 })).toBe('<root><b>2</b></root>');
  });

  test('xs:all is written in the order of the keys, a sequence in its own', () => {
    const parts = one('a', 'xs:int') + one('b', 'xs:int');
    expect(bind(xsd(root(`<xs:all>${parts}</xs:all>`))).write({ b: 2, a: 1 })).toBe('<root><b>2</b><a>1</a></root>');
    expect(bind(xsd(root(sequence(parts)))).write({ b: 2, a: 1 })).toBe('<root><a>1</a><b>2</b></root>');
  });

  test('members of a substitution group keep their names', () => {
    const members = one('head', 'xs:string') + one('member', 'xs:token', 'substitutionGroup="head"');
    const schema = xsd(members + root(sequence('<xs:element ref="head"/>')));
    expectMapping(schema, '<root><member>m</member></root>', { head: { name: 'member', value: 'm' } });
    expect(thrown(() => bind(schema, 'head').read('<member>m</member>')).message).toContain('unmarshalAny');
  });

  test('a member that other bindings add is kept beside the bare value', () => {
    const base = xsd(one('head', 'xs:string') + root(sequence('<xs:element ref="head"/>')));
    const added = {
      elements: [{ element: '{urn:b}late', type: '{http://www.w3.org/2001/XMLSchema}token', substitutes: ['head'] }],
    };
    const context = createContext(bindingsFromSchema(loadSchema(base)), added);
    const xml = '<root><ns1:late xmlns:ns1="urn:b">m</ns1:late></root>';
    const value = context.createUnmarshaller().unmarshal(xml, handle(context, 'root'));
    expect(value).toEqual({ head: 'm', $tags: { head: { $element: name('late', 'urn:b') } } });
    expect(context.createMarshaller({ declaration: false }).marshal(value, handle(context, 'root'))).toBe(xml);
  });
});

describe('defaults and nil', () => {
  const oven = xsd(
    root(`${sequence(one('heat', 'xs:int', 'default="180"'), one('label', 'xs:string', 'default="x" minOccurs="0"'))}
      <xs:attribute name="fan" type="xs:boolean" default="true"/><xs:attribute name="v" type="xs:int" fixed="2" use="required"/>`),
  );

  test('are filled in on reading and may be left out when writing', () => {
    expectMapping(oven, '<root v="2"><heat/></root>', { v: 2, fan: true, heat: 180 });
    expect(bind(oven).write({})).toBe('<root v="2"><heat>180</heat></root>');
  });

  test('an empty string that would be read as the default is refused', () => {
    expect(bind(oven).problems({ label: '' })).toEqual(['invalid-value label']);
  });

  test('nil, empty and absent differ, and a nil element keeps its attributes', () => {
    const depth = `<xs:complexType name="Depth"><xs:simpleContent><xs:extension base="xs:int">
      <xs:attribute name="gauge" type="xs:string"/></xs:extension></xs:simpleContent></xs:complexType>`;
    const schema = xsd(
      depth +
        root(sequence(one('depth', 'Depth', 'nillable="1" maxOccurs="2"'), one('note', 'xs:string', 'nillable="1"'))),
    );
    const xml = `<root ${XSI}><depth gauge="s" xsi:nil="true"/><depth xsi:nil="false">0</depth><note xsi:nil="1"/></root>`;
    expectMapping(schema, xml, { depth: [{ gauge: 's', $nil: true }, { value: 0 }], note: null });
    const { read, write, problems } = bind(schema);
    expect(write(read(xml))).toContain('xsi:nil="false"');
    expect(problems({ depth: [{ $nil: true, value: 1 }], note: '' })).toEqual(['cvc-elt.3.2.1 depth[0]']);
  });
});

describe('xsi:type', () => {
  const types = `<xs:complexType name="Base">${sequence(one('a', 'xs:int'))}</xs:complexType>
    <xs:complexType name="Sub"><xs:complexContent><xs:extension base="Base">${sequence(one('b', 'xs:int'))}</xs:extension></xs:complexContent></xs:complexType>
    <xs:complexType name="Money"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="in"/></xs:extension></xs:simpleContent></xs:complexType>`;

  test('$type is there exactly when the document has it', () => {
    const schema = xsd(types + one('root', 'Base'));
    expectMapping(schema, '<root><a>1</a></root>', { a: 1 });
    expectMapping(schema, `<root ${XSI} xsi:type="Base"><a>1</a></root>`, { $type: 'Base', a: 1 });
    expectMapping(schema, `<root ${XSI} xsi:type="Sub"><a>1</a><b>2</b></root>`, { $type: 'Sub', a: 1, b: 2 });
    expect(bind(schema).problems({ $type: 'Sup', a: 1 })).toEqual(['invalid-value $type']);
  });

  test('a simple element keeps the kind of value that it is declared with', () => {
    const schema = xsd(types + root(sequence(one('n', 'xs:decimal', 'maxOccurs="3"'), one('s', 'xs:anySimpleType'))));
    const xml = `<root ${XSI} ${XS}><n>1</n><n xsi:type="xs:int">2</n><n xsi:type="Money" in="EUR">3</n><s xsi:type="xs:QName">xs:x</s></root>`;
    expectMapping(schema, xml, {
      n: ['1', '2', '3'],
      s: 'xs:x',
      $tags: {
        'n[1]': { $type: 'int', $item: '2' },
        'n[2]': { $type: 'Money', $item: '3', $attributes: [{ name: { ...name('in'), prefix: '' }, value: 'EUR' }] },
        s: {
          $type: 'QName',
          $namespaces: [
            ['', ''],
            ['xs', 'http://www.w3.org/2001/XMLSchema'],
          ],
        },
      },
    });
  });

  test('an xsi:type does not pass to another item, or vanish, when items move', () => {
    const { read, problems } = bind(xsd(root(sequence(one('n', 'xs:decimal', 'maxOccurs="9"')))));
    const value = Object(read(`<root ${XSI} ${XS}><n>1</n><n xsi:type="xs:int">2</n></root>`));
    for (const n of [['2', '1'], ['2'], ['0', '1', '2']]) {
      expect(problems({ ...value, n })).toEqual(['bind-stale-tag n[1]']);
    }
    for (const n of [['5', '2'], ['1', '2', '3'], ['1']]) expect(problems({ ...value, n })).toEqual([]);
    expect(problems({ n: ['2', '1'], $tags: { 'n[0]': value.$tags['n[1]'] } })).toEqual([]);
  });

  test('a nil element gets none of the children that have a default', () => {
    const content = `${sequence(one('n', 'xs:int', 'default="1"'))}<xs:attribute name="why"/>`;
    const schema = xsd(
      `<xs:element name="root" nillable="true"><xs:complexType>${content}</xs:complexType></xs:element>`,
    );
    expectMapping(schema, `<root ${XSI} xsi:nil="true" why="x"/>`, { $nil: true, why: 'x' });
    class Unknown {
      get $nil() {
        return true;
      }
    }
    expect(bind(schema).write(new Unknown())).toContain('xsi:nil="true"');
  });

  test.each([
    ['string', 'xs:string', '007', '007'],
    ['token', 'xs:boolean xs:string', 'true', 'true'],
    ['boolean', 'xs:boolean', 'true', true],
    // These unions are ambiguous, and stay text.
    ['hexBinary', 'xs:hexBinary', '0012', '0012'],
    ['short', 'xs:double', '01', '01'],
  ])('xsi:type picks %s in a union of xs:int %s', (type, member, text, value) => {
    const union = `<xs:simpleType name="U"><xs:union memberTypes="xs:int ${member}"/></xs:simpleType>`;
    const { context, element, read, write } = bind(xsd(union + root(sequence(one('u', 'U')))));
    const found = read(`<root ${XSI} ${XS}><u xsi:type="xs:${type}">${text}</u></root>`);
    expect(found).toEqual({ u: value, $tags: { u: { $type: type } } });
    expect(write(found)).toContain(`>${text}</u>`);
    const json = createJsonMapper(context);
    expect(json.parse(json.stringify(found, element), element)).toEqual(found);
  });

  test('binds an unknown root', () => {
    const { unmarshaller, marshaller } = bind(xsd(types + one('root', 'Base')));
    const xml = `<other ${XSI} xsi:type="Sub"><a>1</a><b>2</b></other>`;
    const bound = unmarshaller.unmarshalAny(xml);
    expect(bound).toMatchObject({ name: name('other'), value: { $type: 'Sub', a: 1, b: 2 } });
    expect(marshaller.marshalAny(bound)).toBe(xml);
  });

  test('types an element of xs:anyType', () => {
    const schema = xsd('<xs:element name="root"/>');
    expectMapping(schema, `<root ${XSI} ${XS} xsi:type="xs:int">5</root>`, { $type: 'int', value: 5 });
    expectMapping(schema, '<root>5</root>', { attributes: [], children: ['5'], namespaces: [['', '']] });
  });

  test('schema hints and unparsed entities are kept', () => {
    const schema = xsd(root('<xs:attribute name="logo" type="xs:ENTITY"/>'));
    expectMapping(schema, `<root ${XSI} xsi:noNamespaceSchemaLocation="a.xsd"/>`, {
      $noNamespaceSchemaLocation: 'a.xsd',
    });
    const { read, write } = bind(schema);
    const xml = '<!DOCTYPE root [<!NOTATION gif SYSTEM "gif"><!ENTITY e SYSTEM "e.gif" NDATA gif>]><root logo="e"/>';
    expect(write(read(xml))).toBe(xml);
  });
});

describe('wildcards', () => {
  const open = (process: string) =>
    xsd(
      one('known', 'xs:int') +
        root(
          `${sequence(`<xs:any processContents="${process}" maxOccurs="9"/>`)}<xs:anyAttribute processContents="lax"/>`,
        ),
    );

  test('bind what the context knows, and keep the rest with the prefixes that it mentions', () => {
    const xml = '<root xmlns:x="urn:x" xmlns:y="urn:y" x:a="y:b"><known>1</known><x:e>y:c<known>2</known></x:e></root>';
    expectMapping(open('lax'), xml, {
      otherAttributes: [{ name: { ...name('a', 'urn:x'), prefix: 'x' }, value: 'y:b', namespaces: [['y', 'urn:y']] }],
      any: [
        { name: name('known'), value: 1 },
        {
          name: { ...name('e', 'urn:x'), prefix: 'x' },
          attributes: [],
          children: ['y:c', { name: name('known'), value: 2 }],
          namespaces: [
            ['', ''],
            ['y', 'urn:y'],
          ],
        },
      ],
    });
  });

  test('a skipped element is bound only if it is valid', () => {
    const { read, write, context } = bind(open('skip'));
    const xml = '<root><known>1</known><known>one</known></root>';
    const value = read(xml);
    expect(value).toMatchObject({ any: [{ value: 1 }, { children: ['one'] }] });
    expect(write(value)).toBe(xml);
    expect(Object(value).any.map((item: unknown) => handle(context, 'known').is(item))).toEqual([true, false]);
  });

  test('a tree that is no XML is refused with its path', () => {
    const { problems } = bind(open('lax'));
    expect(problems({ any: [{ name: name('a b'), attributes: [], children: [] }] })).toEqual([
      'write-invalid-name any[0]',
    ]);
    expect(problems({ any: [{ name: name('known'), value: 'x' }] })).toEqual(['invalid-value any[0].value']);
  });
});

describe('XSD 1.1', () => {
  test('an alternative is chosen by the attributes, both ways', () => {
    const kind = '<xs:attribute name="kind" type="xs:string"/>';
    const schema =
      xsd(`<xs:complexType name="A">${sequence(one('x', 'xs:int'), one('y', 'xs:int'))}${kind}</xs:complexType>
      <xs:complexType name="B">${sequence(one('y', 'xs:string'), one('x', 'xs:string'))}${kind}</xs:complexType>
      <xs:element name="root"><xs:alternative test="@kind = 'a'" type="A"/><xs:alternative type="B"/></xs:element>`);
    expectMapping(schema, '<root kind="a"><x>1</x><y>2</y></root>', { kind: 'a', x: 1, y: 2 }, loadSchema11);
    expectMapping(schema, '<root kind="b"><y>2</y><x>1</x></root>', { kind: 'b', x: '1', y: '2' }, loadSchema11);
  });

  test('xsi:type stays $type where a type declares it', () => {
    const declared = `<xs:complexType name="T"><xs:attribute ${XSI} ref="xsi:type" use="required"/></xs:complexType>`;
    expectMapping(xsd(declared + one('root', 'T')), `<root ${XSI} xsi:type="T"/>`, { $type: 'T' }, loadSchema11);
  });

  test('assertions hold both ways', () => {
    const range =
      '<xs:attribute name="min" type="xs:int"/><xs:attribute name="max" type="xs:int"/><xs:assert test="@min le @max"/>';
    const { read, problems } = bind(xsd(root(range)), 'root', {}, loadSchema11);
    expect(read('<root min="9" max="10"/>')).toEqual({ min: 9, max: 10 });
    expect(thrown(() => read('<root min="10" max="9"/>')).code).toBe('cvc-assertion');
    expect(problems({ min: 10, max: 9 })).toEqual(['cvc-assertion']);
  });

  test.each(['interleave', 'suffix'])('open content in %s mode is kept in order', (mode) => {
    const open = `<xs:openContent mode="${mode}"><xs:any processContents="skip"/></xs:openContent>`;
    const { read, write } = bind(xsd(root(open + sequence(one('a', 'xs:int')))), 'root', {}, loadSchema11);
    const xml = `<root>${mode === 'suffix' ? '' : '<x/>'}<a>1</a><y/></root>`;
    expect(write(read(xml))).toBe(xml);
  });
});

describe('what a start tag says is kept or refused', () => {
  const skipping = bind(
    xsd(
      one('n', 'xs:int', 'nillable="true"') +
        root(`${sequence('<xs:any processContents="skip"/>')}<xs:anyAttribute processContents="skip"/>`),
    ),
  );
  const again = (xml: string) => skipping.write(skipping.read(xml));

  test('prefixes that an attribute lists, or that follow a sign', () => {
    const written = again(
      '<root xmlns:a="urn:a" xmlns:b="urn:b" xmlns:c="urn:c" xmlns:d="urn:d" Ignorable="a b"><x Requires="c">-d:n</x></root>',
    );
    expect(written).toBe(
      '<root xmlns:a="urn:a" xmlns:b="urn:b" Ignorable="a b"><x xmlns:d="urn:d" xmlns:c="urn:c" Requires="c">-d:n</x></root>',
    );
  });

  test('xsi:nil="false" on an element that a wildcard skips', () => {
    expect(again(`<root ${XSI}><n xsi:nil="false">1</n></root>`)).toContain('xsi:nil="false"');
  });

  test('xsi:nil="false" that another context has read', () => {
    const schema = xsd(root(sequence(one('n', 'xs:int', 'nillable="true"'))));
    const xml = `<root><n ${XSI} xsi:nil="false">1</n></root>`;
    expect(bind(schema).write(bind(schema).read(xml))).toBe(xml);
  });

  test('attributes of a root that is declared as simple', () => {
    const { read, unmarshaller } = bind(
      xsd(`${one('root', 'xs:int')}<xs:complexType name="Length"><xs:simpleContent>
        <xs:extension base="xs:int"><xs:attribute name="unit"/></xs:extension>
      </xs:simpleContent></xs:complexType>`),
    );
    const xml = `<root ${XSI} xsi:type="Length" unit="m">1</root>`;
    expect(thrown(() => read(xml))).toMatchObject({ code: 'bind-root', location: { line: 1 } });
    expect(unmarshaller.unmarshalAny(xml).$attributes).toHaveLength(1);
  });
});

test.each([
  ['default="x"', '', '<a/>'],
  ['', 'nillable="true"', `<a ${XSI} xsi:nil="false">y</a>`],
])('one name in two branches, with %j and %j', (first, second, a) => {
  const later = sequence(one('b', 'xs:int'), one('a', 'xs:string', second));
  const { read, write } = bind(xsd(root(`<xs:choice>${one('a', 'xs:string', first)}${later}</xs:choice>`)));
  const xml = `<root><b>1</b>${a}</root>`;
  expect(write(read(xml))).toBe(xml);
});
