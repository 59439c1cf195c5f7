import { describe, expect, it } from 'vitest';
import { gives, outcome, schemaOf } from './assertion.fixture.js';

describe('expressions', () => {
  it.each([
    ['@min le @max, @min = (1, 9), @min != 9, () = (), "9" le "10"', 'true true false false false'],
    ['sum(line/@price) eq 0.4, 0.1 + 0.2, 9007199254740993 * 2', 'true 0.3 18014398509481986'],
    ['1 div 4, -7 idiv 2, -7 mod 2, 1e0 div 0, - - 1, 2+3*4, 1 div 0.001', '0.25 -3 -1 INF 1 14 1000'],
    ['1e6, 1.5e-7, xs:float(0.1), -0e0, 100000e0, xs:float(0.1) eq 0.1', '1.0E6 1.5E-7 0.1 -0 100000 true'],
    ['data(sizes)[2], data(line/n), p:note/@kind + 1, p:note', '2 1 2 8 one two three'],
    ['for $a in 1 to 2, $b in ($a, 5) return $a * $b', '1 5 4 10'],
    ['some $l in line satisfies $l/n = 2, every $l in line satisfies $l/n = 2', 'true false'],
    ['if (line[4]) then 1 idiv 0 else "it""s" (: a (: nested :) comment :)', 'it"s'],
    ['line[last()]/preceding-sibling::*[1]/@id, line[1]/following-sibling::line/@id', 'b b c'],
    ['(line[3] | line[1])/@id, (line except line[2])/@id, (line intersect *[2])/@id', 'a c a c b'],
    [
      './/b/ancestor::*/local-name(), count(.//b/preceding::*), line[3]/@id/following::*/name()',
      'order note 7 n sizes q:note b',
    ],
    ['count(.//text()), count(*:note/node()), count(p:*), count(..), count(namespace::*)', '6 3 1 0 3'],
    ['line[1] << line[2], line[1]/@id >> line[1], line[1]/n/.. is line[1]', 'true true true'],
    ['@min instance of attribute(min, xs:integer), . instance of element(*, xs:untyped)', 'true false'],
    ['line/n instance of element(n, xs:int)+, line/n instance of element(n, xs:int?)+', 'false true'],
    [
      'data(@min) instance of xs:int, (@min + 1) instance of xs:int, $value instance of empty-sequence()',
      'true false true',
    ],
    ['"300" castable as xs:byte, () castable as xs:int?, 1.9 cast as xs:int, xs:boolean(0e0)', 'false true 1 false'],
    ['xs:QName("p:note") eq node-name(*[last()]), xs:base64Binary(xs:hexBinary("41"))', 'true QQ=='],
    ['@due + xs:yearMonthDuration("P1M"), @due - xs:date("2023-12-31")', '2024-02-29 P31D'],
    ['xs:time("23:00:00Z") + xs:dayTimeDuration("PT2H0.5S"), xs:gYear(@due)', '01:00:00.5Z 2024'],
    ['2 * xs:dayTimeDuration("-PT36H"), xs:yearMonthDuration("P1Y") div 8, xs:duration("P14M")', '-P3D P2M P1Y2M'],
    ['xs:dateTime("-0001-12-31T24:00:00"), xs:date("300000-01-01") gt @due', '0000-01-01T00:00:00 true'],
  ])('%s', (expression, expected) => {
    expect(gives(expression, expected)).toBe(true);
  });

  it.each([
    ['@min gt @max', false],
    ['1 +', 'XPST0003'],
    ['1 = 1 = 1', 'XPST0003'],
    ['10div 3', 'XPST0003'],
    ['1 (: open', 'XPST0003'],
    ['$other', 'XPST0008'],
    ['constructor()', 'XPST0017'],
    ['count()', 'XPST0017'],
    ['1 instance of p:type', 'XPST0051'],
    ['1 cast as xs:NOTATION', 'XPST0080'],
    ['z:a', 'XPST0081'],
    ['@min eq "9"', 'XPTY0004'],
    ['line/@id eq "a"', 'XPTY0004'],
    ['line = 1', 'FOTY0012'],
    ['//line', 'XPDY0050'],
    ['1 div 0', 'FOAR0001'],
    ['xs:date("x")', 'FORG0001'],
    ['(1, 2)', 'FORG0006'],
    ['doc("order.xml")', 'FODC0002'],
    ['count(1 to 999999999999)', 'assertion-limit'],
    [`${'('.repeat(200)}1${')'.repeat(200)}`, 'assertion-limit'],
    [`${'0 or '.repeat(20_000)}1`, true],
  ])('outcome %#', (test, expected) => {
    expect(outcome(test)).toBe(expected);
  });
});

it('shows a nested assertion nothing around its element', () => {
  const schema = schemaOf(`<xs:element name="e"><xs:complexType>
    <xs:sequence><xs:element ref="e" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
    <xs:assert test="empty(.. | preceding::* | preceding-sibling::* | following::*) and root() is . and count(e) lt 3"/>
  </xs:complexType></xs:element>`);
  expect(schema.validate('<e><e/><e><e/></e></e>').diagnostics).toEqual([]);
  expect(schema.validate('<e><e/><e><e/><e/><e/></e></e>').diagnostics).toMatchObject([
    { code: 'cvc-assertion', path: '/e/e[2]' },
  ]);
});

it('gives an assertion facet the typed value, and quotes the test', () => {
  const schema = schemaOf(`<xs:element name="e"><xs:simpleType><xs:restriction base="xs:integer">
    <xs:assertion test="$value mod 2 eq 0"/></xs:restriction></xs:simpleType></xs:element>`);
  expect(schema.validate('<e> 90071992547409930 </e>').valid).toBe(true);
  expect(schema.validate('<e>90071992547409931</e>').diagnostics).toMatchObject([
    { code: 'cvc-assertions-valid', message: expect.stringContaining('"$value mod 2 eq 0" does not hold') },
  ]);
});

it('tests type alternatives on untyped attributes, and takes an error for false', () => {
  const schema = schemaOf(`<xs:element name="e">
    <xs:alternative test="@n &gt; 9 and . instance of element(*, xs:untyped)" type="xs:error"/></xs:element>`);
  expect(['10', '9', 'x'].map((n) => schema.validate(`<e n="${n}"/>`).valid)).toEqual([false, true, true]);
});
