import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gives, outcome } from '../assertion.fixture.js';

it.each([
  ['abs(-1.5), ceiling(-1.5), floor(-1.5), round(-2.5), round(2.5e0), round(-0.2e0)', '1.5 -1 -2 -2 3 -0'],
  ['round-half-to-even(2.5), round-half-to-even(1250, -2), round-half-to-even(0.15e0, 1)', '2 1200 0.1'],
  ['number("x"), number(true()), sum(()), avg((1, 2)), max((1, 2.5e0)), min(("b", "a"))', 'NaN 1 0 1.5 2.5 a'],
  ['max((1, xs:double("NaN"), 2)), sum((xs:dayTimeDuration("P1D"), xs:dayTimeDuration("PT1H")))', 'NaN P1DT1H'],
  [
    'substring("a😀cde", 1.5, 2.6), string-length("😀"), concat(1, (), "a"), translate("abc", "aba", "x")',
    '😀cd 1 1a xc',
  ],
  ['substring("abc", 0 div 0e0), substring("abc", -1 div 0e0), substring-after("a=b", "=")', ' abc b'],
  ['compare("\uffe0", "😀"), codepoints-to-string(string-to-codepoints("é😀")), upper-case("ß")', '-1 é😀 SS'],
  [
    'normalize-space(" a  b "), string-length(normalize-unicode("é", "nfd")), encode-for-uri("é/~")',
    'a b 2 %C3%A9%2F~',
  ],
  [
    'matches("xAb", "ab$", "i"), matches("a\nb", "^b", "m"), matches("a\nb", "a.b"), matches("ab", "a b", "x")',
    'true true false true',
  ],
  [
    'matches("abab", "^(ab)\\1$"), matches("b", "[a-c-[b]]"), matches("$", "[\\$]"), matches("A", "[^a]", "i")',
    'true false true false',
  ],
  [
    'replace("abcabc", "a(.*?)c", "[$1\\$]"), replace("ab", "(a)|(b)", "$2$10"), tokenize("a,,b", ",")',
    '[b$][b$] a0b0 a  b',
  ],
  [
    `matches("${'a'.repeat(200)}", "^(a+)+b"), matches("aaa", "^(a*)*$"), matches("aaa", "^a{1,2}$")`,
    'false true false',
  ],
  ['distinct-values((1, 1.0, 1e0, "1", line/@price)), index-of((1, "a", 1), 1)', '1 1 0.1 0.2 1 3'],
  ['insert-before(1 to 2, 2, 9), remove(1 to 2, 1), reverse(1 to 2), subsequence(1 to 5, 4)', '1 9 2 2 2 1 4 5'],
  [
    'deep-equal(line[1], line[1]), deep-equal(line[1], line[2]), deep-equal(line[1]/@price, line[3]/@price)',
    'true false true',
  ],
  [
    'line/n/nilled(.), lang("en", p:note), namespace-uri(p:note), prefix-from-QName(node-name(p:note))',
    'false false true true urn:p q',
  ],
  [
    'resolve-QName("q:a", .) eq QName("urn:p", "a"), namespace-uri-for-prefix("q", .), doc-available("a")',
    'true urn:p false',
  ],
  ['resolve-uri("../b", "http://example.org/a/c/d"), fn:exactly-one(1)', 'http://example.org/a/b 1'],
  [
    'year-from-date(@due), seconds-from-time(xs:time("10:00:01.50")), hours-from-duration(xs:duration("-PT26H"))',
    '2024 1.5 -2',
  ],
  [
    'adjust-date-to-timezone(xs:date("2024-03-01+01:00")), adjust-time-to-timezone(xs:time("10:00:00Z"), ())',
    '2024-02-29Z 10:00:00',
  ],
  [
    'dateTime(@due, xs:time("10:00:00-05:00")), timezone-from-time(xs:time("10:00:00-05:00"))',
    '2024-01-31T10:00:00-05:00 -PT5H',
  ],
  ['current-date() gt xs:date("2020-01-01"), implicit-timezone()', 'true PT0S'],
])('%s', (expression, expected) => {
  expect(gives(expression, expected)).toBe(true);
});

it.each([
  ['contains(@min, "9")', 'XPTY0004'],
  ['sum(line/@id)', 'FORG0006'],
  ['exactly-one(line)', 'FORG0005'],
  ['matches("a", "(")', 'FORX0002'],
  ['matches("a", "a", "q")', 'FORX0001'],
  ['tokenize("a", "b*")', 'FORX0003'],
  ['replace("a", "a", "$")', 'FORX0004'],
  ['codepoints-to-string(0)', 'FOCH0001'],
  ['compare("a", "b", "urn:other")', 'FOCH0002'],
  ['error()', 'FOER0000'],
])('%s raises %s', (test, code) => {
  expect(outcome(test)).toBe(code);
});

it('replaces as JavaScript does', () => {
  const piece = fc.tuple(
    fc.constantFrom('a', 'b', '.', '(a|ab)', '(b|a|ba)'),
    fc.constantFrom('', '?', '*', '+?', '{1,2}', '{2,}'),
  );
  const pattern = fc.array(piece, { maxLength: 3 }).map((pieces) => `a${pieces.flat().join('')}`);
  const law = (source: string, text: string) =>
    gives(`replace("${text}", "${source}", "[$0]")`, text.replace(new RegExp(source, 'g'), '[$&]')) === true;
  fc.assert(fc.property(pattern, fc.string({ unit: fc.constantFrom('a', 'b') }), law), { seed: 1 });
});
