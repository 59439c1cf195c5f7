import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { derived, group, int, load, root, roundTrip, XSI, xsd } from '../compiler.fixture.js';
import { loadDtd, loadDtdAsync } from '../index.js';

const OPTIONAL = 'minOccurs="0"';
const MANY = 'maxOccurs="unbounded"';

/** `<r>` with a child for each name, numbered from 1. */
function document(names: readonly string[]): string {
  return names.length === 0
    ? '<r/>'
    : `<r>${names.map((name, index) => `<${name}>${index + 1}</${name}>`).join('')}</r>`;
}

function read(content: string, names: string): unknown {
  const text = document(names.split(' '));
  const { value, written } = roundTrip(load(xsd(root(content))), text);
  expect(written).toBe(text);
  return value;
}

describe('names', () => {
  test.each([
    ['IssueDate', 'issueDate'],
    ['ID', 'id'],
    ['IDs', 'ids'],
    ['UBLVersionID', 'ublVersionID'],
    ['currencyID', 'currencyID'],
    ['XMLIsValid', 'xmlIsValid'],
    ['URLsSeen', 'urlsSeen'],
    ['BICId', 'bicId'],
    ['IBAN', 'iban'],
    ['X509Data', 'x509Data'],
    ['first-name', 'firstName'],
    ['a.b_c', 'aBC'],
    ['THE-HEADER', 'theHeader'],
    ['_1st', '_1st'],
    ['_', '_'],
    ['Größe', 'größe'],
    ['名前', '名前'],
    ['class', 'class'],
    ['__proto__', 'proto'],
    ['constructor', 'constructorElement'],
  ])('%s is %s', (name, property) => {
    expect(read(group('sequence', [int(name)]), name)).toEqual({ [property]: 1 });
  });

  test('the name that is spelled like the property keeps it, wherever it stands', () => {
    expect(read(group('sequence', [int('Name'), int('name')]), 'Name name')).toEqual({ nameElement: 1, name: 2 });
    expect(read(group('sequence', [int('name'), int('Name')]), 'name Name')).toEqual({ name: 1, nameElement: 2 });
  });

  test('a clash renames nothing that takes no part in it', () => {
    expect(read(group('sequence', [int('a'), int('a'), int('a2')]), 'a a a2')).toEqual({ a: 1, a3: 2, a2: 3 });
  });

  test('text keeps `value`, and an element its name, against an attribute', () => {
    const text =
      '<xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="value"/></xs:extension></xs:simpleContent>';
    expect(roundTrip(load(xsd(root(text))), '<r value="x">1</r>').value).toEqual({ value: 1, valueAttribute: 'x' });
    const both = load(xsd(root(`${group('sequence', [int('id')])}<xs:attribute name="id"/>`)));
    expect(roundTrip(both, '<r id="x"><id>1</id></r>').value).toEqual({ id: 1, idAttribute: 'x' });
  });

  test('derived types keep the names of their base', () => {
    const schema = load(
      xsd(`<xs:element name="r" type="Base"/>
        <xs:complexType name="Base">${group('sequence', [int('a', OPTIONAL), int('A', OPTIONAL)])}<xs:attribute name="id"/></xs:complexType>
        ${derived('More', 'extension', 'Base', group('sequence', [int('id')]))}
        ${derived('Less', 'restriction', 'Base', group('sequence', [int('A')]))}`),
    );
    const more = `<r ${XSI} xsi:type="More" id="x"><id>1</id></r>`;
    expect(roundTrip(schema, more).value).toEqual({ $type: 'More', id: 'x', idElement: 1 });
    expect(roundTrip(schema, `<r ${XSI} xsi:type="Less"><A>1</A></r>`).value).toEqual({ $type: 'Less', aElement: 1 });
  });

  test('`name` and `$type` are qualified only where local names clash', () => {
    const schema = load(
      xsd(
        root(group('choice', ['<xs:element name="x" type="a:T"/>', '<xs:element ref="b:x"/>', int('y')], MANY)) +
          '<xs:complexType name="T"/>',
        'urn:a',
      ),
      xsd(int('x') + derived('T', 'extension', 'a:T') + derived('U', 'extension', 'a:T'), 'urn:b'),
    );
    const text = `<r xmlns="urn:a" xmlns:b="urn:b" ${XSI}><x xsi:type="b:T"/><x xsi:type="b:U"/><b:x>1</b:x><y>2</y></r>`;
    expect(roundTrip(schema, text).value).toEqual({
      content: [
        { name: '{urn:a}x', value: { $type: '{urn:b}T' } },
        { name: '{urn:a}x', value: { $type: 'U' } },
        { name: '{urn:b}x', value: 1 },
        { name: 'y', value: 2 },
      ],
    });
  });

  test('no two names collide', () => {
    const name = fc.stringMatching(/^[aAbé_][aAb2._-]{0,2}$/);
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 1, maxLength: 12 }), (names) => {
        expect(
          Object.keys(
            Object(
              read(
                group(
                  'sequence',
                  names.map((one) => int(one)),
                ),
                names.join(' '),
              ),
            ),
          ),
        ).toHaveLength(names.length);
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('content models', () => {
  test('one name twice in a sequence is two properties', () => {
    expect(read(group('sequence', [int('a'), int('b'), int('a')]), 'a b a')).toEqual({ a: 1, b: 2, a2: 3 });
  });

  test('one name in two branches is one property', () => {
    const content = group('choice', [group('sequence', [int('a'), int('b', OPTIONAL)]), int('b')]);
    expect(read(content, 'a b')).toEqual({ a: 1, b: 2 });
    expect(read(content, 'b')).toEqual({ b: 1 });
    expect(read(group('choice', [group('sequence', [int('a'), int('b', MANY)]), int('b')]), 'b')).toEqual({ b: [1] });
  });

  test('branches that differ only in their order stay apart', () => {
    const content = group('choice', [group('sequence', [int('a'), int('b')]), group('sequence', [int('b'), int('a')])]);
    expect(read(content, 'a b')).toEqual({ a: 1, b: 2 });
    expect(read(content, 'b a')).toEqual({ b: 1, a2: 2 });
  });

  test('a repeating group is a plain array of one element, and entries of several', () => {
    const content = group('sequence', [
      group('choice', [int('a')], MANY),
      group('sequence', [int('b'), int('c')], MANY),
    ]);
    expect(read(content, 'a b c')).toEqual({
      a: [1],
      content: [
        { name: 'b', value: 2 },
        { name: 'c', value: 3 },
      ],
    });
  });

  test('an all keeps its order, also with repeats and open content', () => {
    expect(Object.keys(Object(read(group('all', [int('a'), int('b')]), 'b a')))).toEqual(['b', 'a']);
    const open = '<xs:openContent><xs:any processContents="skip"/></xs:openContent>';
    for (const definition of [group('all', [int('a', MANY), int('b')]), open + group('sequence', [int('a', MANY)])]) {
      const text = document(['a', 'b', 'a']);
      expect(roundTrip(loadSchema11(xsd(root(definition))), text)).toMatchObject({
        value: { content: { length: 3 } },
        written: text,
      });
    }
  });

  test('any document of any content model is written as it was read', () => {
    const bounds = fc.constantFrom('', '', '', OPTIONAL, OPTIONAL, MANY, 'maxOccurs="2"');
    const leaf = fc.tuple(fc.constantFrom('a', 'b', 'c'), bounds).map(([name, more]) => int(name, more));
    const groupOf = (particle: fc.Arbitrary<string>, more: fc.Arbitrary<string>) =>
      fc
        .tuple(fc.constantFrom('sequence', 'choice'), fc.array(particle, { minLength: 2, maxLength: 3 }), more)
        .map((parts) => group(...parts));
    const content = groupOf(
      fc.oneof(leaf, groupOf(fc.oneof(leaf, leaf, groupOf(leaf, bounds)), bounds)),
      fc.constant(''),
    );
    let words: string[][] = [[]];
    for (let length = 0; length < 3; length++)
      words = [[], ...words.flatMap((word) => [...'abc'].map((name) => [...word, name]))];
    let checked = 0;
    for (const model of fc.sample(content, { seed: 2, numRuns: 600 })) {
      let schema: ReturnType<typeof load>;
      try {
        schema = load(xsd(root(model)));
      } catch (error) {
        expect(error).toMatchObject({ code: 'cos-nonambig' });
        continue;
      }
      for (const text of words.map(document).filter((candidate) => schema.validate(candidate).valid)) {
        expect(roundTrip(schema, text).written, model).toBe(text);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(200);
  });
});

test('an imported namespace is written with the prefix that the schema gives it', () => {
  const schema = load(xsd(root(group('sequence', ['<xs:element ref="b:x"/>'])), 'urn:a'), xsd(int('x'), 'urn:b'));
  const { written } = roundTrip(schema, '<r xmlns="urn:a"><x xmlns="urn:b">1</x></r>');
  expect(written).toBe('<r xmlns="urn:a" xmlns:b="urn:b"><b:x>1</b:x></r>');
});

test('a DTD binds like a schema', async () => {
  const dtd = '<!ELEMENT r (a+, b?)><!ELEMENT a (#PCDATA)><!ELEMENT b EMPTY><!ATTLIST b size (s | m) "m">';
  for (const schema of [loadDtd(dtd), await loadDtdAsync(dtd)]) {
    expect(roundTrip(schema, '<r><a>x</a><b/></r>').value).toEqual({ a: ['x'], b: { size: 'm' } });
  }
});
